/** The special forms for sequences, conditions and loops. */
import type { Compiler, Use } from "../compiler/compiler.ts";
import { car, cdr, listToArray } from "../lists.ts";
import { t, type Value } from "../values.ts";
import { defineSpecialForm } from "./define.ts";

defineSpecialForm("progn", 0, "Evaluate BODY, and return its last value.", {
  evaluate: (evaluator, body) => evaluator.sequence(body),
  compile: (compiler, body, use) => compiler.sequence(body, use),
});

defineSpecialForm("prog1", 1, "Evaluate FIRST and then BODY, and return the value of FIRST.", {
  evaluate(evaluator, args) {
    const first = evaluator.evaluate(args[0]!);
    evaluator.sequence(args, 1);
    return first;
  },
  compile(compiler, args, use) {
    const first = compiler.temporary(compiler.compile(args[0]!, use));
    compiler.emit(`${compiler.sequence(args.slice(1), "effect")};`);
    return first;
  },
});

function choose(compiler: Compiler, test: string, whenTrue: () => string, whenFalse: () => string): string {
  const [trueStatements, trueValue] = compiler.capture(whenTrue);
  const [falseStatements, falseValue] = compiler.capture(whenFalse);
  if (trueStatements === "" && falseStatements === "") return `(${test}?${trueValue}:${falseValue})`;
  const result = compiler.temporary();
  compiler.emit(
    `if(${test}){${trueStatements}${result}=${trueValue}}else{${falseStatements}${result}=${falseValue}}`,
  );
  return result;
}

/** The value of `form` unless that is nil, and else what `otherwise` compiles. */
function orElse(compiler: Compiler, form: Value, use: Use, otherwise: () => string): string {
  const first = compiler.compile(form, use === "value" ? use : "test");
  const [statements, second] = compiler.capture(otherwise);
  if (statements === "") return `(${first}${use === "value" ? "??" : "||"}${second})`;
  const result = compiler.temporary(first);
  compiler.emit(
    `if(${use === "value" ? `${result}===null` : `!${result}`}){${statements}${result}=${second}}`,
  );
  return result;
}

defineSpecialForm("if", 2, "Evaluate THEN if CONDITION is non-nil, and else the ELSE forms.", {
  evaluate: (evaluator, args) =>
    evaluator.evaluate(args[0]!) !== null ? evaluator.evaluate(args[1]!) : evaluator.sequence(args, 2),
  compile: (compiler, args, use) =>
    choose(
      compiler,
      compiler.compile(args[0]!, "test"),
      () => compiler.compile(args[1]!, use),
      () => compiler.sequence(args.slice(2), use),
    ),
});

defineSpecialForm("and", 0, "Evaluate CONDITIONS until one is nil, and return the last value.", {
  evaluate(evaluator, args) {
    let value: Value = t;
    for (let index = 0; index < args.length && value !== null; index++) {
      value = evaluator.evaluate(args[index]!);
    }
    return value;
  },
  compile(compiler, args, use) {
    const from = (index: number): string =>
      index >= args.length - 1 ? compiler.compile(args.length === 0 ? t : args[index]!, use) : choose(
        compiler,
        compiler.compile(args[index]!, "test"),
        () => from(index + 1),
        () => compiler.compile(null, use),
      );
    return from(0);
  },
});

defineSpecialForm("or", 0, "Return the value of the first of CONDITIONS that is non-nil.", {
  evaluate(evaluator, args) {
    let value: Value = null;
    for (let index = 0; index < args.length && value === null; index++) {
      value = evaluator.evaluate(args[index]!);
    }
    return value;
  },
  compile(compiler, args, use) {
    const from = (index: number): string =>
      index >= args.length - 1
        ? compiler.compile(args[index] ?? null, use)
        : orElse(compiler, args[index]!, use, () => from(index + 1));
    return from(0);
  },
});

defineSpecialForm("cond", 0, "Evaluate the first of CLAUSES whose condition is non-nil.", {
  evaluate(evaluator, clauses) {
    for (const clause of clauses) {
      const value = evaluator.evaluate(car(clause));
      if (value !== null) return cdr(clause) === null ? value : evaluator.sequence(listToArray(cdr(clause)));
    }
    return null;
  },
  compile(compiler, clauses, use) {
    const from = (index: number): string => {
      if (index === clauses.length) return compiler.compile(null, use);
      const condition = car(clauses[index]!), body = listToArray(cdr(clauses[index]!));
      if (body.length === 0) return orElse(compiler, condition, use, () => from(index + 1));
      if (condition === t) return compiler.sequence(body, use);
      const test = compiler.compile(condition, "test");
      return choose(compiler, test, () => compiler.sequence(body, use), () => from(index + 1));
    };
    return from(0);
  },
});

defineSpecialForm("while", 1, "Evaluate BODY for as long as TEST is non-nil.", {
  evaluate(evaluator, args, form) {
    while (evaluator.evaluate(args[0]!) !== null) {
      evaluator.sequence(args, 1);
      const rest = evaluator.countIteration(form) ? evaluator.compiled(form) : null;
      if (rest !== null) return rest();
    }
    return null;
  },
  compile(compiler, args, use) {
    const [statements, last] = compiler.capture(() => {
      compiler.emit(`if(!${compiler.compile(args[0]!, "test")})break;`);
      return compiler.sequence(args.slice(1), "effect");
    });
    compiler.emit(`for(;;){${statements}${last}}`);
    return compiler.compile(null, use);
  },
});
