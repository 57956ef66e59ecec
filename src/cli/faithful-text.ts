/** Decoding and encoding under one promise: bytes that the script did not change come out as they went in. */
import { placeOf } from "../builtins/system/findings.ts";
import type { Buffer as TextBuffer } from "../editor/buffer.ts";
import { codingToRead, fileCoding } from "../editor/coding/choice.ts";
import { type Decoded, decodeExactly } from "../editor/coding/decode.ts";
import { bufferText, encodeChunks, unencodable } from "../editor/coding/encode.ts";
import {
  type Coding,
  codingNamed,
  codingSymbol,
  completeCoding,
  toCoding,
} from "../editor/coding/systems.ts";
import {
  asMultibyte,
  inexactBuffers,
  isFileUnchanged,
  markVisited,
  visitedPath,
} from "../editor/file-contents.ts";
import { attempting } from "../editor/file-errors.ts";
import { withBuffer } from "../editor/excursions.ts";
import { sameBytes } from "../host/bytes.ts";
import { fileHolds, fileStatus, writeFile } from "../host/files.ts";
import { error } from "../runtime/signals.ts";
import { charToText } from "../runtime/strings.ts";

const UTF16_SAMPLE = 512;

/** UTF-16 without a byte-order mark, told by its mostly Latin text: every other byte is NUL, and no character is. */
export function unmarkedUtf16(bytes: Uint8Array): Coding | null {
  const units = Math.min(bytes.length >> 1, UTF16_SAMPLE), latin = [0, 0];
  for (let index = 0; index < 2 * units; index += 2) {
    const first = bytes[index]!, second = bytes[index + 1]!;
    if (first !== 0 && second !== 0) continue;
    const char = first | second;
    if (char < 0x20 && (char < 9 || char > 13)) return null;
    latin[Number(first === 0)]!++;
  }
  if (units < 2 || bytes.length % 2 === 1 || Math.max(...latin) < 0.75 * units) return null;
  return codingNamed(latin[0]! > latin[1]! ? "utf-16le" : "utf-16be");
}

function withDefaults({ system, eol }: Coding): Coding {
  return completeCoding({ system, eol }, codingNamed("utf-8-unix"));
}

/**
 * The text of a file in the coding given or detected. The caller gives `bytes` up, unless the result is null,
 * which says that the text would not give the same bytes back.
 */
export function decodeFaithfully(path: string, bytes: Uint8Array, forced: Coding | null): Decoded | null {
  const decoded = decodeExactly(bytes, forced ?? unmarkedUtf16(bytes) ?? codingToRead(path, bytes));
  return decoded && asMultibyte(decoded);
}

/** The whole text of a buffer in its own coding; the chunks last until its next edit. */
export function encodeFaithfully(buffer: TextBuffer): () => Iterable<Uint8Array> {
  const text = bufferText(buffer, 1, buffer.end), coding = withDefaults(toCoding(fileCoding.valueIn(buffer)));
  const [index] = unencodable(text, coding.system, 1);
  if (index !== undefined) {
    const char = buffer.charAt(index + 1), { line, column } = placeOf(buffer, index + 1);
    const code = char.toString(16).toUpperCase().padStart(4, "0");
    error(
      `The character ‘${charToText(char)}’ (U+${code}) at line ${line}, column ${column} ` +
        `cannot be written in ${codingSymbol(coding).name}`,
    );
  }
  return () => encodeChunks(text, coding);
}

/** Saves a buffer that visits a file, with no hook, backup or addition. Says whether the file changed. */
export function saveFaithfully(buffer: TextBuffer, known: Uint8Array | null = null): boolean {
  const path = visitedPath(buffer)!, chunks = encodeFaithfully(buffer), present = fileStatus(path);
  const untouched = isFileUnchanged(buffer, present);
  if (known !== null && untouched ? sameBytes(chunks(), known) : fileHolds(path, chunks())) return false;
  if (!untouched) {
    error(`Not saved: the file has ${present === null ? "vanished" : "changed on disk"} since it was read`);
  }
  if (inexactBuffers.has(buffer)) {
    error(
      "Not saved: the file is not as its coding system says, so bytes would change that the script did not",
    );
  }
  if (present !== null && (present.mode & 0o222) === 0) error("Not saved: the file is read-only");
  attempting("Saving", [path], () => writeFile(path, chunks()));
  withBuffer(buffer, () => markVisited(path));
  return true;
}
