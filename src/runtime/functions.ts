/** Function objects, function cells and calls. */
import { type Parameter, unchecked } from "./parameters.ts";
import { services } from "./services.ts";
import { signal } from "./signals.ts";
import { str } from "./strings.ts";
import { intern } from "./symbols.ts";
import { Cons, LispObject, type NativeFunction, nilSymbol, Sym, t, type Value } from "./values.ts";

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

export function wrongArgumentCount(callee: Value, count: number): never {
  signal("wrong-number-of-arguments", callee, count);
}

/** A built-in function. */
export class Subr extends LispObject {
  /** The `interactive` specification of a command, as Lisp source. */
  interactive: string | null = null;
  #code: NativeFunction | null = null;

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
    return this.parameters.filter(({ kind }) => kind === "required").length;
  }

  get maxArgs(): number {
    return this.parameters.at(-1)?.kind === "rest" ? Infinity : this.parameters.length;
  }

  /** Each built-in gets checking code of its own, so that V8 specialises and inlines it. */
  get code(): NativeFunction {
    return this.#code ??= this.#generate();
  }

  #generate(): NativeFunction {
    const { parameters, minArgs, maxArgs } = this;
    const formals = parameters.map(({ kind }, n) =>
      kind === "rest" ? `...a${n}` : kind === "optional" ? `a${n}=null` : `a${n}`
    );
    const actuals = parameters.map(({ check }, n) => check === unchecked ? `a${n}` : `c${n}(a${n})`);
    const source = `"use strict";return function(${formals}){const n=arguments.length;` +
      `if(n<${minArgs}||n>${maxArgs})fail(self,n);return toLisp(body(${actuals}))}`;
    const factory = new Function(
      "self",
      "body",
      "fail",
      "toLisp",
      ...parameters.map((_, n) => `c${n}`),
      source,
    );
    return factory(this, this.body, wrongArgumentCount, toLisp, ...parameters.map(({ check }) => check));
  }

  /** Calls a variadic built-in with more arguments than the JavaScript stack could hold. */
  applyVariadic(args: Value[]): Value {
    const checked = this.parameters.map(({ kind, check }, n) =>
      check(kind === "rest" ? args.slice(n) : args[n]!)
    );
    return toLisp(this.body(...checked as never[]));
  }
}

/** The function cell of a special form; the compiler holds its meaning. */
export class SpecialForm extends Subr {
  constructor(name: string, readonly required: number, doc: string) {
    super(name, [], doc, () => null);
  }

  override get minArgs(): number {
    return this.required;
  }
}

/** The source of a function, which all closures made from one `lambda` share. */
export interface Lambda {
  readonly parameters: Value;
  readonly body: Value;
  readonly doc: Value;
  /** The whole `(interactive ...)` form, or nil. */
  readonly interactive: Value;
}

/** Bumped when compiled code may have taken a now special variable for a lexical one. */
export const compilation = { epoch: 0 };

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

  /** Without `code`, the closure is compiled when first called. */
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

  /** What `aref` and the printer see, as in `#[ARGS BODY ENV nil DOC INTERACTIVE]`. */
  get slots(): Value[] {
    const { parameters, body, doc, interactive } = this.lambda;
    const slots = [parameters, body, this.environment];
    if (doc !== null || interactive !== null) slots.push(null, doc);
    if (interactive instanceof Cons) slots.push(interactive.cdr instanceof Cons ? interactive.cdr.car : null);
    return slots;
  }

  override equals(other: LispObject, equal: (a: Value, b: Value) => boolean): boolean {
    return other instanceof Closure && equal(this.slots, other.slots);
  }
}

/** The contents of a symbol's function cell. */
export function symbolFunction(symbol: Sym): Value {
  if (symbol.deferred !== null && symbol.deferred.definition !== null) {
    services.preload(symbol.deferred.definition);
  }
  return symbol.definition;
}

/** Whether the function cell is filled, found without loading anything. */
export function isFbound(symbol: Sym): boolean {
  return symbol.definition !== null || (symbol.deferred?.definition ?? null) !== null;
}

export function setFunction(symbol: Sym, definition: Value): void {
  if (symbol === nilSymbol && definition !== null) signal("setting-constant", null);
  for (let link = definition; link instanceof Sym; link = link.definition) {
    if (link === symbol) signal("cyclic-function-indirection", symbol);
  }
  if (definition instanceof Closure) definition.name ??= symbol;
  if (symbol.deferred !== null) symbol.deferred.definition = null;
  symbol.definition = definition;
  symbol.unlink();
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

/** The JavaScript function that calls `callee`. Take it once, outside a loop that calls it often. */
export function callable(callee: Value): NativeFunction {
  if (callee instanceof Closure && callee.epoch >= compilation.epoch) return callee.code!;
  if (
    callee instanceof Sym && callee.definition instanceof Subr && !(callee.definition instanceof SpecialForm)
  ) {
    return callee.definition.code;
  }
  return resolveCallable(callee);
}

function resolveCallable(callee: Value): NativeFunction {
  const definition = indirectFunction(callee);
  if (definition === null) signal("void-function", callee);
  if (definition instanceof Closure) {
    if (definition.epoch < compilation.epoch) {
      definition.code = services.compile(definition);
      definition.epoch = compilation.epoch;
    }
    return definition.code!;
  }
  if (definition instanceof SpecialForm) signal("invalid-function", definition);
  if (definition instanceof Subr) return definition.code;
  if (definition instanceof Cons && definition.car === lambdaSymbol) {
    let closure = lambdaClosures.get(definition);
    if (closure === undefined) lambdaClosures.set(definition, closure = services.closureOfLambda(definition));
    return callable(closure);
  }
  if (isAutoload(definition) && callee instanceof Sym) {
    services.autoload(definition as Cons, callee);
    return callable(callee);
  }
  signal("invalid-function", callee);
}

services.link = (symbol) => {
  const code = callable(symbol);
  const target = symbol.definition;
  linkedSymbols.add(symbol);
  // An alias must follow later changes to its target.
  symbol.call = target instanceof Sym ? (...args) => target.call(...args) : code;
  return code;
};

/** Makes a variable special, and has code that bound it lexically compiled again. */
export function declareSpecial(symbol: Sym): void {
  if (symbol.boundLexically && !symbol.special) {
    compilation.epoch++;
    for (const linked of linkedSymbols) linked.unlink();
    linkedSymbols.clear();
  }
  symbol.special = true;
}

export function funcall(callee: Value, ...args: Value[]): Value {
  return callee instanceof Sym ? callee.call(...args) : callable(callee)(...args);
}

export function apply(callee: Value, args: Value[]): Value {
  if (args.length > 1000) {
    const definition = indirectFunction(callee);
    if (definition instanceof Subr && definition.maxArgs === Infinity) return definition.applyVariadic(args);
  }
  return callable(callee)(...args);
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
