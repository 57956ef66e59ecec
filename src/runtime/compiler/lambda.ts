/** Compiles functions. */
import { defvar } from "../define.ts";
import { FRAME_SIZE, frameSlots, INLINE_ARGUMENTS, stack } from "../frames.ts";
import { Closure, type Lambda, wrongArgumentCount } from "../functions.ts";
import { carSafe, cdrSafe, listToArray } from "../lists.ts";
import { parseLambda, whileCompiling } from "../macros.ts";
import { arg } from "../parameters.ts";
import { services } from "../services.ts";
import { signal } from "../signals.ts";
import { intern } from "../symbols.ts";
import { Cons, list, listFrom, type NativeFunction, Sym, t, type Value } from "../values.ts";
import { Compiler, mentions } from "./compiler.ts";

const maxDepth = defvar("max-lisp-eval-depth", 1600, "How deeply Lisp functions may call each other.", {
  check: (value) => (stack.limit = 0, arg.integer.check(value)),
});
const depthReserve = defvar("lisp-eval-depth-reserve", 200, "The extra depth that error handlers may use.", {
  check: "integer",
});
let reserveInUse = 0;

/** The slow path of entering a function: makes room for its frame, or refuses the depth. */
function growStack(): void {
  const allowed = (Math.max(Number(maxDepth.value), 100) + reserveInUse) * FRAME_SIZE;
  if (stack.top >= allowed) {
    const former = reserveInUse;
    reserveInUse = Number(depthReserve.value);
    try {
      signal("excessive-lisp-nesting", stack.top / FRAME_SIZE + 1);
    } finally {
      reserveInUse = former;
      stack.limit = 0;
    }
  }
  while (frameSlots.length < 2 * (stack.top + FRAME_SIZE)) frameSlots.push(null);
  stack.limit = Math.min(allowed, frameSlots.length - FRAME_SIZE);
}

export interface Signature {
  readonly fixed: Sym[];
  readonly required: number;
  readonly rest: Sym | null;
}

const optionalMarker = intern("&optional"), restMarker = intern("&rest");

/** Null when the parameter list is malformed. */
export function parseParameters(parameters: Value): Signature | null {
  const fixed: Sym[] = [];
  let required: number | null = null, rest: Sym | null = null, wantsRest = false, tail = parameters;
  for (; tail instanceof Cons; tail = tail.cdr) {
    const name = tail.car;
    if (!(name instanceof Sym)) return null;
    if (name === optionalMarker || name === restMarker) {
      if (wantsRest || (name === optionalMarker && required !== null)) return null;
      required ??= fixed.length;
      wantsRest = name === restMarker;
    } else if (wantsRest) rest ??= name;
    else fixed.push(name);
  }
  return tail !== null || (wantsRest && rest === null)
    ? null
    : { fixed, required: required ?? fixed.length, rest };
}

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
  const spread = rest !== null || fixed.length > INLINE_ARGUMENTS;
  const state = compiler.constant(stack), slots = compiler.constant(frameSlots);
  const names = fixed.map((_, n) => spread ? `(a[${n}]??null)` : `a${n}`);
  const stores = spread ? ["-1", "a"] : ["n", ...names];
  compiler.emit(
    `const n=${spread ? "a" : "arguments"}.length,f=${state}.top;` +
      `if(n<${required}${rest === null ? `||n>${fixed.length}` : ""})${
        compiler.constant(wrongArgumentCount)
      }(${self},n);` +
      `if(f>=${state}.limit)${
        compiler.constant(growStack)
      }();${state}.top=f+${FRAME_SIZE};${slots}[f]=${self};` +
      stores.map((value, n) => `${slots}[f+${n + 1}]=${value};`).join(""),
  );
  // Parameters are lexical even where they are named like special variables.
  const result = compiler.withScope(!compiler.lexical, () => {
    fixed.forEach((symbol, n) => compiler.bindVariable(symbol, names[n]!, !compiler.lexical));
    if (rest !== null) {
      compiler.bindVariable(
        rest,
        `${compiler.constant(listFrom)}(a,null,${fixed.length})`,
        !compiler.lexical,
      );
    }
    return compiler.sequence(listToArray(lambda.body), "value");
  });
  compiler.emit(`${state}.top=f;`);
  return [spread ? "...a" : names.map((name, n) => n < required ? name : `${name}=null`).join(), result];
}

/** A JavaScript function expression, and the lexical variables from outside that it uses. */
function compileFunction(compiler: Compiler, lambda: Lambda, self: string): [code: string, captured: Sym[]] {
  const signature = parseParameters(lambda.parameters);
  let formals = "";
  const [statements, result, context] = compiler.withFunction(() => {
    if (signature === null) return compiler.invoke(invalidFunction, self);
    for (
      let binding = compiler.scope;
      lambda.interactive !== null && binding !== null;
      binding = binding.next
    ) {
      if (mentions([lambda.interactive], binding.symbol)) compiler.lookUp(binding.symbol);
    }
    let value: string;
    [formals, value] = functionBody(compiler, lambda, signature, self);
    return value;
  });
  return [
    `function(${formals}){${statements}return ${result}}`,
    [...context.captured].map(({ symbol }) => symbol),
  ];
}

export const emptyEnvironment: Value = list(t);

function environmentOf(symbols: Sym[], values: Value[]): Value {
  return listFrom(symbols.map((symbol, n) => new Cons(symbol, values[n]!)));
}

function withDoc(lambda: Lambda, doc: Value): Lambda {
  return { ...lambda, doc };
}

/** `(function (lambda ...))` inside compiled code. */
export function compileClosure(compiler: Compiler, form: Cons): string {
  const lambda = parseLambda(form);
  const source = lambda.doc instanceof Cons
    ? compiler.invoke(
      withDoc,
      compiler.constant(lambda),
      compiler.compile(carSafe(cdrSafe(lambda.doc)), "value"),
    )
    : compiler.constant(lambda);
  const self = compiler.unit.fresh("c");
  const [code, captured] = compileFunction(compiler, lambda, self);
  const values = captured.map((symbol) => compiler.lookUp(symbol)!.read);
  const environment = captured.length === 0
    ? compiler.constant(compiler.lexical ? emptyEnvironment : null)
    : `()=>${compiler.constant(environmentOf)}(${compiler.constant(captured)},[${values}])`;
  compiler.emit(`const ${self}=new ${compiler.constant(Closure)}(${source},${environment},${code});`);
  return self;
}

services.compile = (closure) =>
  whileCompiling(closure.environment !== null, () => {
    const compiler = Compiler.within(closure.environment, null);
    const [code] = compileFunction(compiler, closure.lambda, compiler.constant(closure));
    return compiler.unit.finish<NativeFunction>(`(${code})`, false);
  });

services.closureOfLambda = (form) => new Closure(parseLambda(form), null);
