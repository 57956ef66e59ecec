/** Function objects, function cells and calls. */
import { compilation, HEAT_OF_A_CALL, HOT } from "./hot-spot.ts";
import { type Lambda, parseLambda, signatureOf } from "./lambda.ts";
import { type Parameter, unchecked } from "./parameters.ts";
import { services } from "./services.ts";
import { signal } from "./signals.ts";
import { str } from "./strings.ts";
import { intern } from "./symbols.ts";
import { Cons, LispObject, type NativeFunction, nilSymbol, Sym, t, type Value } from "./values.ts";
import { loadingBundled } from "./variables.ts";

export const macroSymbol: Sym = intern("macro");
export const lambdaSymbol: Sym = intern("lambda");
export const autoloadSymbol: Sym = intern("autoload");

/** What a built-in may return: a boolean or nothing stands for t or nil, and a string for `str` of it. */
export type Result = Value | boolean | string | void;

function toLisp(result: Result): Value {
  if (typeof result === "object" || typeof result === "number") return result;
  if (typeof result === "string") return str(result);
  return result === true ? t : result === false || result === undefined ? null : result;
}

/** Emacs's own library is compiled, so its errors give (REQUIRED . FIXED) where a script's give the source. */
function arityCulprit(closure: Closure): Value {
  const { lambda } = closure;
  const signature = lambda.topLevel?.bundled ? signatureOf(lambda) : null;
  return signature === null ? lambda.quoted ?? closure : new Cons(signature.required, signature.fixed.length);
}

export function wrongArgumentCount(callee: Value, count: number): never {
  signal("wrong-number-of-arguments", callee instanceof Closure ? arityCulprit(callee) : callee, count);
}

/** For generated code: `code`, which runs for `callee`, has been given too many or too few arguments. */
export function refuseArguments(callee: Value, code: NativeFunction): never {
  wrongArgumentCount(callee, code.arguments.length);
}

/**
 * The parameter list of a generated function `F`, and the statement that checks how many arguments it got. They
 * are `a0`, `a1` and so on, undefined when left out; with `rest`, the one after the `fixed` ones is an array.
 *
 * Any mention of `arguments` makes V8 allocate in each call until the last of its compilers has had its turn. So a
 * spare parameter catches a surplus, and only then does `refuse` count, which needs `F` not to be strict.
 */
export function countedParameters(
  required: number,
  fixed: number,
  rest: boolean,
  refuse: string,
  callee: string,
): [formals: string, check: string] {
  const formals = Array.from({ length: fixed }, (_, n) => `a${n}`),
    faults = rest ? [] : [`a${fixed}!==void 0`];
  if (required > 0) faults.push(`a${required - 1}===void 0`);
  formals.push(rest ? `...a${fixed}` : `a${fixed}`);
  return [formals.join(), faults.length === 0 ? "" : `if(${faults.join("||")})${refuse}(${callee},F);`];
}

/** More arguments than this might not fit the JavaScript stack. */
const MOST_SPREAD = 30_000;

/** A built-in function. */
export class Subr extends LispObject {
  /** The `interactive` specification of a command, as Lisp source. */
  interactive: string | null = null;
  #code: NativeFunction | null = null;
  #invocations = 0;
  #minArgs = -1;

  constructor(
    readonly name: string,
    readonly parameters: readonly Parameter<unknown>[],
    readonly doc: string,
    readonly body: (...args: never[]) => Result,
  ) {
    super();
  }

  get typeName(): string {
    return "subr";
  }

  override describe(): string {
    return `subr ${this.name}`;
  }

  get minArgs(): number {
    if (this.#minArgs < 0) this.#minArgs = this.parameters.filter(({ kind }) => kind === "required").length;
    return this.#minArgs;
  }

  get maxArgs(): number {
    const { length } = this.parameters;
    return length > 0 && this.parameters[length - 1]!.kind === "rest" ? Infinity : length;
  }

  /** Each built-in gets checking code of its own, so that V8 specialises and inlines it. */
  get code(): NativeFunction {
    return this.#code ??= this.#generate();
  }

  #generate(): NativeFunction {
    const { parameters } = this, rest = parameters.at(-1)?.kind === "rest";
    const [formals, check] = countedParameters(
      this.minArgs,
      parameters.length - Number(rest),
      rest,
      "fail",
      "self",
    );
    const actuals = parameters.map(({ kind, check }, n) => {
      const actual = kind === "optional" ? `a${n}??null` : `a${n}`;
      return check === unchecked ? actual : `c${n}(${actual})`;
    });
    const source = `return function F(${formals}){${check}return toLisp(body(${actuals}))}`;
    const factory = new Function(
      "self",
      "body",
      "fail",
      "toLisp",
      ...parameters.map((_, n) => `c${n}`),
      source,
    );
    return factory(this, this.body, refuseArguments, toLisp, ...parameters.map(({ check }) => check));
  }

  /** Calls it with any number of arguments, and generates its code only if that happens often. */
  invoke(args: Value[]): Value {
    if (++this.#invocations > 4 * HOT && args.length < MOST_SPREAD) return this.code(...args);
    if (args.length < this.minArgs || args.length > this.maxArgs) wrongArgumentCount(this, args.length);
    const { parameters } = this, checked = new Array<unknown>(parameters.length);
    for (let n = 0; n < checked.length; n++) {
      const { kind, check } = parameters[n]!;
      checked[n] = check(kind === "rest" ? args.slice(n) : args[n] ?? null);
    }
    return toLisp(this.body(...checked as never[]));
  }
}

/** The function cell of a special form; `special-forms/` holds its meaning. */
export class SpecialForm extends Subr {
  constructor(name: string, readonly required: number, doc: string) {
    super(name, [], doc, () => null);
  }

  override get minArgs(): number {
    return this.required;
  }

  override get maxArgs(): number {
    return Infinity;
  }
}

/** A function written in Lisp. */
export class Closure extends LispObject {
  declare readonly lambda: Lambda;
  declare code: NativeFunction | null;
  /** The `compilation.epoch` up to which `code` holds. */
  declare epoch: number;
  /** The name under which backtraces show it. */
  declare name: Sym | null;
  /** The lexical environment as an alist (nil for dynamic binding), or a function that builds it. */
  declare private readonly captured: Value | (() => Value);

  /** Without `code`, the closure is compiled once it is hot. */
  constructor(lambda: Lambda, captured: Value | (() => Value), code: NativeFunction | null = null) {
    super();
    this.lambda = lambda;
    this.code = code;
    this.epoch = code === null ? -1 : 0x3fffffff;
    this.name = null;
    this.captured = captured;
  }

  get typeName(): string {
    return "interpreted-function";
  }

  get environment(): Value {
    return typeof this.captured === "function" ? this.captured() : this.captured;
  }

  /** What `aref` and the printer see. */
  get slots(): Value[] {
    return services.closureSlots(this);
  }

  override equals(other: LispObject, equal: (a: Value, b: Value) => boolean): boolean {
    if (!(other instanceof Closure)) return false;
    // Finding the slots expands macros, which two functions that are written differently are spared.
    const unlike = this.lambda.topLevel?.loaded === other.lambda.topLevel?.loaded &&
      !equal(this.lambda.body, other.lambda.body);
    return !unlike && equal(this.slots, other.slots);
  }
}

/** The contents of a symbol's function cell. */
export function symbolFunction(symbol: Sym): Value {
  while (symbol.deferred !== null && symbol.deferred.definition !== null) {
    const source = symbol.deferred.definition;
    services.preload(source);
    if (symbol.deferred.definition === source) symbol.deferred.definition = null;
  }
  return symbol.definition;
}

/** Whether the function cell is filled, found without loading anything. */
export function isFbound(symbol: Sym): boolean {
  return symbol.definition !== null || (symbol.deferred?.definition ?? null) !== null;
}

export function isMacro(definition: Value): definition is Cons {
  return definition instanceof Cons && definition.car === macroSymbol;
}

/** A time that a symbol became or ceased to be a certain macro, with what it was before. */
export interface MacroChange {
  readonly moment: number;
  readonly former: Value;
}

export const macroChanges = { count: 0, bySymbol: new Map<Sym, MacroChange[]>() };

export function setFunction(symbol: Sym, definition: Value): void {
  if (symbol === nilSymbol && definition !== null) signal("setting-constant", null);
  for (let link = definition; link instanceof Sym; link = link.definition) {
    if (link === symbol) signal("cyclic-function-indirection", symbol);
  }
  if (definition instanceof Closure) definition.name ??= symbol;
  if (symbol.deferred !== null) symbol.deferred.definition = null;
  if (isMacro(definition) || isMacro(symbol.definition)) {
    const changes = macroChanges.bySymbol.get(symbol) ?? [];
    changes.push({ moment: macroChanges.count++, former: symbol.definition });
    macroChanges.bySymbol.set(symbol, changes);
  }
  if (symbol.inlined) discardCompiledCode();
  symbol.inlined = false;
  symbol.definition = definition;
  symbol.unlink();
  linkedAliases.get(symbol)?.forEach((alias) => alias.unlink());
}

/** Follows function aliases. */
export function indirectFunction(value: Value): Value {
  while (value instanceof Sym) value = symbolFunction(value);
  return value;
}

export function isAutoload(definition: Value): boolean {
  return definition instanceof Cons && definition.car === autoloadSymbol;
}

const lambdaClosures = new WeakMap<Cons, Closure>();
const linkedSymbols = new Set<Sym>();
/** For a symbol, those whose `call` was found by way of it. */
const linkedAliases = new Map<Sym, Set<Sym>>();

/** The function that a call of `callee` runs, given the `definition` at the end of its aliases. */
export function resolveFunction(definition: Value, callee: Value): Closure | Subr {
  if (definition instanceof Closure) return definition;
  if (definition instanceof SpecialForm) signal("invalid-function", definition);
  if (definition instanceof Subr) return definition;
  if (definition === null) signal("void-function", callee);
  if (definition instanceof Cons && definition.car === lambdaSymbol) {
    let closure = lambdaClosures.get(definition);
    if (closure === undefined) {
      lambdaClosures.set(
        definition,
        closure = new Closure({ ...parseLambda(definition), quoted: definition }, null),
      );
    }
    return closure;
  }
  if (!(isAutoload(definition) && callee instanceof Sym)) signal("invalid-function", callee);
  services.autoload(definition as Cons, callee);
  return resolveFunction(indirectFunction(callee), callee);
}

/** Null while the closure is not worth compiling. */
function compiledCode(closure: Closure): NativeFunction | null {
  if (closure.epoch >= compilation.epoch) return closure.code;
  if (closure.lambda.spot.heat < HOT) return null;
  closure.code = services.compile(closure);
  if (closure.code !== null) closure.epoch = compilation.epoch;
  return closure.code;
}

function callClosure(closure: Closure, args: Value[]): Value {
  const code = compiledCode(closure);
  return code === null ? services.interpret(closure, args) : code(...args);
}

/** The JavaScript function that calls `callee`. Take it once, outside a loop that calls it often. */
export function callable(callee: Value): NativeFunction {
  const definition = callee instanceof Sym ? callee.definition : callee;
  if (definition instanceof Closure && definition.epoch >= compilation.epoch) return definition.code!;
  return codeOf(resolveFunction(indirectFunction(callee), callee));
}

/** `callable`, for a function that is about to be called this many times. */
export function callableFor(calls: number, callee: Value): NativeFunction {
  const definition = callee instanceof Sym ? callee.definition : callee;
  if (definition instanceof Closure && calls * HEAT_OF_A_CALL >= HOT && !compilation.sparesPrograms) {
    if (definition.lambda.spot.heat >= 0) definition.lambda.spot.heat = HOT;
  }
  return callable(callee);
}

function codeOf(target: Closure | Subr): NativeFunction {
  if (target instanceof Subr) return target.code;
  const interpreted: NativeFunction = (...args) => services.interpret(target, args);
  return compiledCode(target) ?? ((...args) => (compiledCode(target) ?? interpreted)(...args));
}

function link(symbol: Sym, code: NativeFunction): void {
  symbol.call = code;
  linkedSymbols.add(symbol);
  for (let target = symbol.definition; target instanceof Sym; target = target.definition) {
    linkedAliases.set(target, (linkedAliases.get(target) ?? new Set()).add(symbol));
  }
}

services.link = (symbol) => {
  const target = resolveFunction(indirectFunction(symbol), symbol), code = codeOf(target);
  if (target instanceof Subr || code === target.code) link(symbol, code);
  return code;
};

/** Links a symbol ahead of its first call, since V8 inlines only a call that has always had one target. */
export function linkIfReady(symbol: Sym): void {
  let target = symbol.definition;
  while (target instanceof Sym) target = target.definition;
  if (target instanceof Subr) link(symbol, target.code);
  else if (target instanceof Closure && target.epoch >= compilation.epoch) link(symbol, target.code!);
}

function discardCompiledCode(): void {
  compilation.epoch++;
  for (const linked of linkedSymbols) linked.unlink();
  linkedSymbols.clear();
}

/** Makes a variable special, and has code that bound it lexically compiled again. */
export function declareSpecial(symbol: Sym): void {
  const reachesLibrary = symbol.declaredByProgram && loadingBundled.value !== null;
  if (symbol.boundLexically && (!symbol.special || reachesLibrary)) discardCompiledCode();
  symbol.declaredByProgram = loadingBundled.value === null && (symbol.declaredByProgram || !symbol.special);
  symbol.special = true;
}

export function funcall(callee: Value, ...args: Value[]): Value {
  return callee instanceof Sym ? callee.call(...args) : callable(callee)(...args);
}

export function apply(callee: Value, args: Value[]): Value {
  const target = resolveFunction(indirectFunction(callee), callee);
  if (target instanceof Subr) return target.invoke(args);
  return args.length > MOST_SPREAD ? services.interpret(target, args) : callClosure(target, args);
}

/** `functionp`. */
export function isFunction(value: Value): boolean {
  const definition = indirectFunction(value);
  if (definition instanceof Cons) {
    if (definition.car !== autoloadSymbol || !(value instanceof Sym)) return definition.car === lambdaSymbol;
    let type: Value = definition;
    for (let skipped = 0; skipped < 4; skipped++) type = type instanceof Cons ? type.cdr : null;
    return !(type instanceof Cons) || type.car === null;
  }
  return definition instanceof Closure ||
    (definition instanceof Subr && !(definition instanceof SpecialForm));
}
