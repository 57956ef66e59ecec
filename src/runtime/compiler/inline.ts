/**
 * Calls of built-ins that the compiler treats specially, for as long as they are not redefined.
 *
 * The common case of each is written out in place, so that V8 learns the types of each use separately.
 */
import * as arithmetic from "../arithmetic.ts";
import { variable } from "../define.ts";
import { equal } from "../equality.ts";
import { callable, macroSymbol } from "../functions.ts";
import { assq, car, carSafe, cdr, cdrSafe, memq } from "../lists.ts";
import { constantValue } from "../macros.ts";
import { aref, aset, nth, nthcdr, sequenceLength } from "../sequences.ts";
import { stringEqual, stringLessp } from "../string-order.ts";
import { LispString } from "../strings.ts";
import { Cons, isSymbol, listFrom, type Sym, type Value } from "../values.ts";
import { type Compiler, inliners } from "./compiler.ts";

type Primitive<T> = (...args: never[]) => T;

function inlineCall(name: string, primitive: Primitive<Value>): void {
  inliners.set(
    name,
    (compiler, args, use) => compiler.fromValue(compiler.invoke(primitive, ...compiler.operands(args)), use),
  );
}

function inlineTest(name: string, primitive: Primitive<boolean>): void {
  inliners.set(
    name,
    (compiler, args, use) => compiler.fromTest(compiler.invoke(primitive, ...compiler.operands(args)), use),
  );
}

function areNumbers(...operands: string[]): string {
  return operands.filter((operand) => !/^\d/.test(operand)).map((operand) => `typeof ${operand}==="number"`)
    .join("&&") || "true";
}

/** An operation on two JavaScript numbers: its result, and when that is the right one. `spare` is a variable. */
type NumberCase = (a: string, b: string, spare: string) => [result: string, condition?: string];

/** An operator whose result is exact if it fits 32 bits. */
function exactIfSmall(operator: string): NumberCase {
  return (a, b, spare) => [`${spare}|0`, `((${spare}=${a}${operator}${b})|0)===${spare}`];
}

function numberOperation(
  compiler: Compiler,
  fast: NumberCase,
  slow: Primitive<unknown>,
  a: string,
  b: string,
  spare: string,
): string {
  const [result, condition] = fast(a, b, spare);
  return `(${areNumbers(a, b)}${condition === undefined ? "" : `&&${condition}`}?${result}:${
    compiler.invoke(slow, a, b)
  })`;
}

/** `most` limits the arguments of an operation that does not simply fold. */
function inlineArithmetic(name: string, slow: Primitive<Value>, fast: NumberCase, most = 8): void {
  inliners.set(name, (compiler, args, use) => {
    if (args.length < 2 || args.length > most) return null;
    const folded = compiler.withOperands(
      args,
      2,
      ([first, ...others], total, spare) =>
        others.map((operand, n) =>
          `${total}=${numberOperation(compiler, fast, slow, n === 0 ? first! : total, operand, spare)}`
        ).join(),
    );
    return compiler.fromValue(folded, use);
  });
}

inlineArithmetic("+", arithmetic.add, exactIfSmall("+"));
inlineArithmetic("-", arithmetic.subtract, exactIfSmall("-"));
inlineArithmetic("*", arithmetic.multiply, exactIfSmall("*"));
inlineArithmetic("/", arithmetic.divide, (a, b) => [`${a}/${b}|0`, `${b}>0&&(${a}|0)===${a}`], 2);
inlineArithmetic("%", arithmetic.remainder, (a, b) => [`${a}%${b}`, `${a}>=0&&${b}>0`]);
inlineArithmetic("mod", arithmetic.modulo, (a, b) => [`${a}%${b}`, `${a}>=0&&${b}>0`]);
inlineArithmetic("min", arithmetic.minimum, (a, b) => [`(${b}<${a}?${b}:${a})`]);
inlineArithmetic("max", arithmetic.maximum, (a, b) => [`(${b}>${a}?${b}:${a})`]);

for (const [name, operation] of [["1+", "+"], ["1-", "-"]] as const) {
  inliners.set(
    name,
    (compiler, args, use, form) => inliners.get(operation)!(compiler, [...args, 1], use, form),
  );
}

function inlineComparison(name: string, operator: string, slow: Primitive<boolean>): void {
  inliners.set(name, (compiler, args, use) => {
    if (args.length !== 2) return null;
    const fast: NumberCase = (a, b) => [a + operator + b];
    return compiler.fromTest(
      compiler.withOperands(args, 0, ([a, b]) => numberOperation(compiler, fast, slow, a!, b!, "")),
      use,
    );
  });
}

inlineComparison("=", "===", arithmetic.numEqual);
inlineComparison("<", "<", arithmetic.lessThan);
inlineComparison("<=", "<=", arithmetic.lessOrEqual);
inlineComparison(">", ">", arithmetic.greaterThan);
inlineComparison(">=", ">=", arithmetic.greaterOrEqual);

inliners.set("zerop", (compiler, args, use, form) => inliners.get("=")!(compiler, [0, ...args], use, form));

// Only a cons has these properties, and looking for one is quicker than `instanceof`.
for (const [name, slow] of Object.entries({ car, cdr })) {
  inliners.set(name, (compiler, args, use) =>
    compiler.fromValue(
      compiler.withOperands(args, 1, ([list], part) =>
        `(${part}=(${list})?.${name})!==undefined?${part}:${compiler.invoke(slow, list!)}`),
      use,
    ));
}

function isVectorIndex(compiler: Compiler, vector: string, index: string): string {
  return `${compiler.constant(Array.isArray)}(${vector})&&${
    areNumbers(index)
  }&&${index}>=0&&${index}<(${vector}).length`;
}

inliners.set("aref", (compiler, args, use) =>
  compiler.fromValue(
    compiler.withOperands(args, 0, ([array, index]) =>
      `${isVectorIndex(compiler, array!, index!)}?${array}[${index}]:${
        compiler.invoke(aref, array!, index!)
      }`),
    use,
  ));
inliners.set("aset", (compiler, args, use) =>
  compiler.fromValue(
    compiler.withOperands(args, 0, ([array, index, value]) =>
      `${isVectorIndex(compiler, array!, index!)}?${array}[${index}]=${value}:${
        compiler.invoke(aset, array!, index!, value!)
      }`),
    use,
  ));

for (const [name, primitive] of Object.entries({ nth, nthcdr, memq, assq })) inlineCall(name, primitive);
inlineCall("length", sequenceLength);
inlineCall("car-safe", carSafe);
inlineCall("cdr-safe", cdrSafe);
inlineTest("symbolp", isSymbol);
inlineTest("equal", equal);
inlineTest("string-lessp", stringLessp);
inlineTest("string-equal", stringEqual);

function inlineInstanceTest(name: string, type: unknown, negated = false): void {
  inliners.set(name, (compiler, [object], use) => {
    const test = `(${compiler.compile(object!, "value")} instanceof ${compiler.constant(type)})`;
    return compiler.fromTest(negated ? `(!${test})` : test, use);
  });
}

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
