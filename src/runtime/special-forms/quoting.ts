/** The special forms that do not evaluate their arguments. */
import { compileClosure } from "../compiler/lambda.ts";
import { Closure, lambdaSymbol, wrongArgumentCount } from "../functions.ts";
import { computedDoc, parseLambda } from "../lambda.ts";
import { Cons, type Value } from "../values.ts";
import { defineSpecialForm } from "./define.ts";

function onlyArgument(args: Value[], form: Cons): Value {
  return args.length === 1 ? args[0]! : wrongArgumentCount(form.car, args.length);
}

function isLambda(form: Value): form is Cons {
  return form instanceof Cons && form.car === lambdaSymbol;
}

defineSpecialForm("quote", 1, "Return ARG without evaluating it.", {
  evaluate: (_, args, form) => onlyArgument(args, form),
  compile: (compiler, args, use, form) =>
    compiler.fromValue(compiler.constant(onlyArgument(args, form)), use),
});

defineSpecialForm("function", 1, "Return ARG as a function; a `lambda' becomes a closure.", {
  evaluate(evaluator, args, form) {
    const target = onlyArgument(args, form);
    if (!isLambda(target)) return target;
    const lambda = parseLambda(target, evaluator.topLevel, evaluator.hasLexicalVariables);
    const doc = computedDoc(lambda);
    return new Closure(
      doc === undefined ? lambda : { ...lambda, doc: evaluator.evaluate(doc) },
      evaluator.environment,
    );
  },
  compile(compiler, args, use, form) {
    const target = onlyArgument(args, form);
    return compiler.fromValue(
      isLambda(target) ? compileClosure(compiler, target) : compiler.constant(target),
      use,
    );
  },
});

defineSpecialForm("interactive", 0, "Say how a command gets its arguments.", {
  evaluate: () => null,
  compile: (compiler, _, use) => compiler.compile(null, use),
});
