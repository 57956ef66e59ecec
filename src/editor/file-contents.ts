/** Moving text between files and buffers. */
import { release } from "../host/bytes.ts";
import { type FileStatus, fileStatus, readFileBytes } from "../host/files.ts";
import { protect } from "../runtime/bindings.ts";
import { defvar } from "../runtime/define.ts";
import { charsToText, LispString, str } from "../runtime/strings.ts";
import { t } from "../runtime/values.ts";
import type { CharArray } from "../text/characters.ts";
import { bufferFileName, killListeners } from "./buffer-list.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import { decode, type Decoded } from "./coding/decode.ts";
import { encode, stringText } from "./coding/encode.ts";
import { type Coding, codingNamed } from "./coding/systems.ts";
import { asRawChars } from "./coding/char-arrays.ts";
import { deleteRange, type Edit, insertChars } from "./edit.ts";
import { attempting } from "./file-errors.ts";

const savedSize = defvar("buffer-saved-size", 0, "The buffer's size when it was last read or saved.", {
  local: "always",
  permanent: true,
});

/** What a visited file was like when last read or saved. A `modified` of -1 means that it did not exist. */
export interface FileStamp {
  readonly modified: number;
  readonly size: number | null;
  /** Its bytes, where they are kept for a surer comparison. */
  readonly contents?: Uint8Array;
}

export const fileStamps = new WeakMap<Buffer, FileStamp>();

// Left to the collector, the stamps of many files would make the heap grow.
killListeners.push((buffer) => fileStamps.delete(buffer));

export function stampOf(path: string): FileStamp {
  return fileStatus(path) ?? { modified: -1, size: null };
}

export function visitedPath(buffer: Buffer = currentBuffer()): string | null {
  const name = bufferFileName.valueIn(buffer.base ?? buffer);
  return name instanceof LispString ? name.multibyteText : null;
}

/** Whether the visited file is as the buffer last knew it. */
export function isFileUnchanged(buffer: Buffer, present?: FileStatus | null): boolean {
  const known = fileStamps.get(buffer.base ?? buffer), path = visitedPath(buffer);
  if (known === undefined || path === null) return true;
  const { modified, size } = present ?? stampOf(path);
  return modified === known.modified && (known.size === null || size === known.size);
}

/** Notes that the current buffer has the contents of a file, which it now visits. */
export function markVisited(path: string, stamp: FileStamp = stampOf(path)): void {
  const buffer = currentBuffer();
  if (visitedPath() !== path) bufferFileName.value = str(path);
  fileStamps.set(buffer.base ?? buffer, stamp);
  savedSize.value = buffer.end - 1;
  buffer.modified = false;
}

/** The buffers whose text, when saved, would not give the bytes that were read. */
export const inexactBuffers = new WeakSet<Buffer>();

export function readInput(path: string, start?: number, end?: number): Uint8Array {
  return attempting("Opening input file", [path], () => readFileBytes(path, start, end));
}

/** Decoded text as the characters of a multibyte buffer. */
export function asMultibyte(decoded: Decoded): Decoded {
  if (decoded.coding.system.type !== "raw-text") return decoded;
  const bytes = decoded.chars as Uint8Array, chars = asRawChars(bytes);
  if (chars !== bytes) release(bytes);
  return { ...decoded, chars };
}

/** Decodes bytes for the current buffer. A unibyte one gets only its line ends converted. */
export function decodeForBuffer(bytes: Uint8Array, coding: Coding): Decoded {
  if (currentBuffer().multibyte) return asMultibyte(decode(bytes, coding));
  const isRaw = coding.system.type === "raw-text";
  return decode(bytes, isRaw ? coding : { system: codingNamed("raw-text").system, eol: coding.eol });
}

/** Makes the accessible text `chars`, leaving alone what is the same at both ends. Returns how many it inserts. */
export function replaceContents(chars: CharArray, how: Edit): number {
  const buffer = currentBuffer(), { begv, zv, point } = buffer, shortest = Math.min(zv - begv, chars.length);
  let head = 0, tail = 0;
  while (head < shortest && buffer.charAt(begv + head) === chars[head]) head++;
  while (head + tail < shortest && buffer.charAt(zv - 1 - tail) === chars[chars.length - 1 - tail]) tail++;
  const from = begv + head, to = zv - tail, count = chars.length - head - tail;
  deleteRange(from, to, how);
  buffer.point = from;
  insertChars(chars.slice(head, head + count), how);
  buffer.point = buffer.clip(
    point <= from
      ? point
      : point >= to
      ? point + count - (to - from)
      : from + Math.floor((point - from) * count / (to - from)),
  );
  return count;
}

/** Runs `work` without recording it, and forgets the undo history. */
export function withoutUndo<T>(work: () => T): T {
  const { undo } = currentBuffer().text, enabled = undo.enabled;
  undo.value = t;
  return protect(work, () => undo.value = enabled ? null : t);
}

export function bytesToString(bytes: CharArray): LispString {
  return new LispString(charsToText(bytes), false);
}

/** The bytes of a string that is to be decoded; a character that is no byte counts as its UTF-8. */
export function stringToBytes(string: LispString): Uint8Array {
  return encode(stringText(string), codingNamed("no-conversion"));
}
