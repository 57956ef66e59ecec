/** One piece of generated JavaScript: its constants, its names, and the way back from it to Lisp forms. */
import type { Value } from "../values.ts";

/** A form being compiled or evaluated, inside the forms that contain it or expanded to it. */
export interface Origin {
  readonly form: Value;
  readonly outer: Origin | null;
}

interface Script {
  readonly name: string;
  readonly source: string;
  readonly instantiate: (constants: unknown[]) => unknown;
  origins: readonly Origin[];
}

/** Bounds the memory of a program that generates code without end. */
const SCRIPTS_KEPT = 8192;
const scriptsByName = new Map<string, Script>();
const sharedScripts = new Map<string, Script>();
let scriptCount = 0;

function remember(scripts: Map<string, Script>, key: string, script: Script): void {
  if (scripts.size >= SCRIPTS_KEPT) scripts.delete(scripts.keys().next().value!);
  scripts.set(key, script);
}

/** Indirect, so that generated code sees only globals, and its offsets are those of its source. */
const evaluateScript: (source: string) => Script["instantiate"] = eval;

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

  /**
   * The value of a JavaScript expression. With `shared`, units that differ only in their constants use one
   * script: quicker to make, but V8 can then specialise it less.
   */
  finish<T>(expression: string, shared: boolean): T {
    const declarations = [...this.#constants.values()].map((name, index) => `${name}=K[${index}]`);
    const source = `"use strict";(K=>{${
      declarations.length > 0 ? `const ${declarations};` : ""
    }return ${expression}})`;
    let script = shared ? sharedScripts.get(source) : undefined;
    if (script === undefined) {
      const name = `lisp-${scriptCount++}`;
      script = { name, source, instantiate: evaluateScript(`${source}\n//# sourceURL=${name}`), origins: [] };
      remember(scriptsByName, name, script);
      if (shared) remember(sharedScripts, source, script);
    }
    script.origins = this.#origins;
    return script.instantiate([...this.#constants.keys()]) as T;
  }
}

interface CallSite {
  getScriptNameOrSourceURL(): string | null;
  getColumnNumber(): number;
}

interface StackTraceApi {
  prepareStackTrace: ((error: Error, sites: CallSite[]) => unknown) | undefined;
  stackTraceLimit: number;
}

/** The forms that compiled code is running now, innermost first. Read off the JavaScript stack, they cost nothing until asked for. */
export function runningOrigins(): Origin[] {
  const api = Error as unknown as StackTraceApi;
  const { prepareStackTrace, stackTraceLimit } = api;
  api.prepareStackTrace = (_, sites) => sites;
  api.stackTraceLimit = 400;
  const sites = new Error().stack as unknown as CallSite[];
  Object.assign(api, { prepareStackTrace, stackTraceLimit });
  return sites.flatMap((site) => {
    const script = scriptsByName.get(site.getScriptNameOrSourceURL() ?? "");
    const mark = script?.source.lastIndexOf("/*", site.getColumnNumber() - 1) ?? -1;
    return mark < 0 ? [] : script!.origins[parseInt(script!.source.slice(mark + 2, mark + 12))] ?? [];
  });
}
