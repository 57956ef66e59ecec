/** The special forms that meet non-local exits. */
import { protect, pushUnwinder, scoped } from "../bindings.ts";
import type { Compiler } from "../compiler/compiler.ts";
import { stack } from "../frames.ts";
import { listToArray } from "../lists.ts";
import { constantValue } from "../macros.ts";
import { arg } from "../parameters.ts";
import { printToText } from "../printer.ts";
import {
  catchTag,
  claimExit,
  error,
  HandlerKind,
  handlers,
  LispExit,
  pushHandler,
  withHandler,
} from "../signals.ts";
import { intern } from "../symbols.ts";
import { Cons, isSymbol, type Sym, type Value } from "../values.ts";
import { defineSpecialForm } from "./define.ts";

defineSpecialForm("unwind-protect", 1, "Evaluate BODYFORM, then UNWINDFORMS however it ends.", {
  evaluate(evaluator, args) {
    const top = stack.top;
    return protect(() => evaluator.evaluate(args[0]!), () => {
      stack.top = top;
      evaluator.sequence(args, 1);
    });
  },
  compile: (compiler, args, use) =>
    compiler.withScope(true, () => {
      const state = compiler.constant(stack);
      const top = compiler.temporary(`${state}.top`);
      const [statements, last] = compiler.withFunction(() => compiler.sequence(args.slice(1), "effect"));
      compiler.emit(
        `${compiler.constant(pushUnwinder)}({unwind(){${state}.top=${top};${statements}${last}}});`,
      );
      return compiler.compile(args[0]!, use);
    }),
});

/** Statements that run `body` under a handler; `onExit` gets the expression of the exit that it claims. */
function handling(
  compiler: Compiler,
  kind: HandlerKind,
  key: string,
  body: string,
  onExit: (exit: string) => string,
): string {
  const handler = compiler.temporary(`${compiler.constant(pushHandler)}(${kind},${key})`);
  const exit = `${compiler.constant(claimExit)}(e,${handler})`;
  const innermost = `${compiler.constant(handlers)}.innermost`;
  return `try{${body}}catch(e){${onExit(exit)}}finally{${innermost}=${handler}.next}`;
}

defineSpecialForm("catch", 1, "Evaluate BODY, which a `throw' to TAG may end.", {
  evaluate: (evaluator, args) => catchTag(evaluator.evaluate(args[0]!), () => evaluator.sequence(args, 1)),
  compile(compiler, args, use) {
    const tag = compiler.settle(compiler.compile(args[0]!, "value"));
    const label = compiler.unit.fresh("L"), result = compiler.temporary();
    compiler.context.catches.push({ tag: constantValue(args[0]!), label, result });
    const body = compiler.into(result, () => compiler.sequence(args.slice(1), "value"));
    compiler.context.catches.pop();
    compiler.emit(
      `${label}:${handling(compiler, HandlerKind.Catch, tag, body, (exit) => `${result}=${exit}.value`)}`,
    );
    return compiler.fromValue(result, use);
  },
});

const successKeyword = intern(":success");

interface Clauses {
  readonly variable: Sym | null;
  readonly success: Cons | undefined;
  readonly failures: Cons[];
  readonly conditions: Value[];
}

function parseClauses(args: Value[]): Clauses {
  const variable = arg.symbol.check(args[0]!).lisp;
  const clauses = args.slice(2).filter((clause) => clause !== null).map((clause) =>
    clause instanceof Cons && (isSymbol(clause.car) || clause.car instanceof Cons)
      ? clause
      : error(`Invalid condition handler: ${printToText(clause, false)}`)
  );
  const success = clauses.findLast((clause) => clause.car === successKeyword);
  const failures = clauses.filter((clause) => clause.car !== successKeyword);
  return { variable, success, failures, conditions: failures.map((clause) => clause.car) };
}

defineSpecialForm("condition-case", 2, "Evaluate BODYFORM; the first of HANDLERS that fits takes an error.", {
  evaluate(evaluator, args) {
    const { variable, success, failures, conditions } = parseClauses(args);
    const run = (clause: Cons, value: Value): Value =>
      scoped(() => {
        const inner = evaluator.nested();
        if (variable !== null) inner.bindVariable(variable, value, !inner.lexical);
        return inner.sequence(listToArray(clause.cdr));
      });
    const outcome = withHandler(HandlerKind.ConditionCase, conditions, () => evaluator.evaluate(args[1]!));
    if (outcome instanceof LispExit) return run(failures[outcome.clause]!, outcome.value);
    return success === undefined ? outcome : run(success, outcome);
  },
  compile(compiler, args, use) {
    const { variable, success, failures, conditions } = parseClauses(args);
    const result = compiler.temporary(), exit = compiler.temporary("null");
    const run = (clause: Cons, value: string): string =>
      compiler.into(result, () =>
        compiler.withScope(variable !== null && !compiler.lexical, () => {
          if (variable !== null) compiler.bindVariable(variable, value, !compiler.lexical);
          return compiler.sequence(listToArray(clause.cdr), "value");
        }));
    const body = compiler.into(result, () => compiler.compile(args[1]!, "value"));
    const key = compiler.constant(conditions);
    compiler.emit(
      handling(compiler, HandlerKind.ConditionCase, key, body, (claimed) => `${exit}=${claimed}`),
    );
    compiler.emit(`if(${exit}===null){${success === undefined ? "" : run(success, result)}}`);
    failures.forEach((clause, n) =>
      compiler.emit(`else if(${exit}.clause===${n}){${run(clause, `${exit}.value`)}}`)
    );
    return compiler.fromValue(result, use);
  },
});
