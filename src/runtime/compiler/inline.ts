/** Calls of built-ins that the compiler treats specially, for as long as they are not redefined. */
import * as arithmetic from "../arithmetic.ts";
import { variable } from "../define.ts";
import { callable, macroSymbol } from "../functions.ts";
import { assq, car, carSafe, cdr, cdrSafe, memq } from "../lists.ts";
import { aref, aset, nth, nthcdr } from "../sequences.ts";
import { LispString } from "../strings.ts";
import { Cons, isSymbol, listFrom, type Sym, type Value } from "../values.ts";
import { inliners } from "./compiler.ts";
import { constantValue } from "./special-forms.ts";

type Primitive<T> = (...args: never[]) => T;

function inlineCall(name: string, primitive: Primitive<Value>): void {
  inliners.set(
    name,
    (compiler, args, use) =>
      args.length !== primitive.length
        ? null
        : compiler.fromValue(compiler.invoke(primitive, ...compiler.operands(args)), use),
  );
}

function inlineTest(name: string, primitive: Primitive<boolean>): void {
  inliners.set(
    name,
    (compiler, args, use) =>
      args.length !== primitive.length
        ? null
        : compiler.fromTest(compiler.invoke(primitive, ...compiler.operands(args)), use),
  );
}

function inlineFold(name: string, binary: Primitive<Value>, unary: Primitive<Value> | null = null): void {
  inliners.set(name, (compiler, args, use) => {
    if (args.length === 0 || (args.length === 1 && unary === null)) return null;
    const operands = compiler.operands(args);
    const folded = args.length === 1
      ? compiler.invoke(unary!, ...operands)
      : operands.reduce((left, right) => compiler.invoke(binary, left, right));
    return compiler.fromValue(folded, use);
  });
}

function inlineInstanceTest(name: string, type: unknown, negated = false): void {
  inliners.set(name, (compiler, [object], use) => {
    const test = `(${compiler.compile(object!, "value")} instanceof ${compiler.constant(type)})`;
    return compiler.fromTest(negated ? `(!${test})` : test, use);
  });
}

inlineFold("+", arithmetic.add);
inlineFold("-", arithmetic.subtract, arithmetic.negate);
inlineFold("*", arithmetic.multiply);
inlineFold("min", arithmetic.minimum);
inlineFold("max", arithmetic.maximum);
inlineCall("/", arithmetic.divide);
inlineCall("%", arithmetic.remainder);
inlineCall("mod", arithmetic.modulo);
inlineCall("1+", arithmetic.increment);
inlineCall("1-", arithmetic.decrement);
inlineTest("=", arithmetic.numEqual);
inlineTest("<", arithmetic.lessThan);
inlineTest("<=", arithmetic.lessOrEqual);
inlineTest(">", arithmetic.greaterThan);
inlineTest(">=", arithmetic.greaterOrEqual);

for (const [name, primitive] of Object.entries({ car, cdr, aref, aset, nth, nthcdr, memq, assq })) {
  inlineCall(name, primitive);
}
inlineCall("car-safe", carSafe);
inlineCall("cdr-safe", cdrSafe);
inlineTest("symbolp", isSymbol);
inlineInstanceTest("consp", Cons);
inlineInstanceTest("atom", Cons, true);
inlineInstanceTest("stringp", LispString);

inliners.set(
  "eq",
  (compiler, args, use) => compiler.fromTest(`(${compiler.operands(args).join("===")})`, use),
);

for (const name of ["null", "not"]) {
  inliners.set(
    name,
    (compiler, [object], use) => compiler.fromTest(`(!${compiler.compile(object!, "test")})`, use),
  );
}

inliners.set(
  "cons",
  (compiler, args, use) =>
    compiler.fromValue(`(new ${compiler.constant(Cons)}(${compiler.operands(args)}))`, use),
);

inliners.set("list", (compiler, args, use) => {
  const items = compiler.operands(args);
  const built = items.length > 8
    ? compiler.invoke(listFrom, `[${items}]`)
    : items.reduceRight((tail, item) => `(new ${compiler.constant(Cons)}(${item},${tail}))`, "null");
  return compiler.fromValue(built, use);
});

inliners.set("funcall", (compiler, args, use) => {
  const [callee, ...operands] = compiler.operands(args);
  return compiler.fromValue(`${compiler.invoke(callable, callee!)}(${operands})`, use);
});

// A JavaScript exception takes microseconds, so a `throw` that can see its `catch` jumps instead.
inliners.set("throw", (compiler, [tagForm, value], use) => {
  const tag = constantValue(tagForm!) ?? null;
  const target = compiler.context.catches.findLast((outer) => outer.tag === undefined || outer.tag === tag);
  if (tag === null || target?.tag !== tag) return null;
  compiler.emit(`${target.result}=${compiler.compile(value!, "value")};break ${target.label};`);
  return compiler.compile(null, use);
});

/** Notes that a call may change what later forms mean, when `defines` says so of its arguments. */
function watchDefiner(name: string, defines: (args: Value[]) => boolean): void {
  inliners.set(name, (compiler, args, use, form) => {
    const call = compiler.call(form.car as Sym, args, use);
    compiler.context.defines ||= defines(args);
    return call;
  });
}

const features = variable("features");

watchDefiner("load", () => true);
watchDefiner("function-put", () => true);
watchDefiner("custom-declare-variable", () => true);
watchDefiner("defvaralias", () => true);
watchDefiner("require", ([feature]) => memq(constantValue(feature!) ?? null, features.value) === null);
watchDefiner("defalias", ([, definition]) => constantValue(carSafe(cdrSafe(definition!))) === macroSymbol);
