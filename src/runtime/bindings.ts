/**
 * Dynamic bindings and clean-ups, on one explicit stack. A time-out skips `finally` blocks, and the driver
 * can then still undo everything with `unwindTo`.
 */
import type { Sym, Value } from "./values.ts";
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
  unwind(): void;
}

const unwinders: Unwinder[] = [];

class DefaultBinding implements Unwinder {
  constructor(readonly variable: Sym, public saved: Value | undefined, readonly redirect: Redirect | null) {}

  unwind(): void {
    this.redirect?.defaultBinders.pop();
    if (this.variable.plain) this.variable.value = this.saved;
    else setDefault(this.variable, this.saved, "unlet");
  }
}

class LocalBinding implements Unwinder {
  constructor(
    readonly redirect: Redirect,
    readonly saved: Value | undefined,
    readonly scope: VariableScope,
  ) {}

  unwind(): void {
    if (!this.scope.live) return;
    const cell = this.redirect.cellIn(this.scope);
    if (cell !== this.redirect.defaultCell) storeInCell(this.redirect, cell, this.saved, "unlet", this.scope);
  }
}

/** The stack's height, to give to `unwindTo` in a `finally` block. */
export function unwindMark(): number {
  return unwinders.length;
}

export function pushUnwinder(unwinder: Unwinder): void {
  unwinders.push(unwinder);
}

export function unwindTo(mark: number): void {
  while (unwinders.length > mark) {
    const unwinder = unwinders.pop()!;
    let finished = false;
    try {
      unwinder.unwind();
      finished = true;
    } finally {
      if (!finished) unwindTo(mark);
    }
  }
}

/** Forgets every pending clean-up, as the end of the process does. */
export function discardUnwinders(): void {
  unwinders.length = 0;
}

/** Binds a variable dynamically, until `unwindTo` passes this point. */
export function bind(symbol: Sym, value: Value): void {
  const variable = symbol.plain ? symbol : resolveVariable(symbol);
  const redirect = variable.redirect;
  if (redirect === null) {
    const saved = variable.value;
    storeDirectly(variable, value);
    if (variable.plain) unwinders.push(new DefaultBinding(variable, saved, null));
    return;
  }
  const scope = scopes.current;
  const cell = redirect.cellIn(scope);
  const saved = cell.value;
  storeInCell(redirect, cell, value, "let");
  if (cell === redirect.defaultCell) {
    redirect.defaultBinders.push(scope);
    unwinders.push(new DefaultBinding(variable, saved, redirect));
  } else unwinders.push(new LocalBinding(redirect, saved, scope!));
}

/** Runs `body`, then undoes the bindings and runs the unwinders that it pushed. */
export function scoped<T>(body: () => T): T {
  const mark = unwinders.length;
  try {
    return body();
  } finally {
    unwindTo(mark);
  }
}

/** Runs `body`, then `cleanUp`, however `body` ends. */
export function protect<T>(body: () => T, cleanUp: () => void): T {
  return scoped(() => {
    unwinders.push({ unwind: cleanUp });
    return body();
  });
}

export function withBinding<T>(symbol: Sym, value: Value, body: () => T): T {
  return scoped(() => {
    bind(symbol, value);
    return body();
  });
}

function outermostBinding(symbol: Sym): DefaultBinding | undefined {
  const variable = resolveVariable(symbol);
  return unwinders.find((entry): entry is DefaultBinding =>
    entry instanceof DefaultBinding && entry.variable === variable
  );
}

export function isLetBound(symbol: Sym): boolean {
  return outermostBinding(symbol) !== undefined;
}

/** The default value outside every `let`. */
export function toplevelValue(symbol: Sym): Value | undefined {
  const binding = outermostBinding(symbol);
  return binding === undefined ? defaultValue(symbol) : binding.saved;
}

export function setToplevelValue(symbol: Sym, value: Value): void {
  const binding = outermostBinding(symbol);
  if (binding === undefined) setDefault(symbol, value);
  else binding.saved = value;
}
