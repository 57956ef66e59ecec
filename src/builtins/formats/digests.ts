/** Cryptographic hashes, and decompression. */
import { Buffer, checkRegion, currentBuffer, findBuffer, toPosition } from "../../editor/buffer.ts";
import { replaceRange } from "../../editor/edit.ts";
import { bytesToString, stringToBytes } from "../../editor/file-contents.ts";
import { digest, inflate } from "../../host/algorithms.ts";
import { defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg } from "../../runtime/parameters.ts";
import { sliceBounds } from "../../runtime/sequences.ts";
import { argsOutOfRange, error, signal } from "../../runtime/signals.ts";
import { isAscii, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, type Value } from "../../runtime/values.ts";
import { lowBytes } from "../data/byte-strings.ts";

const ALGORITHMS = ["md5", "sha1", "sha224", "sha256", "sha384", "sha512"];

/** With `lenient`, an unknown coding system leaves the characters in UTF-8. */
function encoded(text: LispString, coding: Value, lenient: boolean): Uint8Array {
  if (coding !== null && funcall(intern("coding-system-p"), coding) === null) {
    if (!lenient) signal("coding-system-error", coding);
    coding = null;
  }
  if (!text.multibyte || (coding === null && isAscii(text.text))) return lowBytes(text);
  if (coding === null) {
    return text.text.isWellFormed() ? new TextEncoder().encode(text.text) : stringToBytes(text);
  }
  return lowBytes(arg.string.check(funcall(intern("encode-coding-string"), text, coding)));
}

/** A string's bounds count its encoded bytes; a buffer is encoded as saving it would. */
function bytesOf(object: Value, start: Value, end: Value, coding: Value = null, lenient = false): Uint8Array {
  if (object instanceof LispString) {
    const bytes = encoded(object, coding, lenient);
    return bytes.subarray(...sliceBounds(object, bytes.length, start, end));
  }
  if (!(object instanceof Buffer)) error("Invalid object argument", object ?? str("nil"));
  if (!object.live) error("Selecting deleted buffer");
  const ends = [toPosition(start ?? object.begv), toPosition(end ?? object.zv)];
  const from = Math.min(...ends), to = Math.max(...ends);
  if (from < object.begv || to > object.zv) argsOutOfRange(start, end);
  coding ??= variable("coding-system-for-write").value ??
    variable("buffer-file-coding-system").valueIn(object);
  return encoded(object.substring(from, to), coding, lenient);
}

function hash(algorithm: string, bytes: Uint8Array, binary = false): LispString | string {
  if (!ALGORITHMS.includes(algorithm)) error(`Invalid algorithm arg: ${algorithm}`);
  const result = digest(algorithm, bytes);
  return binary ? bytesToString(result) : result.toHex();
}

const { any, flag, option } = arg;

defun(
  "secure-hash-algorithms",
  [],
  "Return the algorithms that `secure-hash' knows.",
  () => listFrom(ALGORITHMS.map((name) => intern(name))),
);
defun(
  "secure-hash",
  [arg.symbol, any, option, option, flag],
  "Return the hash by ALGORITHM of OBJECT, a string or buffer, in hexadecimal unless BINARY.",
  (algorithm, object, start, end, binary) => hash(algorithm.name, bytesOf(object, start, end), binary),
);
defun(
  "sha1",
  [any, option, option, flag],
  "Return the SHA-1 hash of OBJECT, a string or buffer, in hexadecimal unless BINARY.",
  (object, start, end, binary) => hash("sha1", bytesOf(object, start, end), binary),
);
defun(
  "md5",
  [any, option, option, option, flag],
  "Return the MD5 hash of OBJECT, a string or buffer, encoded by CODING-SYSTEM.",
  (object, start, end, codingSystem, noerror) =>
    hash("md5", bytesOf(object, start, end, codingSystem, noerror)),
);
defun("buffer-hash", [option], "Return a hash of all the text of BUFFER-OR-NAME.", (bufferOrName) => {
  const buffer = bufferOrName === null ? currentBuffer() : findBuffer(bufferOrName);
  if (buffer === null) error(`No buffer named ${arg.text.check(bufferOrName)}`);
  return hash("sha1", encoded(buffer.substring(1, buffer.end), null, false));
});

defun("zlib-available-p", [], "Return t: `zlib-decompress-region' works.", () => true);
defun(
  "zlib-decompress-region",
  [any, any, flag],
  "Replace the gzip or zlib data in the region by its contents; return nil if it is damaged.",
  (start, end, allowPartial) => {
    const buffer = currentBuffer(), [from, to] = checkRegion(start, end), point = buffer.point;
    if (buffer.multibyte) error("This function can be called only in unibyte buffers");
    const { bytes, complete, unread } = inflate(lowBytes(buffer.substring(from, to)));
    if (!complete && !allowPartial) return null;
    replaceRange(from, to, bytesToString(bytes));
    buffer.goTo(point > to ? point + bytes.length - (to - from) : Math.min(point, from));
    return complete || unread;
  },
);
