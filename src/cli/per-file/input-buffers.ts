/** The life of an input's buffer in a run once per file. */
import { createFileBuffer } from "../../builtins/files/buffer-names.ts";
import { adoptFile, afterFindFile } from "../../builtins/files/visiting.ts";
import { inputNames } from "../../builtins/system/findings.ts";
import {
  bufferFileName,
  createBuffer,
  killBuffer,
  liveBuffers,
  unusedBufferName,
} from "../../editor/buffer-list.ts";
import { Buffer, setBuffer } from "../../editor/buffer.ts";
import { fileCoding } from "../../editor/coding/choice.ts";
import type { Decoded } from "../../editor/coding/decode.ts";
import { type Coding, codingNamed, codingSymbol } from "../../editor/coding/systems.ts";
import { insertChars } from "../../editor/edit.ts";
import { markVisited, stampOf, withoutUndo } from "../../editor/file-contents.ts";
import { FileFailure } from "../../host/file-policy.ts";
import { readFileBytes } from "../../host/files.ts";
import { identify } from "../../host/folder-cache.ts";
import { standardError } from "../../host/streams.ts";
import { variable } from "../../runtime/define.ts";
import { str } from "../../runtime/strings.ts";
import { standardObarray } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";
import { makeLocal } from "../../runtime/variables.ts";
import { call } from "../actions.ts";
import { attempt } from "../failures.ts";
import { decodeFaithfully } from "../faithful-text.ts";
import { argumentPath } from "../places.ts";
import { oneLine } from "../reporting/terminal.ts";
import { UsageError } from "../status.ts";
import { type Input, STANDARD_INPUT } from "./inputs.ts";

export interface OpenInput {
  readonly buffer: Buffer;
  /** The bytes that were read; null for a large file, which can be read again. */
  readonly original: Uint8Array | null;
  /** The text's `charsTick` and the buffer's coding system, as they were when it was read. */
  readonly tick: number;
  readonly coding: Value;
}

const LARGE_FILE = 1 << 22;

function bytesOf({ path, bytes, name }: Input): Uint8Array {
  try {
    return bytes ?? readFileBytes(path!);
  } catch (failure) {
    if (!(failure instanceof FileFailure)) throw failure;
    const isMangled = failure.code === "ENOENT" && name.includes("\ufffd");
    throw new UsageError(isMangled ? "A file whose name is not UTF-8 cannot be opened" : failure.reason);
  }
}

function decodeInput({ name }: Input, bytes: Uint8Array, forced: Coding | null): Decoded {
  const warn = (message: string): void => standardError.write(`${oneLine(name)}: warning: ${message}\n`);
  const decoded = decodeFaithfully(name, bytes, forced, warn);
  if (decoded !== null) return decoded;
  if (forced !== null) throw new UsageError(`The bytes are not valid ${codingSymbol(forced).name}`);
  warn("the bytes are not valid in the file's coding system; read as binary");
  return decodeFaithfully(name, bytes, codingNamed("no-conversion"), warn)!;
}

/** Reads an input into a new buffer, which becomes current. Throws a `UsageError` if it cannot be read. */
export function openInput(input: Input, forced: Coding | null): OpenInput {
  const { path, name } = input, identity = path === null ? null : identify(path), bytes = bytesOf(input);
  const isRegular = identity?.status?.kind === "file";
  const original = isRegular && bytes.length > LARGE_FILE ? null : bytes.slice();
  const unnamed = path === null && name === STANDARD_INPUT;
  const buffer = unnamed
    ? createBuffer(str(unusedBufferName("*stdin*")))
    : createFileBuffer(path ?? argumentPath(name));
  const refusal = attempt(() => {
    setBuffer(buffer);
    const { chars, coding } = decodeInput(input, bytes, forced);
    withoutUndo(() => insertChars(chars));
    buffer.point = 1;
    buffer.modified = false;
    fileCoding.value = codingSymbol(coding);
    inputNames.set(buffer, name);
    if (path !== null) {
      markVisited(path, {
        ...identity!.status ?? stampOf(path),
        contents: isRegular ? original ?? undefined : undefined,
      });
      adoptFile(path, identity!);
    } else if (!unnamed) bufferFileName.value = str(argumentPath(name));
  });
  if (refusal === null) return { buffer, original, tick: buffer.text.charsTick, coding: fileCoding.value };
  discardBuffer(buffer);
  throw new UsageError(refusal.message);
}

const finalNewline = variable("require-final-newline");

/** Shows the buffer in the window, and sets its major mode and local variables. */
export function enterMode(buffer: Buffer): void {
  call("set-window-buffer", null, buffer);
  afterFindFile(true);
  if (buffer.live) makeLocal(finalNewline.symbol, buffer).value = null;
}

/** Kills a buffer, whatever its hooks say. */
export function discardBuffer(buffer: Buffer): void {
  buffer.inhibitsHooks = true;
  attempt(() => killBuffer(buffer));
}

/** Kills the buffers that a failed script left behind, but for those that a global variable holds. */
export function discardStrayBuffers(older: ReadonlySet<Buffer>): void {
  const strays = new Set([...liveBuffers].filter((buffer) => !older.has(buffer)));
  if (strays.size === 0) return;
  for (const { value } of standardObarray.values()) if (value instanceof Buffer) strays.delete(value);
  strays.forEach(discardBuffer);
}
