/**
 * The evaluator, which runs forms as they stand. Most code runs only a few times, and would cost more to
 * compile than it takes; a function or a loop goes to the compiler once it has run often.
 */
import { bind, unwindMark, unwindTo } from "./bindings.ts";
import { pushFrame } from "./call-depth.ts";
import "./closure-slots.ts";
import { Compiler } from "./compiler/compiler.ts";
import "./compiler/inline.ts";
import type { Origin } from "./compiler/unit.ts";
import { TopLevelForm } from "./top-level-form.ts";
import { FRAME_SIZE, stack } from "./frames.ts";
import {
  apply,
  isMacro,
  lambdaSymbol,
  resolveFunction,
  SpecialForm,
  Subr,
  wrongArgumentCount,
} from "./functions.ts";
import { compilation, HEAT_OF_A_CALL, HOT, type HotSpot } from "./hot-spot.ts";
import { debugExit, interrupt, interruptions } from "./interruptions.ts";
import { signatureOf } from "./lambda.ts";
import { carSafe, findTail, listToArray, memq } from "./lists.ts";
import { emptyEnvironment, functionSymbol, isMacroAutoload, prognSymbol } from "./macros.ts";
import { services } from "./services.ts";
import { signal } from "./signals.ts";
import "./special-forms/control.ts";
import { meanings } from "./special-forms/define.ts";
import "./special-forms/exits.ts";
import "./special-forms/quoting.ts";
import "./special-forms/variables.ts";
import { Cons, list, listFrom, Sym, type Value } from "./values.ts";
import { setValue, symbolValue } from "./variables.ts";

export { emptyEnvironment };

/** The innermost form that is being evaluated without compiled code, for error messages. */
export const evaluation: { origin: Evaluated | null } = { origin: null };

interface Evaluated extends Origin {
  readonly evaluator: Evaluator;
  readonly outer: Evaluated | null;
}

/** The lexical environment of the innermost form that is being evaluated and is not the library's. */
export function programEnvironment(): Value {
  let origin = evaluation.origin;
  while (origin?.evaluator.topLevel.bundled) origin = origin.outer;
  return origin?.evaluator.environment ?? null;
}

/** The evaluator takes many times the JavaScript stack that compiled code does. */
const SHALLOW = 48 * FRAME_SIZE;

/** One run of a function or of a top-level form. */
interface Run {
  readonly topLevel: TopLevelForm;
  /** The function's. */
  readonly spot: HotSpot | null;
  iterations: number;
}

function runOf(topLevel: TopLevelForm, spot: HotSpot | null = null): Run {
  return { topLevel, spot, iterations: 0 };
}

type TopLevelMaker = (form: Cons) => TopLevelForm;

/** Evaluates forms in one lexical scope. */
export class Evaluator {
  /** `environment` is nil for dynamic binding, else a list of `(SYMBOL . VALUE)` and special symbols. */
  constructor(public environment: Value, private run: Run = runOf(new TopLevelForm(false))) {}

  get lexical(): boolean {
    return this.environment !== null;
  }

  get topLevel(): TopLevelForm {
    return this.run.topLevel;
  }

  get hasLexicalVariables(): boolean {
    return findTail(this.environment, (entry) => entry instanceof Cons) !== null;
  }

  private lookUp(symbol: Sym): Cons | null {
    for (let tail = this.environment; tail instanceof Cons; tail = tail.cdr) {
      if (tail.car instanceof Cons && tail.car.car === symbol) return tail.car;
    }
    return null;
  }

  evaluate(form: Value): Value {
    if (form instanceof Cons) return this.evaluateCall(form);
    if (!(form instanceof Sym)) return form;
    const binding = this.lookUp(form);
    return binding === null ? symbolValue(form) : binding.cdr;
  }

  /** `progn`, from index `start` on. */
  sequence(forms: Value[], start = 0): Value {
    let value: Value = null;
    for (let index = start; index < forms.length; index++) value = this.evaluate(forms[index]!);
    return value;
  }

  /** Evaluates the next form of a text. Each form of a `progn` there is a top-level form of its own. */
  evaluateTopLevel(form: Value, topLevelOf: TopLevelMaker = () => new TopLevelForm(true)): Value {
    if (!(form instanceof Cons)) return this.evaluate(form);
    this.run = runOf(topLevelOf(form));
    return this.evaluateCall(form, topLevelOf);
  }

  private topLevelSequence(forms: Value[], topLevelOf: TopLevelMaker): Value {
    return forms.reduce<Value>((_, form) => this.evaluateTopLevel(form, topLevelOf), null);
  }

  /**
   * `topLevelOf` is given at top level. `runningOrigins` knows this method's name.
   *
   * Neither it nor what it calls for every form holds a closure, whose variables V8 would allocate in each call.
   */
  private evaluateCall(form: Cons, topLevelOf?: TopLevelMaker): Value {
    const outer = evaluation.origin;
    evaluation.origin = { form, outer, evaluator: this };
    try {
      return interruptions.pending && interrupt()
        ? debugExit(this.operate(form, topLevelOf))
        : this.operate(form, topLevelOf);
    } finally {
      evaluation.origin = outer;
    }
  }

  private operate(form: Cons, topLevelOf?: TopLevelMaker): Value {
    const operator = form.car;
    const definition = operator instanceof Sym ? this.definitionOf(operator) : this.anonymous(operator);
    if (isMacro(definition)) {
      const expansion = this.topLevel.expand(form, definition, this.lexical);
      return expansion instanceof Cons ? this.evaluateCall(expansion, topLevelOf) : this.evaluate(expansion);
    }
    const rewritten = operator instanceof Sym ? this.topLevel.rewrite(form, operator, this.lexical) : form;
    if (rewritten !== form) return this.evaluate(rewritten);
    const callee = definition instanceof Subr ? definition : resolveFunction(definition, operator);
    const args = listToArray(form.cdr);
    if (callee instanceof Subr) {
      if (args.length < callee.minArgs || args.length > callee.maxArgs) {
        wrongArgumentCount(operator, args.length);
      }
      if (topLevelOf !== undefined && operator === prognSymbol) {
        return this.topLevelSequence(args, topLevelOf);
      }
      if (callee instanceof SpecialForm) return meanings.get(callee)!.evaluate(this, args, form);
    }
    for (let index = 0; index < args.length; index++) args[index] = this.evaluate(args[index]!);
    return callee instanceof Subr ? callee.invoke(args) : apply(callee, args);
  }

  private definitionOf(operator: Sym): Value {
    const definition = this.topLevel.definitionOf(operator);
    if (!isMacroAutoload(definition)) return definition;
    services.autoload(definition as Cons, operator);
    return this.definitionOf(operator);
  }

  /** The function in `((lambda ...) ...)`, or a function object in that place. */
  private anonymous(operator: Value): Value {
    if (carSafe(operator) === lambdaSymbol) return this.evaluate(list(functionSymbol, operator));
    return operator ?? signal("void-function", null);
  }

  assign(symbol: Sym, value: Value): void {
    const binding = this.lookUp(symbol);
    if (binding === null) setValue(symbol, value);
    else binding.cdr = value;
  }

  /** Whether `let` binds the variable dynamically here. */
  isSpecial(symbol: Sym): boolean {
    return this.topLevel.takesAsSpecial(symbol) || !this.lexical || memq(symbol, this.environment) !== null;
  }

  /** `(defvar SYMBOL)`, which lasts to the end of the scope. */
  declareSpecial(symbol: Sym): void {
    if (!this.isSpecial(symbol)) this.environment = new Cons(symbol, this.environment);
  }

  /** Binds a variable for the rest of a `nested` block. */
  bindVariable(symbol: Sym, value: Value, dynamically: boolean): void {
    if (dynamically) bind(symbol, value);
    else this.environment = new Cons(new Cons(symbol, value), this.environment);
  }

  /** An evaluator for a block whose lexical bindings end with it. The caller unwinds its dynamic ones. */
  nested(): Evaluator {
    return new Evaluator(this.environment, this.run);
  }

  /**
   * Counts a turn of a loop, and says whether the rest is worth compiling. In a function, short runs add up
   * to the compiling of the whole function instead.
   */
  countIteration(loop: Cons): boolean {
    if (compilation.sparesPrograms && !this.topLevel.bundled) return false;
    const { spot } = this.run;
    if (spot === null) return ++this.topLevel.spotOf(loop).heat > HOT || ++this.run.iterations > HOT;
    spot.heat++;
    return ++this.run.iterations > HOT;
  }

  /** Null if the form cannot be compiled. */
  compiled(form: Cons): (() => Value) | null {
    return this.topLevel.spotOf(form).code(listToArray(this.environment), null, () => {
      const compiler = Compiler.within(this.environment, this.topLevel);
      return compiler.finish<() => Value>(`function(){${compiler.entryPoint([form])}}`);
    });
  }
}

export function evaluate(form: Value, environment: Value): Value {
  return new Evaluator(environment).evaluate(form);
}

services.evaluate = (forms, environment, topLevel) =>
  new Evaluator(environment, runOf(topLevel)).sequence(forms);

services.interpret = (closure, args) => {
  const { lambda } = closure;
  const { fixed, required, rest } = signatureOf(lambda) ?? signal("invalid-function", closure);
  if (args.length < required || (rest === null && args.length > fixed.length)) {
    wrongArgumentCount(closure, args.length);
  }
  const topLevel = lambda.topLevel ??= new TopLevelForm(false);
  if (!compilation.sparesPrograms || topLevel.bundled || stack.top > SHALLOW) {
    lambda.spot.heat += HEAT_OF_A_CALL;
  }
  const evaluator = new Evaluator(closure.environment, runOf(topLevel, lambda.spot));
  const base = pushFrame(closure, args), mark = unwindMark(), { exitFrames } = interruptions;
  let value: Value;
  try {
    // Parameters are lexical even where they are named like special variables.
    for (let n = 0; n < fixed.length; n++) {
      evaluator.bindVariable(fixed[n]!, args[n] ?? null, !evaluator.lexical);
    }
    if (rest !== null) evaluator.bindVariable(rest, listFrom(args, null, fixed.length), !evaluator.lexical);
    value = evaluator.sequence(listToArray(lambda.body));
    if (exitFrames.size > 0 && exitFrames.has(base)) value = debugExit(value);
  } finally {
    if (exitFrames.size > 0) exitFrames.delete(base);
    unwindTo(mark);
  }
  stack.top = base;
  return value;
};
