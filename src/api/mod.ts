/**
 * elbatch as a library. All calls share one Lisp world, so definitions and global variables last from one to
 * the next. Code has lexical binding, and `message` writes to standard error.
 *
 * @module
 */
import { findings } from "../builtins/system/findings.ts";
import { evaluateAll } from "../cli/actions.ts";
import { attempt, type Failure } from "../cli/failures.ts";
import { encodeFaithfully } from "../cli/faithful-text.ts";
import { discardBuffer, enterMode, openInput } from "../cli/per-file/input-buffers.ts";
import { STANDARD_INPUT } from "../cli/per-file/inputs.ts";
import { startLisp } from "../cli/start.ts";
import { codingNamed } from "../editor/coding/systems.ts";
import { saveCurrentBuffer } from "../editor/excursions.ts";
import { collect } from "../host/bytes.ts";
import { encodeText, standardOutput } from "../host/streams.ts";
import { bind, pushUnwinder, scoped } from "../runtime/bindings.ts";
import { declareSpecial, setFunction, Subr } from "../runtime/functions.ts";
import { arg } from "../runtime/parameters.ts";
import { error } from "../runtime/signals.ts";
import { intern } from "../runtime/symbols.ts";
import { Sym, t, type Value } from "../runtime/values.ts";
import { fromLisp, type LispValue, toLisp } from "./values.ts";

export type { LispValue, Opaque } from "./values.ts";

/** An error that the Lisp code did not handle, or a time-out. */
export class LispError extends Error {
  override readonly name = "LispError";

  /**
   * @param symbol The error's symbol, such as `"search-failed"`.
   * @param position Where in the code it happened, if that is known. Both numbers count from 1.
   */
  constructor(
    message: string,
    readonly symbol: string,
    readonly position: { readonly line: number; readonly column: number } | null,
  ) {
    super(message);
  }
}

function lispErrorOf({ message, error: { car }, script }: Failure): LispError {
  return new LispError(
    message,
    car instanceof Sym ? car.name : "error",
    script && { line: script.line, column: script.column },
  );
}

const SOURCE_NAME = "script";
let isStarted = false;

function inLisp<T>(work: () => T, timeout: number | null = null): T {
  if (!isStarted) {
    isStarted = true;
    startLisp();
    defineFunction("kill-emacs", () => {
      throw new Error("kill-emacs cannot end a program that embeds elbatch");
    });
  }
  let result: T;
  const failure = attempt(() => result = work(), timeout);
  standardOutput.flush();
  if (failure !== null) throw lispErrorOf(failure);
  return result!;
}

/**
 * Evaluates each form of `code`, and returns the value of the last.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(evaluate(`(split-string "a b")`), ["a", "b"]);
 * ```
 *
 * @throws {LispError}
 */
export function evaluate(code: string): LispValue {
  return inLisp(() => fromLisp(evaluateAll(SOURCE_NAME, code)));
}

/**
 * Defines or redefines a Lisp function. What `body` throws is a Lisp `error` with the same message.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * defineFunction("url-host-of", (url) => new URL(String(url)).host);
 * assertEquals(evaluate(`(url-host-of "https://example.org/a")`), "example.org");
 * ```
 */
export function defineFunction(name: string, body: (...args: LispValue[]) => LispValue | void): void {
  const call = (args: Value[]): Value => {
    const converted = args.map(fromLisp);
    try {
      return toLisp(body(...converted));
    } catch (thrown) {
      error(thrown instanceof Error ? thrown.message : String(thrown));
    }
  };
  inLisp(() =>
    setFunction(intern(name), new Subr(name, [arg.rest], "Defined in TypeScript.", call as Subr["body"]))
  );
}

export interface TransformOptions {
  /** A file name, which chooses the major mode. The file is neither read nor written. */
  readonly name?: string;
  /** Special variables, bound while the script runs. */
  readonly variables?: Readonly<Record<string, LispValue>>;
  /** A limit in seconds. */
  readonly timeout?: number;
}

/** What `elbatch-report` recorded. Lines and columns count from 1, columns in characters. */
export interface Finding {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface TransformResult {
  /** The buffer's whole text afterwards, with the line ends that it came with. */
  readonly text: string;
  readonly findings: readonly Finding[];
  /** What the script printed. */
  readonly output: string;
}

function decodeText(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/**
 * Runs `script` with `text` as the current buffer, as the command line does for a file.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const { text, findings } = transform(
 *   `(while (search-forward word nil t)
 *      (elbatch-report (match-beginning 0) "found %s" word)
 *      (upcase-word -1))`,
 *   "one\r\ntwo\r\n",
 *   { variables: { word: "two" } },
 * );
 * assertEquals(text, "one\r\nTWO\r\n");
 * assertEquals(findings, [{ line: 2, column: 1, message: "found two" }]);
 * ```
 *
 * @throws {LispError}
 */
export function transform(script: string, text: string, options: TransformOptions = {}): TransformResult {
  const { name = STANDARD_INPUT, variables = {}, timeout = null } = options;
  const bindings = Object.entries(variables).map(([name, value]) => [intern(name), toLisp(value)] as const);
  const printed: Uint8Array[] = [], earlier = findings.length;
  const former = standardOutput.redirect((bytes) => printed.push(bytes.slice()));
  try {
    const result = inLisp(() =>
      scoped(() => {
        saveCurrentBuffer();
        bind(intern("elbatch--per-file"), t);
        for (const [symbol, value] of bindings) declareSpecial(symbol), bind(symbol, value);
        const { buffer } = openInput({ name, path: null, bytes: encodeText(text) }, codingNamed("utf-8"));
        pushUnwinder({ unwind: () => discardBuffer(buffer) });
        enterMode(buffer);
        evaluateAll(SOURCE_NAME, script);
        return decodeText(collect(encodeFaithfully(buffer)()));
      }), timeout);
    const found = findings.slice(earlier).map(({ line, column, message }) => ({ line, column, message }));
    return { text: result, findings: found, output: decodeText(collect(printed)) };
  } finally {
    findings.length = earlier;
    standardOutput.redirect(former);
  }
}
