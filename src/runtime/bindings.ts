/**
 * Dynamic bindings and clean-ups, on one explicit stack. A time-out skips `finally` blocks, and the driver
 * can then still undo everything with `unwindTo`.
 */
import { Sym, type Value } from "./values.ts";
import {
  defaultValue,
  type Redirect,
  resolveVariable,
  scopes,
  setDefault,
  storeDirectly,
  storeInCell,
  type VariableScope,
} from "./variables.ts";

export interface Unwinder {
  /** `former` concerns only the bindings of variables. */
  unwind(former: Value | undefined): void;
}

/**
 * A symbol stands for the binding of a plain variable, with its former value at the same index of `saved`.
 * The arrays never shrink, so that recursion does not keep copying them.
 */
const entries: (Unwinder | Sym | null)[] = [];
const saved: (Value | undefined)[] = [];
let height = 0;

function push(entry: Unwinder | Sym, former: Value | undefined): void {
  entries[height] = entry;
  saved[height++] = former;
}

class DefaultBinding implements Unwinder {
  constructor(readonly redirect: Redirect) {}

  unwind(former: Value | undefined): void {
    this.redirect.defaultBinders.pop();
    storeInCell(this.redirect, this.redirect.defaultCell, former, "unlet");
  }
}

class LocalBinding implements Unwinder {
  constructor(readonly redirect: Redirect, readonly scope: VariableScope) {}

  unwind(former: Value | undefined): void {
    if (!this.scope.live) return;
    const cell = this.redirect.cellIn(this.scope);
    if (cell !== this.redirect.defaultCell) storeInCell(this.redirect, cell, former, "unlet", this.scope);
  }
}

/** The stack's height, to give to `unwindTo` in a `finally` block. */
export function unwindMark(): number {
  return height;
}

export function pushUnwinder(unwinder: Unwinder): void {
  push(unwinder, undefined);
}

export function unwindTo(mark: number): void {
  while (height > mark) {
    const entry = entries[--height]!, former = saved[height];
    entries[height] = saved[height] = null;
    if (entry instanceof Sym && entry.plain) entry.value = former;
    else unwindSlowly(entry, former, mark);
  }
}

function unwindSlowly(entry: Unwinder | Sym, former: Value | undefined, mark: number): void {
  let finished = false;
  try {
    if (entry instanceof Sym) setDefault(entry, former, "unlet");
    else entry.unwind(former);
    finished = true;
  } finally {
    if (!finished) unwindTo(mark);
  }
}

/** Forgets every pending clean-up, as the end of the process does. */
export function discardUnwinders(): void {
  height = 0;
}

/** Binds a variable dynamically, until `unwindTo` passes this point. */
export function bind(symbol: Sym, value: Value): void {
  if (!symbol.plain) return bindSlowly(resolveVariable(symbol), value);
  push(symbol, symbol.value);
  symbol.value = value;
}

function bindSlowly(variable: Sym, value: Value): void {
  const { redirect } = variable, scope = scopes.current;
  if (redirect === null) return variable.plain ? bind(variable, value) : storeDirectly(variable, value);
  const cell = redirect.cellIn(scope), former = cell.value;
  storeInCell(redirect, cell, value, "let");
  if (cell === redirect.defaultCell) {
    redirect.defaultBinders.push(scope);
    push(new DefaultBinding(redirect), former);
  } else push(new LocalBinding(redirect, scope!), former);
}

/** Runs `body`, then undoes the bindings and runs the unwinders that it pushed. */
export function scoped<T>(body: () => T): T {
  const mark = height;
  try {
    return body();
  } finally {
    unwindTo(mark);
  }
}

/** Runs `body`, then `cleanUp`, however `body` ends. */
export function protect<T>(body: () => T, cleanUp: () => void): T {
  return scoped(() => {
    pushUnwinder({ unwind: () => cleanUp() });
    return body();
  });
}

export function withBinding<T>(symbol: Sym, value: Value, body: () => T): T {
  return scoped(() => {
    bind(symbol, value);
    return body();
  });
}

/** The index of the outermost binding of a variable's default value, or -1. */
function outermostBinding(symbol: Sym): number {
  const variable = resolveVariable(symbol);
  for (let index = 0; index < height; index++) {
    const entry = entries[index];
    if (entry === variable || (entry instanceof DefaultBinding && entry.redirect.symbol === variable)) {
      return index;
    }
  }
  return -1;
}

export function isLetBound(symbol: Sym): boolean {
  return outermostBinding(symbol) >= 0;
}

/** The default value outside every `let`. */
export function toplevelValue(symbol: Sym): Value | undefined {
  const index = outermostBinding(symbol);
  return index < 0 ? defaultValue(symbol) : saved[index];
}

export function setToplevelValue(symbol: Sym, value: Value): void {
  const index = outermostBinding(symbol);
  if (index < 0) setDefault(symbol, value);
  else saved[index] = value;
}
