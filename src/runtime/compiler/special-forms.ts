/** The special forms. */
import { pushUnwinder, setToplevelValue, toplevelValue } from "../bindings.ts";
import { stack } from "../frames.ts";
import { declareSpecial, lambdaSymbol, SpecialForm, wrongArgumentCount } from "../functions.ts";
import { car, carSafe, cdr, listToArray } from "../lists.ts";
import { quoteSymbol } from "../macros.ts";
import { arg } from "../parameters.ts";
import { printToText } from "../printer.ts";
import { claimExit, error, HandlerKind, handlers, pushHandler } from "../signals.ts";
import { intern, isSelfEvaluating, putProperty } from "../symbols.ts";
import { Cons, isSymbol, Sym, t, type Value } from "../values.ts";
import { setDefault, setValue } from "../variables.ts";
import { type Compiler, type FormCompiler, specialForms, type Use } from "./compiler.ts";
import { compileClosure } from "./lambda.ts";

function defineSpecialForm(name: string, required: number, doc: string, compile: FormCompiler): void {
  const definition = new SpecialForm(name, required, doc);
  intern(name).definition = definition;
  specialForms.set(definition, compile);
}

/** Declares a form that runs its body after `save`, which pushes an unwinder. */
export function defineSavingForm(name: string, doc: string, save: () => void): void {
  defineSpecialForm(name, 0, doc, (compiler, body, use) =>
    compiler.withScope(true, () => {
      compiler.emit(`${compiler.invoke(save)};`);
      return compiler.sequence(body, use);
    }));
}

/** The value of a form that is plainly constant, else undefined. */
export function constantValue(form: Value): Value | undefined {
  if (form instanceof Cons) return form.car === quoteSymbol ? carSafe(form.cdr) : undefined;
  return form instanceof Sym && !isSelfEvaluating(form) ? undefined : form;
}

function onlyArgument(args: Value[], form: Cons): Value {
  return args.length === 1 ? args[0]! : wrongArgumentCount(form.car, args.length);
}

defineSpecialForm(
  "quote",
  1,
  "Return ARG without evaluating it.",
  (compiler, args, use, form) => compiler.fromValue(compiler.constant(onlyArgument(args, form)), use),
);

defineSpecialForm(
  "function",
  1,
  "Return ARG as a function; a `lambda' becomes a closure.",
  (compiler, args, use, form) => {
    const target = onlyArgument(args, form);
    const isLambda = target instanceof Cons && target.car === lambdaSymbol;
    return compiler.fromValue(isLambda ? compileClosure(compiler, target) : compiler.constant(target), use);
  },
);

defineSpecialForm(
  "interactive",
  0,
  "Say how a command gets its arguments.",
  (compiler, _, use) => compiler.fromValue("null", use),
);

defineSpecialForm(
  "progn",
  0,
  "Evaluate BODY, and return its last value.",
  (compiler, body, use) => compiler.sequence(body, use),
);

defineSpecialForm(
  "prog1",
  1,
  "Evaluate FIRST and then BODY, and return the value of FIRST.",
  (compiler, args, use) => {
    const first = compiler.temporary(compiler.compile(args[0]!, use));
    compiler.emit(`${compiler.sequence(args.slice(1), "effect")};`);
    return first;
  },
);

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

defineSpecialForm(
  "if",
  2,
  "Evaluate THEN if CONDITION is non-nil, and else the ELSE forms.",
  (compiler, args, use) =>
    choose(
      compiler,
      compiler.compile(args[0]!, "test"),
      () => compiler.compile(args[1]!, use),
      () => compiler.sequence(args.slice(2), use),
    ),
);

defineSpecialForm(
  "and",
  0,
  "Evaluate CONDITIONS until one is nil, and return the last value.",
  (compiler, args, use) => {
    const from = (index: number): string =>
      index >= args.length - 1 ? compiler.compile(args.length === 0 ? t : args[index]!, use) : choose(
        compiler,
        compiler.compile(args[index]!, "test"),
        () => from(index + 1),
        () => compiler.compile(null, use),
      );
    return from(0);
  },
);

defineSpecialForm(
  "or",
  0,
  "Return the value of the first of CONDITIONS that is non-nil.",
  (compiler, args, use) => {
    const from = (index: number): string =>
      index >= args.length - 1
        ? compiler.compile(args[index] ?? null, use)
        : orElse(compiler, args[index]!, use, () => from(index + 1));
    return from(0);
  },
);

defineSpecialForm(
  "cond",
  0,
  "Evaluate the first of CLAUSES whose condition is non-nil.",
  (compiler, clauses, use) => {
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
);

defineSpecialForm("while", 1, "Evaluate BODY for as long as TEST is non-nil.", (compiler, args, use) => {
  const [statements, last] = compiler.capture(() => {
    compiler.emit(`if(!${compiler.compile(args[0]!, "test")})break;`);
    return compiler.sequence(args.slice(1), "effect");
  });
  compiler.emit(`for(;;){${statements}${last}}`);
  return compiler.compile(null, use);
});

defineSpecialForm(
  "setq",
  0,
  "Set each SYMBOL to the value of its FORM, in order.",
  (compiler, args, use, form) => {
    if (args.length % 2 === 1) wrongArgumentCount(form.car, args.length);
    let assignment = "null";
    for (let index = 0; index < args.length; index += 2) {
      if (index > 0) compiler.emit(`${assignment};`);
      const symbol = arg.symbol.check(args[index]!);
      const value = compiler.compile(args[index + 1]!, "value");
      assignment = compiler.lookUp(symbol)?.write(value) ??
        compiler.invoke(setValue, compiler.constant(symbol), value);
    }
    return compiler.fromValue(assignment, use);
  },
);

function parseBindings(specs: Value): { symbol: Sym; form: Value }[] {
  return listToArray(specs).map((spec) => {
    if (isSymbol(spec)) return { symbol: arg.symbol.check(spec), form: null };
    if (cdr(cdr(spec)) !== null) error("`let' bindings can have only one value-form", ...listToArray(spec));
    return { symbol: arg.symbol.check(car(spec)), form: car(cdr(spec)) };
  });
}

defineSpecialForm(
  "let",
  1,
  "Evaluate the values of BINDINGS, bind them all, and evaluate BODY.",
  (compiler, args, use) => {
    const bindings = parseBindings(args[0]!);
    const special = bindings.map(({ symbol }) => compiler.isSpecial(symbol));
    return compiler.withScope(special.includes(true), () => {
      let values = compiler.operands(bindings.map(({ form }) => form));
      if (values.length > 1 && special.includes(true)) values = values.map((value) => compiler.settle(value));
      bindings.forEach(({ symbol }, n) => compiler.bindVariable(symbol, values[n]!, special[n]!));
      return compiler.sequence(args.slice(1), use);
    });
  },
);

defineSpecialForm("let*", 1, "Bind each of BINDINGS in turn, and evaluate BODY.", (compiler, args, use) => {
  const bindings = parseBindings(args[0]!);
  const special = bindings.map(({ symbol }) => compiler.isSpecial(symbol));
  return compiler.withScope(special.includes(true), () => {
    bindings.forEach(({ symbol, form }, n) =>
      compiler.bindVariable(symbol, compiler.compile(form, "value"), special[n]!)
    );
    return compiler.sequence(args.slice(1), use);
  });
});

/** Told of each variable definition, for `load-history`. */
export const variableDefinitions = { record(_symbol: Sym): void {} };

/** What `defvar` and `defconst` do, given a way to compute the value. */
export function defineVariable(symbol: Sym, compute: () => Value, doc: Value, constant: boolean): Value {
  const initial = constant ? compute() : undefined;
  declareSpecial(symbol);
  if (doc !== null) putProperty(symbol, intern("variable-documentation"), doc);
  variableDefinitions.record(symbol);
  if (initial !== undefined) {
    setDefault(symbol, initial);
    putProperty(symbol, intern("risky-local-variable"), t);
  } else if (toplevelValue(symbol) === undefined) setToplevelValue(symbol, compute());
  return symbol.lisp;
}

function variableDefiner(constant: boolean): FormCompiler {
  return (compiler, args, use) => {
    const symbol = arg.symbol.check(args[0]!);
    if (args.length > 3) error("Too many arguments");
    if (args.length === 1) {
      if (compiler.lexical && !symbol.special) compiler.declare(symbol, null);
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
  };
}

defineSpecialForm(
  "defvar",
  1,
  "Make SYMBOL special, and give it INITVALUE if it is void.",
  variableDefiner(false),
);
defineSpecialForm("defconst", 2, "Make SYMBOL special, and set it to INITVALUE.", variableDefiner(true));

defineSpecialForm(
  "unwind-protect",
  1,
  "Evaluate BODYFORM, then UNWINDFORMS however it ends.",
  (compiler, args, use) =>
    compiler.withScope(true, () => {
      const state = compiler.constant(stack);
      const top = compiler.temporary(`${state}.top`);
      const [statements, last] = compiler.withFunction(() => compiler.sequence(args.slice(1), "effect"));
      compiler.emit(
        `${compiler.constant(pushUnwinder)}({unwind(){${state}.top=${top};${statements}${last}}});`,
      );
      return compiler.compile(args[0]!, use);
    }),
);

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
  return `try{${body}}catch(e){${onExit(exit)}}finally{${
    compiler.constant(handlers)
  }.innermost=${handler}.next}`;
}

defineSpecialForm("catch", 1, "Evaluate BODY, which a `throw' to TAG may end.", (compiler, args, use) => {
  const tag = compiler.settle(compiler.compile(args[0]!, "value"));
  const target = {
    tag: constantValue(args[0]!),
    label: compiler.unit.fresh("L"),
    result: compiler.temporary(),
  };
  compiler.context.catches.push(target);
  const body = compiler.into(target.result, () => compiler.sequence(args.slice(1), "value"));
  compiler.context.catches.pop();
  const guarded = handling(
    compiler,
    HandlerKind.Catch,
    tag,
    body,
    (exit) => `${target.result}=${exit}.value`,
  );
  compiler.emit(`${target.label}:${guarded}`);
  return compiler.fromValue(target.result, use);
});

defineSpecialForm(
  "condition-case",
  2,
  "Evaluate BODYFORM; the first of HANDLERS that fits takes an error.",
  (compiler, args, use) => {
    const variable = arg.symbol.check(args[0]!).lisp;
    const clauses = args.slice(2).filter((clause) => clause !== null).map((clause) =>
      clause instanceof Cons && (isSymbol(clause.car) || clause.car instanceof Cons)
        ? clause
        : error(`Invalid condition handler: ${printToText(clause, true)}`)
    );
    const success = clauses.findLast((clause) => clause.car === intern(":success"));
    const failures = clauses.filter((clause) => clause.car !== intern(":success"));
    const result = compiler.temporary(), exit = compiler.temporary("null");
    const run = (clause: Cons, value: string): string =>
      compiler.into(result, () =>
        compiler.withScope(variable !== null && !compiler.lexical, () => {
          if (variable !== null) compiler.bindVariable(variable, value, !compiler.lexical);
          return compiler.sequence(listToArray(clause.cdr), "value");
        }));
    const body = compiler.into(result, () => compiler.compile(args[1]!, "value"));
    const conditions = compiler.constant(failures.map((clause) => clause.car));
    compiler.emit(
      handling(compiler, HandlerKind.ConditionCase, conditions, body, (claimed) => `${exit}=${claimed}`),
    );
    compiler.emit(`if(${exit}===null){${success === undefined ? "" : run(success, result)}}`);
    failures.forEach((clause, n) =>
      compiler.emit(`else if(${exit}.clause===${n}){${run(clause, `${exit}.value`)}}`)
    );
    return compiler.fromValue(result, use);
  },
);
