/** The special forms that set, bind and define variables. */
import { setToplevelValue, toplevelValue, unwindMark, unwindTo } from "../bindings.ts";
import type { Evaluator } from "../eval.ts";
import { declareSpecial, wrongArgumentCount } from "../functions.ts";
import { carSafe, cdr, cdrSafe, listToArray, safeLength } from "../lists.ts";
import { recordDefinition } from "../load-history.ts";
import { arg } from "../parameters.ts";
import { error } from "../signals.ts";
import { intern, putProperty } from "../symbols.ts";
import { type Cons, isSymbol, type Sym, t, type Value } from "../values.ts";
import { setDefault } from "../variables.ts";
import { defineSpecialForm, type Meaning } from "./define.ts";

defineSpecialForm("setq", 0, "Set each SYMBOL to the value of its FORM, in order.", {
  evaluate(evaluator, args, form) {
    let value: Value = null;
    for (let index = 0; index < args.length; index += 2) {
      if (index + 1 === args.length) wrongArgumentCount(form.car, args.length);
      value = evaluator.evaluate(args[index + 1]!);
      evaluator.assign(arg.symbol.check(args[index]!), value);
    }
    return value;
  },
  compile(compiler, args, use, form) {
    if (args.length % 2 === 1) wrongArgumentCount(form.car, args.length);
    let assignment = "null";
    for (let index = 0; index < args.length; index += 2) {
      if (index > 0) compiler.emit(`${assignment};`);
      assignment = compiler.assignment(arg.symbol.check(args[index]!), args[index + 1]!);
    }
    return compiler.fromValue(assignment, use);
  },
});

/** The variable of one binding of a `let`, which must be well formed. */
function boundSymbol(spec: Value): Sym {
  if (isSymbol(spec)) return arg.symbol.check(spec);
  if (cdr(cdr(spec)) !== null) {
    const parts = safeLength(spec)[1] === null ? listToArray(spec) : [spec];
    error("`let' bindings can have only one value-form", ...parts);
  }
  return arg.symbol.check((spec as Cons).car);
}

function valueForm(spec: Value): Value {
  return carSafe(cdrSafe(spec));
}

function parseBindings(specs: Value): { symbol: Sym; form: Value }[] {
  return listToArray(specs).map((spec) => ({ symbol: boundSymbol(spec), form: valueForm(spec) }));
}

/** `let`, given its `values`; or without them `let*`, which evaluates each in turn. */
function evaluateLet(evaluator: Evaluator, args: Value[], specs: Value[], values: Value[] | null): Value {
  const inner = evaluator.nested(), mark = unwindMark();
  try {
    for (let n = 0; n < specs.length; n++) {
      const symbol = boundSymbol(specs[n]!);
      const value = values === null ? inner.evaluate(valueForm(specs[n]!)) : values[n]!;
      inner.bindVariable(symbol, value, inner.isSpecial(symbol));
    }
    return inner.sequence(args, 1);
  } finally {
    unwindTo(mark);
  }
}

defineSpecialForm("let", 1, "Evaluate the values of BINDINGS, bind them all, and evaluate BODY.", {
  evaluate(evaluator, args) {
    const specs = listToArray(args[0]!), values = specs.slice();
    for (let n = 0; n < specs.length; n++) {
      boundSymbol(specs[n]!);
      values[n] = evaluator.evaluate(valueForm(specs[n]!));
    }
    return evaluateLet(evaluator, args, specs, values);
  },
  compile(compiler, args, use) {
    const bindings = parseBindings(args[0]!);
    const special = bindings.map(({ symbol }) => compiler.isSpecial(symbol));
    return compiler.withScope(special.includes(true), () => {
      let values = compiler.operands(bindings.map(({ form }) => form));
      if (values.length > 1 && special.includes(true)) values = values.map((value) => compiler.settle(value));
      bindings.forEach(({ symbol }, n) => compiler.bindVariable(symbol, values[n]!, special[n]!));
      return compiler.sequence(args.slice(1), use);
    });
  },
});

defineSpecialForm("let*", 1, "Bind each of BINDINGS in turn, and evaluate BODY.", {
  evaluate: (evaluator, args) => evaluateLet(evaluator, args, listToArray(args[0]!), null),
  compile(compiler, args, use) {
    const bindings = parseBindings(args[0]!);
    const special = bindings.map(({ symbol }) => compiler.isSpecial(symbol));
    return compiler.withScope(special.includes(true), () => {
      bindings.forEach(({ symbol, form }, n) =>
        compiler.bindVariable(symbol, compiler.compile(form, "value"), special[n]!)
      );
      return compiler.sequence(args.slice(1), use);
    });
  },
});

/** What `defvar` and `defconst` do, given a way to compute the value. */
function defineVariable(symbol: Sym, compute: () => Value, doc: Value, constant: boolean): Value {
  const initial = constant ? compute() : undefined;
  declareSpecial(symbol);
  if (doc !== null) putProperty(symbol, intern("variable-documentation"), doc);
  recordDefinition(symbol);
  if (initial !== undefined) {
    setDefault(symbol, initial);
    putProperty(symbol, intern("risky-local-variable"), t);
  } else if (toplevelValue(symbol) === undefined) setToplevelValue(symbol, compute());
  return symbol.lisp;
}

function definedSymbol(args: Value[]): Sym {
  const symbol = arg.symbol.check(args[0]!);
  return args.length > 3 ? error("Too many arguments") : symbol;
}

function variableDefiner(constant: boolean): Meaning {
  return {
    evaluate(evaluator, args) {
      const symbol = definedSymbol(args);
      if (args.length > 1) {
        return defineVariable(
          symbol,
          () => evaluator.evaluate(args[1]!),
          args[2] ?? null,
          constant,
        );
      }
      evaluator.declareSpecial(symbol);
      return symbol.lisp;
    },
    compile(compiler, args, use) {
      const symbol = definedSymbol(args);
      if (args.length === 1) {
        if (compiler.lexical && !compiler.topLevel.takesAsSpecial(symbol)) compiler.declare(symbol, null);
        return compiler.fromValue(compiler.constant(symbol.lisp), use);
      }
      const [statements, value] = compiler.withFunction(() => compiler.compile(args[1]!, "value"));
      compiler.context.defines ||= !symbol.special;
      const compute = `()=>{${statements}return ${value}}`;
      const doc = compiler.constant(args[2] ?? null);
      return compiler.fromValue(
        compiler.invoke(defineVariable, compiler.constant(symbol), compute, doc, `${constant}`),
        use,
      );
    },
  };
}

defineSpecialForm(
  "defvar",
  1,
  "Make SYMBOL special, and give it INITVALUE if it is void.",
  variableDefiner(false),
);
defineSpecialForm("defconst", 2, "Make SYMBOL special, and set it to INITVALUE.", variableDefiner(true));
