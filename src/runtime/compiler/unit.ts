/** One piece of generated JavaScript: its constants, its names, and the way back from it to Lisp forms. */
import type { Value } from "../values.ts";

/** A form being compiled or evaluated, inside the forms that contain it or expanded to it. */
export interface Origin {
  readonly form: Value;
  readonly outer: Origin | null;
}

interface Script {
  readonly source: string;
  readonly origins: readonly Origin[];
}

/** Bounds the memory of a program that generates code without end. */
const SCRIPTS_KEPT = 4096;
const scripts = new Map<string, Script>();
let scriptCount = 0;

/** Indirect, so that generated code sees only globals, and its offsets are those of its source. */
const evaluateScript: (source: string) => (constants: unknown[]) => unknown = eval;

export class Unit {
  readonly #constants = new Map<unknown, string>();
  readonly #origins: Origin[] = [];
  #names = 0;

  /** An expression for any value. Nothing from Lisp but small integers ever becomes source text. */
  constant(value: unknown): string {
    if (value === null) return "null";
    if (typeof value === "number") return value < 0 ? `(${value})` : `${value}`;
    let name = this.#constants.get(value);
    if (name === undefined) this.#constants.set(value, name = `k${this.#constants.size}`);
    return name;
  }

  /** A new identifier. */
  fresh(prefix = "t"): string {
    return prefix + this.#names++;
  }

  /** A comment that ties the call after it to a form. */
  mark(origin: Origin | null): string {
    return origin === null ? "" : `/*${this.#origins.push(origin) - 1}*/`;
  }

  /** The value of a JavaScript expression. */
  finish<T>(expression: string): T {
    const declarations = [...this.#constants.values()].map((name, index) => `const ${name}=K[${index}];`);
    const source = `(K=>{${declarations.join("")}return ${expression}})`;
    const name = `lisp-${scriptCount++}`;
    scripts.delete(`lisp-${scriptCount - SCRIPTS_KEPT}`);
    scripts.set(name, { source, origins: this.#origins });
    return evaluateScript(`${source}\n//# sourceURL=${name}`)([...this.#constants.keys()]) as T;
  }
}

interface CallSite {
  getScriptNameOrSourceURL(): string | null;
  getFunctionName(): string | null;
  getColumnNumber(): number;
}

interface StackTraceApi {
  prepareStackTrace: ((error: Error, sites: CallSite[]) => unknown) | undefined;
  stackTraceLimit: number;
}

/**
 * The forms that are running now, innermost first. Read off the JavaScript stack, they cost compiled code
 * nothing. `evaluated` is the innermost of those that the evaluator runs, each in a call of `evaluateCall`.
 */
export function runningOrigins(evaluated: Origin | null): Origin[] {
  const api = Error as unknown as StackTraceApi;
  const { prepareStackTrace, stackTraceLimit } = api;
  api.prepareStackTrace = (_, sites) => sites;
  api.stackTraceLimit = 400;
  const sites = new Error().stack as unknown as CallSite[];
  Object.assign(api, { prepareStackTrace, stackTraceLimit });
  const origins: Origin[] = [];
  for (const site of sites) {
    const script = scripts.get(site.getScriptNameOrSourceURL() ?? "");
    if (script !== undefined) {
      const mark = script.source.lastIndexOf("/*", site.getColumnNumber() - 1);
      if (mark >= 0) origins.push(script.origins[parseInt(script.source.slice(mark + 2, mark + 12))]!);
    } else if (evaluated !== null && site.getFunctionName() === "evaluateCall") {
      origins.push({ form: evaluated.form, outer: null });
      evaluated = evaluated.outer;
    }
  }
  return evaluated === null ? origins : [...origins, evaluated];
}
