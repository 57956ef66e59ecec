/**
 * Compiles Lisp forms to JavaScript.
 *
 * Compiling a form returns an expression, and may first emit statements into the current block. A lexical
 * variable is a JavaScript variable with a name of its own.
 *
 * Emacs's interpreter learns what a form means only when it gets there. Where that could matter (the
 * operator is undefined, the form is malformed, or an earlier form may define macros or special variables)
 * the form becomes a `LateSite`, which is left to the evaluator.
 */
import { bind, unwindMark, unwindTo } from "../bindings.ts";
import type { TopLevelForm } from "../top-level-form.ts";
import { isFbound, isMacro, lambdaSymbol, linkIfReady, SpecialForm, Subr } from "../functions.ts";
import type { Instantiate } from "../hot-spot.ts";
import { listToArray } from "../lists.ts";
import { functionSymbol, isMacroAutoload, mayBeMacro } from "../macros.ts";
import { conditionCase } from "../signals.ts";
import { meanings } from "../special-forms/define.ts";
import { isSelfEvaluating } from "../symbols.ts";
import { Cons, list, Sym, t, type Value } from "../values.ts";
import { setValue, symbolValue } from "../variables.ts";
import { LateSite } from "./late-site.ts";
import { type Origin, Unit } from "./unit.ts";

/** What an expression is wanted for: a Lisp value, a JavaScript boolean, or only its effects. */
export type Use = "value" | "test" | "effect";

export interface Place {
  readonly read: string;
  write(value: string): string;
}

/** A lexical variable or, without a `place`, a local declaration that a variable is special. */
export interface Binding {
  readonly symbol: Sym;
  readonly place: Place | null;
  readonly owner: FunctionContext | null;
  readonly next: Binding | null;
}

/** An enclosing `catch`, which a `throw` can reach by a jump. `tag` is undefined unless it is constant. */
export interface JumpTarget {
  readonly tag: Value | undefined;
  readonly label: string;
  readonly result: string;
}

/** The state of one generated JavaScript function. */
export class FunctionContext {
  readonly captured = new Set<Binding>();
  readonly catches: JumpTarget[] = [];
  /** Whether code compiled so far may define something that changes the meaning of later forms. */
  defines = false;
  /** How many scratch variables are held now, and the most that ever were. */
  scratchHeld = 0;
  scratchNeeded = 0;

  constructor(readonly outer: FunctionContext | null) {}

  get scratchDeclarations(): string {
    return Array.from({ length: this.scratchNeeded }, (_, n) => `let s${n};`).join("");
  }
}

export type FormCompiler = (compiler: Compiler, args: Value[], use: Use, form: Cons) => string;

/** By the name of a built-in. Returning null leaves the call as it is. */
export const inliners = new Map<string, (...args: Parameters<FormCompiler>) => string | null>();

const CONSTANT = /^(?:k\d+|null|\d+)$/, VARIABLE = /^t\d+$/;

export class Compiler {
  readonly unit: Unit = new Unit();
  scope: Binding | null = null;
  context: FunctionContext = new FunctionContext(null);
  origin: Origin | null = null;
  #block = "";
  #entries = "";

  constructor(readonly lexical: boolean, readonly topLevel: TopLevelForm) {}

  /** A compiler for code in the environment of an `Evaluator`. */
  static within(environment: Value, topLevel: TopLevelForm): Compiler {
    const compiler = new Compiler(environment !== null, topLevel), entries = listToArray(environment);
    for (let index = entries.length - 1; index >= 0; index--) {
      const entry = entries[index]!;
      if (entry instanceof Cons && entry.car instanceof Sym) {
        const read = `e${index}.cdr`;
        compiler.#entries += `const e${index}=E[${index}];`;
        compiler.declare(entry.car, { read, write: (value) => `(${read}=${value})` });
      } else if (entry instanceof Sym && entry !== t) compiler.declare(entry, null);
    }
    return compiler;
  }

  /** Makes a JavaScript expression ready to run. In it, `self` is the closure. */
  finish<T>(expression: string): Instantiate<T> {
    return this.unit.finish(`(function(E,self){${this.#entries}return (${expression})})`);
  }

  constant(value: unknown): string {
    return this.unit.constant(value);
  }

  /** A call of a TypeScript function, tied to the current form for error messages. */
  invoke(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.unit.mark(this.origin)}${this.constant(callee)}(${args})`;
  }

  emit(statements: string): void {
    this.#block += statements;
  }

  /** Runs `compile` in a block of its own; returns the statements that it emitted, and its expression. */
  capture(compile: () => string): [statements: string, expression: string] {
    const outer = this.#block;
    this.#block = "";
    try {
      const expression = compile();
      return [this.#block, expression];
    } finally {
      this.#block = outer;
    }
  }

  /** The statements that store what `compile` gives in `result`. */
  into(result: string, compile: () => string): string {
    const [statements, expression] = this.capture(compile);
    return `${statements}${result}=${expression};`;
  }

  /** Declares a JavaScript variable, and returns its name. */
  temporary(value?: string): string {
    const name = this.unit.fresh();
    this.emit(value === undefined ? `let ${name};` : `let ${name}=${value};`);
    return name;
  }

  /** Evaluates an expression now, so that later statements cannot change its value. */
  settle(expression: string): string {
    return CONSTANT.test(expression) ? expression : this.temporary(expression);
  }

  /** Converts the expression of a Lisp value. */
  fromValue(expression: string, use: Use): string {
    return use === "test" ? `(${expression}!==null)` : expression;
  }

  /** Converts the expression of a JavaScript boolean. */
  fromTest(expression: string, use: Use): string {
    return use === "value" ? `(${expression}?${this.constant(t)}:null)` : expression;
  }

  /** The bindings in scope, innermost first. */
  get bindings(): Binding[] {
    const bindings: Binding[] = [];
    for (let binding = this.scope; binding !== null; binding = binding.next) bindings.push(binding);
    return bindings;
  }

  declare(symbol: Sym, place: Place | null): void {
    this.scope = { symbol, place, owner: this.context, next: this.scope };
  }

  declareLocal(symbol: Sym, value: string): void {
    const name = this.temporary(value);
    this.declare(symbol, { read: name, write: (newValue) => `(${name}=${newValue})` });
  }

  /** The place of a lexical variable, which the functions in between then capture. */
  lookUp(symbol: Sym): Place | null {
    let binding = this.scope;
    while (binding !== null && (binding.symbol !== symbol || binding.place === null)) binding = binding.next;
    if (binding === null) return null;
    for (let context = this.context; context !== binding.owner; context = context.outer!) {
      context.captured.add(binding);
    }
    return binding.place;
  }

  /** Whether `let` binds the variable dynamically here. */
  isSpecial(symbol: Sym): boolean {
    if (!this.lexical || this.topLevel.takesAsSpecial(symbol)) return true;
    for (let binding = this.scope; binding !== null; binding = binding.next) {
      if (binding.symbol === symbol && binding.place === null) return true;
    }
    symbol.boundLexically = true;
    return false;
  }

  /** Binds a variable to an expression's value, for the rest of the enclosing `withScope`. */
  bindVariable(symbol: Sym, value: string, dynamically: boolean): void {
    if (dynamically) this.emit(`${this.invoke(bind, this.constant(symbol), value)};`);
    else this.declareLocal(symbol, value);
  }

  /** Compiles a block whose bindings end with it. `unwinds` says that it uses the unwind stack. */
  withScope(unwinds: boolean, compile: () => string): string {
    const outer = this.scope;
    const result = this.temporary();
    const statements = this.into(result, compile);
    this.scope = outer;
    if (unwinds) {
      const mark = this.temporary(`${this.constant(unwindMark)}()`);
      this.emit(`try{${statements}}finally{${this.constant(unwindTo)}(${mark})}`);
    } else this.emit(`{${statements}}`);
    return result;
  }

  /** Compiles the inside of a nested JavaScript function. */
  withFunction(compile: () => string): [statements: string, expression: string, context: FunctionContext] {
    const { scope, context } = this;
    const inner = this.context = new FunctionContext(context);
    const [statements, expression] = this.capture(compile);
    this.scope = scope;
    this.context = context;
    return [inner.scratchDeclarations + statements, expression, inner];
  }

  /** The body of a function that runs `forms` right away. */
  entryPoint(forms: Value[]): string {
    const [statements, expression] = this.capture(() => this.sequence(forms, "value"));
    return `${this.context.scratchDeclarations}${statements}return ${expression}`;
  }

  /** Expressions that evaluate `forms` from left to right, when used once each and in order. */
  operands(forms: Value[]): string[] {
    const expressions: string[] = [];
    let settled = 0;
    for (const form of forms) {
      const [statements, expression] = this.capture(() => this.compile(form, "value"));
      if (statements !== "") {
        for (; settled < expressions.length; settled++) {
          expressions[settled] = this.settle(expressions[settled]!);
        }
        this.emit(statements);
      }
      expressions.push(expression);
    }
    return expressions;
  }

  /**
   * One expression that evaluates `forms` and then what `build` returns. That may use their values more
   * than once, and gets `spares` variables for its own use.
   */
  withOperands(
    forms: Value[],
    spares: number,
    build: (operands: string[], ...spares: string[]) => string,
  ): string {
    const { context } = this, base = context.scratchHeld;
    // The last operand is computed before its variable is set, so it is free to use that too.
    context.scratchHeld += Math.max(forms.length - 1, 0);
    const expressions = this.operands(forms);
    context.scratchHeld = base;
    const lastComputed = expressions.findLastIndex((operand) =>
      !CONSTANT.test(operand) && !VARIABLE.test(operand)
    );
    let prologue = "", next = base;
    const operands = expressions.map((expression, n) => {
      if (n > lastComputed || CONSTANT.test(expression)) return expression;
      prologue += `s${next}=${expression},`;
      return `s${next++}`;
    });
    const spareNames = Array.from({ length: spares }, () => `s${next++}`);
    context.scratchNeeded = Math.max(context.scratchNeeded, next);
    return `(${prologue}${build(operands, ...spareNames)})`;
  }

  /** `setq` of one variable. */
  assignment(symbol: Sym, form: Value): string {
    const place = this.lookUp(symbol);
    if (place !== null) return place.write(this.compile(form, "value"));
    const variable = this.constant(symbol);
    return this.withOperands(
      [form],
      0,
      ([value]) => `${variable}.plain?${variable}.value=${value}:${this.invoke(setValue, variable, value!)}`,
    );
  }

  #dynamicValue(symbol: Sym): string {
    const variable = this.constant(symbol);
    if (isSelfEvaluating(symbol)) return variable;
    return this.withOperands(
      [],
      1,
      (_, value) => `(${value}=${variable}.value)!==undefined?${value}:${this.invoke(symbolValue, variable)}`,
    );
  }

  /** `progn`. */
  sequence(forms: Value[], use: Use): string {
    for (let index = 0; index < forms.length; index++) {
      const form = forms[index]!;
      if (this.context.defines && form instanceof Cons) return this.late(forms.slice(index), use);
      if (index === forms.length - 1) return this.compile(form, use);
      this.emit(`${this.compile(form, "effect")};`);
    }
    return this.fromValue("null", use);
  }

  compile(form: Value, use: Use): string {
    if (form instanceof Sym) return this.fromValue(this.lookUp(form)?.read ?? this.#dynamicValue(form), use);
    if (!(form instanceof Cons)) return this.fromValue(this.constant(form), use);
    const { origin, scope, context } = this, { scratchHeld } = context, catches = context.catches.length;
    const own = this.origin = { form, outer: origin };
    const [statements, expression] = conditionCase(
      t,
      () => this.capture(() => this.#operation(form, use)),
      () => {
        Object.assign(this, { scope, context, origin: own });
        context.scratchHeld = scratchHeld;
        context.catches.length = catches;
        return ["", this.late([form], use)];
      },
    );
    this.emit(statements);
    this.origin = origin;
    return expression;
  }

  #operation(form: Cons, use: Use): string {
    const operator = form.car;
    if (operator instanceof Cons && operator.car === lambdaSymbol) {
      const args = [list(functionSymbol, operator), ...listToArray(form.cdr)];
      return inliners.get("funcall")!(this, args, use, form)!;
    }
    if (!(operator instanceof Sym)) return this.late([form], use);
    // A function of the library is not loaded until it is called.
    if (!mayBeMacro(operator) && isFbound(operator)) return this.call(operator, listToArray(form.cdr), use);
    const definition = this.topLevel.definitionOf(operator);
    if (definition === null || isMacroAutoload(definition)) return this.late([form], use);
    if (isMacro(definition)) return this.compile(this.topLevel.expand(form, definition, this.lexical), use);
    const rewritten = this.topLevel.rewrite(form, operator, this.lexical);
    if (rewritten !== form) return this.compile(rewritten, use);
    const args = listToArray(form.cdr);
    if (definition instanceof Subr) {
      if (args.length < definition.minArgs || args.length > definition.maxArgs) return this.late([form], use);
      if (definition instanceof SpecialForm) return meanings.get(definition)!.compile(this, args, use, form);
      const inlined = inliners.get(definition.name)?.(this, args, use, form) ?? null;
      if (inlined !== null) {
        operator.inlined = true;
        return inlined;
      }
    }
    return this.call(operator, args, use);
  }

  /** A call through a symbol's function cell. */
  call(operator: Sym, args: Value[], use: Use): string {
    linkIfReady(operator);
    const operands = this.operands(args);
    return this.fromValue(`${this.unit.mark(this.origin)}${this.constant(operator)}.call(${operands})`, use);
  }

  /** Leaves `forms` to the evaluator. */
  late(forms: Value[], use: Use): string {
    const visible = this.bindings.reverse();
    let getter = "", setter = "";
    visible.forEach(({ place, symbol }, index) => {
      if (place === null) return;
      if (mentions(forms, symbol)) this.lookUp(symbol);
      getter += `case ${index}:return ${place.read};`;
      setter += `case ${index}:return ${place.write("v")};`;
    });
    const site = this.constant(new LateSite(forms, visible, this.lexical, this.topLevel));
    const accessors = getter === "" ? "" : `i=>{switch(i){${getter}}},(i,v)=>{switch(i){${setter}}}`;
    return this.fromValue(`${this.unit.mark(this.origin)}${site}.run(${accessors})`, use);
  }
}

/** Whether a symbol appears in the first thousand or so conses of some forms, which may be circular. */
export function mentions(forms: Value[], symbol: Sym): boolean {
  const pending = [...forms];
  for (let budget = 2000; budget > 0 && pending.length > 0; budget--) {
    const form = pending.pop()!;
    if (form === symbol) return true;
    if (form instanceof Cons) pending.push(form.cdr, form.car);
  }
  return false;
}
