/** Decoding and encoding under one promise: bytes that the script did not change come out as they went in. */
import { placeOf } from "../builtins/system/findings.ts";
import type { Buffer as TextBuffer } from "../editor/buffer.ts";
import { codingToRead, fileCoding } from "../editor/coding/choice.ts";
import { type Decoded, decodeExactly, unmarkedUtf16 } from "../editor/coding/decode.ts";
import { bufferText, encodeChunks, unencodable } from "../editor/coding/encode.ts";
import { isAsciiBytes } from "../editor/coding/byte-kinds.ts";
import { utf8Fit } from "../editor/coding/utf-8.ts";
import {
  type Coding,
  codingNamed,
  codingSymbol,
  completeCoding,
  isNamed,
  toCoding,
} from "../editor/coding/systems.ts";
import {
  asMultibyte,
  fileStamps,
  inexactBuffers,
  isFileUnchanged,
  markVisited,
  visitedPath,
} from "../editor/file-contents.ts";
import { attempting } from "../editor/file-errors.ts";
import { withBuffer } from "../editor/excursions.ts";
import { sameBytes } from "../host/bytes.ts";
import { fileHolds, fileStatus, isAccessible, writeFile } from "../host/files.ts";
import { identify } from "../host/folder-cache.ts";
import { isGranted } from "../host/permissions.ts";
import { directoryPart } from "../runtime/file-names.ts";
import { error } from "../runtime/signals.ts";
import { charToText } from "../runtime/strings.ts";

function withDefaults({ system, eol }: Coding): Coding {
  return completeCoding({ system, eol }, codingNamed("utf-8-unix"));
}

const DOUBT_SAMPLE = 1 << 20;

/** Why a detected coding may well be wrong, if there is a reason. */
function doubtAbout({ chars, coding }: Decoded): string | null {
  const isLatin1 = isNamed(coding, "iso-latin-1");
  if (!isLatin1 && coding.system.type !== "raw-text") return null;
  const bytes = chars.subarray(0, DOUBT_SAMPLE) as Uint8Array;
  if (isNamed(coding, "no-conversion")) {
    return isAsciiBytes(bytes) || utf8Fit(bytes) === "malformed"
      ? null
      : "the text has NUL bytes, so it is read as binary";
  }
  if (!isLatin1) return "the text is not UTF-8 and declares no encoding, so it is read as bytes";
  // Latin-1 has its accented letters among plain ones, and no use for the control bytes.
  let high = 0, adjacent = 0, controls = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index]! < 0x80) continue;
    high++;
    if (bytes[index]! < 0xa0) controls++;
    if (index > 0 && bytes[index - 1]! >= 0x80) adjacent++;
  }
  const isUnlikely = controls > 0 || (high > 2 && 3 * adjacent >= high);
  return isUnlikely
    ? "the text is not UTF-8 and declares no encoding; it is read as Latin-1, which looks wrong"
    : null;
}

/**
 * The text of a file in the coding given or detected; a doubtful detection is told to `warn`. The caller gives
 * `bytes` up, unless the result is null, which says that the text would not give the same bytes back.
 */
export function decodeFaithfully(
  path: string,
  bytes: Uint8Array,
  forced: Coding | null,
  warn: (message: string) => void,
): Decoded | null {
  const requested = forced ?? unmarkedUtf16(bytes) ?? codingToRead(path, bytes),
    decoded = decodeExactly(bytes, requested);
  const doubt = decoded !== null && requested.system.type === "undecided" ? doubtAbout(decoded) : null;
  if (doubt !== null) warn(`${doubt}; --coding can name its encoding`);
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

function isReadOnly(path: string): boolean {
  const status = isGranted("read", path) ? fileStatus(path) : null;
  return status !== null && ((status.mode & 0o222) === 0 || !isAccessible(path, "write", status));
}

/** Why a buffer must not be saved, if there is a reason. */
function obstacle(buffer: TextBuffer, path: string, known: Uint8Array | undefined): string | null {
  const { status, truename } = identify(path);
  // A time stamp alone would miss a change that keeps the size and comes within a moment of the last.
  if (!isFileUnchanged(buffer, status) || (known !== undefined && !fileHolds(path, [known]))) {
    return `the file has ${status === null ? "vanished" : "changed on disk"} since it was read`;
  }
  if (inexactBuffers.has(buffer)) {
    return "the file is not as its coding system says, so other bytes would change";
  }
  if (status !== null && (status.mode & 0o222) === 0) return "the file is read-only";
  return isReadOnly(directoryPart(truename)) ? "its folder is read-only" : null;
}

/** Saves a buffer that visits a file, with no hook, backup or addition. Says whether the file changed. */
export function saveFaithfully(buffer: TextBuffer): boolean {
  const path = visitedPath(buffer)!,
    chunks = encodeFaithfully(buffer),
    known = fileStamps.get(buffer)?.contents;
  if (known === undefined ? fileHolds(path, chunks()) : sameBytes(chunks(), known)) return false;
  const reason = obstacle(buffer, path, known);
  if (reason !== null) error(`Not saved: ${reason}`);
  const stamp = attempting("Saving", [path], () => writeFile(path, chunks()));
  withBuffer(buffer, () => markVisited(path, stamp));
  return true;
}
