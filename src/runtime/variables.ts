/**
 * The values of special variables.
 *
 * Binding is shallow: an ordinary variable's current value is `Sym.value`. One that is an alias, may be
 * buffer-local, is watched or checks its values has a `Redirect`, and takes the slow path.
 */
import { services } from "./services.ts";
import { signal } from "./signals.ts";
import { isSelfEvaluating } from "./symbols.ts";
import { type DeferredParts, type DeferredSource, LispObject, Sym, type Value } from "./values.ts";

/** A place for a value; `undefined` is void. */
export interface Cell {
  value: Value | undefined;
}

/** What holds local values. Buffers extend it. */
export abstract class VariableScope extends LispObject {
  /** Change it only through `makeLocal` and `killLocal`, which keep the caches true. */
  readonly locals: Map<Sym, Cell> = new Map();
  abstract get live(): boolean;
}

/** The current buffer, which `editor/` sets. */
export const scopes: { current: VariableScope | null } = { current: null };

/** A variable that Lisp cannot name: non-nil while the file being loaded is a bundled one. */
export const loadingBundled: Sym = new Sym("loading-bundled");
loadingBundled.value = null;

export class Redirect {
  alias: Sym | null = null;
  /** Whether any buffer may hold a local value. */
  localized = false;
  /** Whether setting the variable makes it local. */
  automatic = false;
  /** For a variable that is local in every buffer: makes a buffer's cell, when it is first needed. */
  makeCell: ((scope: VariableScope) => Cell) | null = null;
  /** Sees each value before it is stored, and returns the one to store. */
  check: ((value: Value) => Value) | null = null;
  constant = false;
  watchers: Value = null;
  /** How many `let`s now bind the default value, by the buffer that was current for each. */
  readonly defaultBinders: (VariableScope | null)[] = [];
  private cachedScope: VariableScope | null = null;
  private cachedCell: Cell;

  constructor(readonly symbol: Sym, readonly defaultCell: Cell) {
    this.cachedCell = defaultCell;
  }

  /** The cell that holds the value seen in `scope`. */
  cellIn(scope: VariableScope | null): Cell {
    return scope === this.cachedScope ? this.cachedCell : this.lookUp(scope);
  }

  private lookUp(scope: VariableScope | null): Cell {
    let cell = this.localized ? scope?.locals.get(this.symbol) : undefined;
    if (cell === undefined && scope !== null && this.makeCell !== null) {
      scope.locals.set(this.symbol, cell = this.makeCell(scope));
    }
    this.cachedScope = scope;
    return this.cachedCell = cell ?? this.defaultCell;
  }

  forgetCache(): void {
    this.cachedScope = null;
    this.cachedCell = this.defaultCell;
  }
}

/** Takes a variable off the fast path. */
export function redirectOf(symbol: Sym): Redirect {
  if (symbol.redirect === null) {
    if (isSelfEvaluating(symbol)) signal("setting-constant", symbol.lisp);
    symbol.redirect = new Redirect(symbol, { value: symbol.value });
    symbol.value = undefined;
    symbol.plain = false;
  }
  return symbol.redirect;
}

/** Marks a variable as defined by the bundled library, whose source its first use will load. */
export function deferVariable(symbol: Sym, parts: DeferredParts, source: DeferredSource): void {
  parts.value = source;
  symbol.special = true;
  symbol.plain = false;
}

/** The variable at the end of a chain of aliases, with its definition loaded. */
export function resolveVariable(symbol: Sym): Sym {
  for (;;) {
    while (symbol.deferred !== null && symbol.deferred.value !== null) {
      const source = symbol.deferred.value;
      symbol.deferred.value = null;
      symbol.plain = symbol.redirect === null;
      services.preload(source);
    }
    if (symbol.redirect === null || symbol.redirect.alias === null) return symbol;
    symbol = symbol.redirect.alias;
  }
}

/** The value seen in `scope`, or undefined when the variable is void. */
export function findValue(symbol: Sym, scope: VariableScope | null = scopes.current): Value | undefined {
  if (symbol.value !== undefined) return symbol.value;
  if (symbol.redirect !== null && symbol.redirect.alias === null) {
    const value = symbol.redirect.cellIn(scope).value;
    if (value !== undefined) return value;
  }
  const variable = resolveVariable(symbol);
  return variable.redirect === null ? variable.value : variable.redirect.cellIn(scope).value;
}

export function symbolValue(symbol: Sym): Value {
  const value = symbol.value !== undefined ? symbol.value : findValue(symbol);
  return value !== undefined ? value : signal("void-variable", symbol);
}

/** Stores into one cell of a redirected variable, as the operation that watchers are told of. */
export function storeInCell(
  redirect: Redirect,
  cell: Cell,
  value: Value | undefined,
  operation: string,
  scope: VariableScope | null = scopes.current,
): void {
  if (redirect.constant) signal("setting-constant", redirect.symbol);
  if (redirect.watchers !== null) {
    const where = cell === redirect.defaultCell ? null : scope;
    const told = value === undefined && operation === "set" ? "makunbound" : operation;
    services.notifyWatchers(redirect.symbol, value ?? null, told, where);
  }
  cell.value = redirect.check === null || value === undefined ? value : redirect.check(value);
}

/** Stores into a variable that has no redirect. */
export function storeDirectly(variable: Sym, value: Value | undefined): void {
  if (variable.plain) variable.value = value;
  // A keyword may be set to itself.
  else if (value !== variable || !variable.name.startsWith(":")) signal("setting-constant", variable.lisp);
}

/** Sets the value seen in `scope`, as `set` does; undefined makes it void. */
export function assign(
  symbol: Sym,
  value: Value | undefined,
  scope: VariableScope | null = scopes.current,
): void {
  const variable = resolveVariable(symbol);
  const redirect = variable.redirect;
  if (redirect === null) return storeDirectly(variable, value);
  let cell = redirect.cellIn(scope);
  if (redirect.automatic && cell === redirect.defaultCell && !redirect.defaultBinders.includes(scope)) {
    cell = makeLocal(variable, scope);
  }
  storeInCell(redirect, cell, value, "set", scope);
}

export function setValue(symbol: Sym, value: Value): Value {
  if (symbol.plain) symbol.value = value;
  else assign(symbol, value);
  return value;
}

export function defaultValue(symbol: Sym): Value | undefined {
  const variable = resolveVariable(symbol);
  return variable.redirect === null ? variable.value : variable.redirect.defaultCell.value;
}

export function setDefault(symbol: Sym, value: Value | undefined, operation = "set"): void {
  const variable = resolveVariable(symbol);
  if (variable.redirect === null) storeDirectly(variable, value);
  else storeInCell(variable.redirect, variable.redirect.defaultCell, value, operation);
}

export function isLocal(symbol: Sym, scope: VariableScope | null = scopes.current): boolean {
  const redirect = resolveVariable(symbol).redirect;
  return redirect !== null && redirect.cellIn(scope) !== redirect.defaultCell;
}

/** Gives `scope` a value of its own, which starts as the default one. */
export function makeLocal(symbol: Sym, scope: VariableScope | null = scopes.current): Cell {
  const redirect = redirectOf(resolveVariable(symbol));
  redirect.localized = true;
  if (scope !== null && redirect.cellIn(scope) === redirect.defaultCell) {
    if (redirect.constant) signal("setting-constant", redirect.symbol);
    scope.locals.set(redirect.symbol, { value: redirect.defaultCell.value });
    redirect.forgetCache();
  }
  return redirect.cellIn(scope);
}

/** Gives the current scope a value of its own, without loading the variable's definition. */
export function presetLocal(symbol: Sym, value: Value): void {
  const redirect = redirectOf(symbol);
  redirect.localized = true;
  if (redirect.makeCell !== null) return void (redirect.cellIn(scopes.current).value = value);
  scopes.current!.locals.set(symbol, { value });
  redirect.forgetCache();
}

/** Removes a local value. A variable that is local in every buffer starts afresh. */
export function killLocal(symbol: Sym, scope: VariableScope | null = scopes.current): void {
  const redirect = resolveVariable(symbol).redirect;
  if (redirect === null || scope === null || !scope.locals.has(redirect.symbol)) return;
  if (redirect.watchers !== null) services.notifyWatchers(redirect.symbol, null, "makunbound", scope);
  scope.locals.delete(redirect.symbol);
  redirect.forgetCache();
}
