/**
 * Declares built-in functions, macros and variables.
 *
 * ```ts
 * defun("string-suffix", [arg.text, optional(arg.natural)], "Return the last COUNT units of STRING.",
 *   (string, count) => string.slice(-(count ?? 1)));
 * ```
 *
 * The body's parameter names are the ones that help shows. Declarations run at every start-up, so they
 * must do no other work.
 */
import { bind } from "./bindings.ts";
import { macroSymbol, type Result, Subr } from "./functions.ts";
import type { Parameter } from "./parameters.ts";
import { wrongType } from "./signals.ts";
import { intern, putProperty } from "./symbols.ts";
import { bool, Cons, isInteger, type Sym, t, type Value } from "./values.ts";
import {
  assign,
  type Cell,
  findValue,
  redirectOf,
  scopes,
  setValue,
  type VariableScope,
} from "./variables.ts";

type Converted<P> = { -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never };
type Parameters = readonly Parameter<unknown>[];

function install(name: string, definition: Value): void {
  const symbol = intern(name);
  if (symbol.definition !== null) throw new Error(`${name} is declared twice`);
  symbol.definition = definition;
}

export function defun<const P extends Parameters>(
  name: string,
  parameters: P,
  doc: string,
  body: (...args: Converted<P>) => Result,
): Subr {
  const subr = new Subr(name, parameters, doc, body as unknown as Subr["body"]);
  install(name, subr);
  return subr;
}

/** Declares a command; `interactive` is the Lisp source of its specification, such as `'"p"'` or `"nil"`. */
export function defcommand<const P extends Parameters>(
  name: string,
  interactive: string,
  parameters: P,
  doc: string,
  body: (...args: Converted<P>) => Result,
): void {
  defun(name, parameters, doc, body).interactive = interactive;
}

/** Declares a macro; `indent` becomes its `lisp-indent-function`. */
export function defmacro<const P extends Parameters>(
  name: string,
  indent: Value,
  parameters: P,
  doc: string,
  expand: (...args: Converted<P>) => Value,
): void {
  install(name, new Cons(macroSymbol, new Subr(name, parameters, doc, expand as unknown as Subr["body"])));
  if (indent !== null) putProperty(intern(name), intern("lisp-indent-function"), indent);
}

export function defalias(name: string, target: string): void {
  install(name, intern(target));
}

export interface VariableOptions {
  /** "when-set": setting it makes it buffer-local. "always": every buffer has its own value. */
  local?: "when-set" | "always";
  /** For an "always" variable whose value lives elsewhere: a cell with accessors. */
  cell?: (scope: VariableScope) => Cell;
  /** A change of major mode keeps its local value. */
  permanent?: boolean;
  /** "boolean" stores t or nil; "integer" refuses other values; a function returns the value to store. */
  check?: "boolean" | "integer" | ((value: Value) => Value);
  constant?: boolean;
  /** For a name so common that lexical code must be free to use it for its own variables. */
  shadowable?: boolean;
}

/** TypeScript's handle on a special variable. */
export class Variable {
  constructor(readonly symbol: Sym) {}

  /** The current value; nil when void. */
  get value(): Value {
    const value = this.symbol.value;
    return value !== undefined ? value : findValue(this.symbol, scopes.current) ?? null;
  }

  set value(value: Value) {
    setValue(this.symbol, value);
  }

  get isSet(): boolean {
    return this.value !== null;
  }

  valueIn(scope: VariableScope): Value {
    return findValue(this.symbol, scope) ?? null;
  }

  setIn(scope: VariableScope, value: Value): void {
    assign(this.symbol, value, scope);
  }

  /** Binds it as `let` does. Call this inside `scoped`. */
  bind(value: Value): void {
    bind(this.symbol, value);
  }
}

const namedChecks = {
  boolean: (value: Value): Value => bool(value !== null),
  integer: (value: Value): Value => isInteger(value) ? value : wrongType("integerp", value),
};

/** The docstrings of built-in variables. */
export const variableDocs = new Map<Sym, string>();

export function defvar(name: string, value: Value, doc: string, options?: VariableOptions): Variable {
  const symbol = intern(name);
  if (variableDocs.has(symbol)) throw new Error(`${name} is declared twice`);
  variableDocs.set(symbol, doc);
  symbol.special = options?.shadowable !== true;
  symbol.value = value;
  if (options !== undefined && symbol.special) applyOptions(symbol, options);
  return new Variable(symbol);
}

function applyOptions(symbol: Sym, { local, cell, permanent, check, constant }: VariableOptions): void {
  const redirect = redirectOf(symbol);
  redirect.localized = redirect.automatic = local !== undefined;
  if (local === "always") redirect.makeCell = cell ?? (() => ({ value: redirect.defaultCell.value }));
  if (permanent) putProperty(symbol, intern("permanent-local"), t);
  redirect.check = typeof check === "string" ? namedChecks[check] : check ?? null;
  redirect.constant = constant ?? false;
}

/** A handle on a variable that is declared elsewhere, in TypeScript or in Lisp. */
export function variable(name: string): Variable {
  return new Variable(intern(name));
}
