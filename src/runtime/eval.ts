/** `eval`. Definitions and plain calls run directly, so that loading a library generates no code. */
import { Compiler } from "./compiler/compiler.ts";
import "./compiler/inline.ts";
import { defineVariable } from "./compiler/special-forms.ts";
import type { Origin } from "./compiler/unit.ts";
import { apply, Closure, indirectFunction, isFbound, lambdaSymbol, SpecialForm, Subr } from "./functions.ts";
import { assq, carSafe, listToArray, memq } from "./lists.ts";
import { expand, mayBeMacro, parseLambda, whileCompiling } from "./macros.ts";
import { Cons, Sym, type Value } from "./values.ts";
import { symbolValue } from "./variables.ts";

export { emptyEnvironment } from "./compiler/lambda.ts";

/** The innermost call that is being evaluated without compiled code, for error messages. */
export const evaluation: { origin: Origin | null } = { origin: null };

/** Evaluates a series of top-level forms, in which `(defvar SYMBOL)` lasts. */
export class Evaluator {
  /** `environment` is nil for dynamic binding, else a list of `(SYMBOL . VALUE)` and special symbols. */
  constructor(private environment: Value) {}

  evaluate(form: Value): Value {
    if (form instanceof Sym) {
      const binding = assq(form, this.environment);
      return binding === null ? symbolValue(form) : binding.cdr;
    }
    if (!(form instanceof Cons)) return form;
    const outer = evaluation.origin;
    evaluation.origin = { form, outer };
    try {
      const expansion = expand(form, null);
      if (expansion !== form) return this.evaluate(expansion);
      const value = this.#shortCut(form);
      return value !== undefined ? value : this.#compileAndRun(form);
    } finally {
      evaluation.origin = outer;
    }
  }

  #sequence(forms: Value[]): Value {
    return forms.reduce<Value>((_, form) => this.evaluate(form), null);
  }

  /** Undefined when the form needs the compiler, which is also what reports a malformed one. */
  #shortCut({ car: operator, cdr: operands }: Cons): Value | undefined {
    if (!(operator instanceof Sym) || !isFbound(operator)) return undefined;
    const definition = mayBeMacro(operator) ? indirectFunction(operator) : null;
    const args = listToArray(operands);
    if (definition instanceof SpecialForm) return this.#definitionShortCut(definition.name, args);
    if (
      definition instanceof Subr && (args.length < definition.minArgs || args.length > definition.maxArgs)
    ) {
      return undefined;
    }
    return apply(operator, args.map((form) => this.evaluate(form)));
  }

  /** The special forms that definitions expand to. */
  #definitionShortCut(name: string, args: Value[]): Value | undefined {
    const first = args[0] ?? null;
    if (name === "progn") return this.#sequence(args);
    if (name === "prog1" && args.length > 0) {
      const value = this.evaluate(first);
      this.#sequence(args.slice(1));
      return value;
    }
    if (name === "quote" && args.length === 1) return first;
    if (name === "function" && args.length === 1) {
      if (carSafe(first) !== lambdaSymbol) return first;
      const lambda = parseLambda(first as Cons);
      const captures = lambda.doc instanceof Cons ||
        listToArray(this.environment).some((entry) => entry instanceof Cons);
      return captures ? undefined : new Closure(lambda, this.environment);
    }
    if ((name === "defvar" || name === "defconst") && first instanceof Sym && args.length <= 3) {
      if (args.length > 1) {
        return defineVariable(
          first,
          () => this.evaluate(args[1]!),
          args[2] ?? null,
          name === "defconst",
        );
      }
      if (name === "defvar") return this.#declareSpecial(first);
    }
    return undefined;
  }

  #declareSpecial(symbol: Sym): Sym {
    if (this.environment !== null && !symbol.special && memq(symbol, this.environment) === null) {
      this.environment = new Cons(symbol, this.environment);
    }
    return symbol;
  }

  #compileAndRun(form: Cons): Value {
    const compiler = Compiler.within(this.environment, evaluation.origin);
    const initial = compiler.scope;
    const body = whileCompiling(compiler.lexical, () => compiler.entryPoint([form]));
    for (let binding = compiler.scope; binding !== initial; binding = binding!.next) {
      this.#declareSpecial(binding!.symbol);
    }
    return compiler.unit.finish<() => Value>(`(function(){${body}})`, true)();
  }
}

export function evaluate(form: Value, environment: Value): Value {
  return new Evaluator(environment).evaluate(form);
}
