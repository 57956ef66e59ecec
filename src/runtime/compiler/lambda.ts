/** Compiles functions. */
import { growStack } from "../call-depth.ts";
import { TopLevelForm } from "../top-level-form.ts";
import { FRAME_SIZE, frameSlots, INLINE_ARGUMENTS, stack } from "../frames.ts";
import { Closure, countedParameters, refuseArguments } from "../functions.ts";
import { computedDoc, type Lambda, parseLambda, parseParameters, type Signature } from "../lambda.ts";
import { listToArray } from "../lists.ts";
import { emptyEnvironment } from "../macros.ts";
import { services } from "../services.ts";
import { signal } from "../signals.ts";
import { Cons, listFrom, type NativeFunction, type Sym, type Value } from "../values.ts";
import { Compiler, mentions } from "./compiler.ts";

function invalidFunction(callee: Value): never {
  signal("invalid-function", callee);
}

/** The JavaScript for a function's body, which checks the argument count and keeps a frame. */
function functionBody(
  compiler: Compiler,
  lambda: Lambda,
  signature: Signature,
  self: string,
): [string, string] {
  const { fixed, required, rest } = signature;
  const state = compiler.constant(stack), slots = compiler.constant(frameSlots);
  const refuse = compiler.constant(refuseArguments), names = fixed.map((_, n) => `a${n}`);
  const [formals, check] = countedParameters(required, fixed.length, rest !== null, refuse, self);
  const others = `a${fixed.length}`;
  const stores = rest === null && fixed.length <= INLINE_ARGUMENTS
    ? [`${fixed.length}`, ...names]
    : ["-1", rest === null ? `[${names}]` : fixed.length === 0 ? others : `[${names},...${others}]`];
  compiler.emit(
    `${check}const f=${state}.top;if(f>=${state}.limit)${compiler.constant(growStack)}();` +
      `${state}.top=f+${FRAME_SIZE};${slots}[f]=${self};` +
      stores.map((value, n) => `${slots}[f+${n + 1}]=${value};`).join(""),
  );
  // Parameters are lexical even where they are named like special variables.
  const body = (): string => {
    fixed.forEach((symbol, n) =>
      compiler.bindVariable(symbol, n < required ? names[n]! : `${names[n]}??null`, !compiler.lexical)
    );
    if (rest !== null) {
      compiler.bindVariable(rest, `${compiler.constant(listFrom)}(${others})`, !compiler.lexical);
    }
    return compiler.sequence(listToArray(lambda.body), "value");
  };
  const result = compiler.lexical ? compiler.settle(body()) : compiler.withScope(true, body);
  compiler.emit(`${state}.top=f;`);
  return [formals, result];
}

/** A JavaScript function expression, and the lexical variables from outside that it uses. */
function compileFunction(compiler: Compiler, lambda: Lambda, self: string): [code: string, captured: Sym[]] {
  const signature = parseParameters(lambda.parameters);
  let formals = "";
  const [statements, result, context] = compiler.withFunction(() => {
    if (signature === null) return compiler.invoke(invalidFunction, self);
    for (const { symbol } of lambda.interactive === null ? [] : compiler.bindings) {
      if (mentions([lambda.interactive], symbol)) compiler.lookUp(symbol);
    }
    let value: string;
    [formals, value] = functionBody(compiler, lambda, signature, self);
    return value;
  });
  return [
    `function F(${formals}){${statements}return ${result}}`,
    compiler.bindings.filter((binding) => context.captured.has(binding)).map(({ symbol }) => symbol),
  ];
}

function environmentOf(symbols: Sym[], values: Value[]): Value {
  return listFrom(symbols.map((symbol, n) => new Cons(symbol, values[n]!)));
}

function withDoc(lambda: Lambda, doc: Value): Lambda {
  return { ...lambda, doc };
}

/** `(function (lambda ...))` inside compiled code. */
export function compileClosure(compiler: Compiler, form: Cons): string {
  const lambda = parseLambda(form, compiler.topLevel, compiler.bindings.some(({ place }) => place !== null));
  const doc = computedDoc(lambda);
  const source = doc === undefined
    ? compiler.constant(lambda)
    : compiler.invoke(withDoc, compiler.constant(lambda), compiler.compile(doc, "value"));
  const self = compiler.unit.fresh("c");
  const [code, captured] = compileFunction(compiler, lambda, self);
  const values = captured.map((symbol) => compiler.lookUp(symbol)!.read);
  const environment = captured.length === 0
    ? compiler.constant(compiler.lexical ? emptyEnvironment : null)
    : `()=>${compiler.constant(environmentOf)}(${compiler.constant(captured)},[${values}])`;
  compiler.emit(`const ${self}=new ${compiler.constant(Closure)}(${source},${environment},${code});`);
  return self;
}

function compilerFor({ environment, lambda }: Closure): Compiler {
  return Compiler.within(environment, lambda.topLevel ??= new TopLevelForm(false));
}

/** The variables of a closure's environment that its code uses. */
export function capturedVariables(closure: Closure): Sym[] {
  return compileFunction(compilerFor(closure), closure.lambda, "null")[1];
}

services.compile = (closure) =>
  closure.lambda.spot.code(listToArray(closure.environment), closure, () => {
    const compiler = compilerFor(closure);
    return compiler.finish<NativeFunction>(compileFunction(compiler, closure.lambda, "self")[0]);
  });
