/** Cryptographic hashes. */
import { Buffer, currentBuffer, findBuffer, toPosition } from "../../editor/buffer.ts";
import { bytesToString, stringToBytes } from "../../editor/file-contents.ts";
import { hexDigest } from "../../host/algorithms.ts";
import { defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { errorAbout } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { sliceBounds } from "../../runtime/sequences.ts";
import { argsOutOfRange, error, signal } from "../../runtime/signals.ts";
import { isAscii, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, type Value } from "../../runtime/values.ts";
import { lowBytes } from "../data/byte-strings.ts";

const ALGORITHMS = ["md5", "sha1", "sha224", "sha256", "sha384", "sha512"];

/** Bytes, or a text that stands for its UTF-8 and need not be copied. */
type Data = Uint8Array | string;

/** With `lenient`, an unknown coding system leaves the characters in UTF-8. */
function encoded(text: LispString, coding: Value, lenient: boolean): Data {
  if (coding !== null && funcall(intern("coding-system-p"), coding) === null) {
    if (!lenient) signal("coding-system-error", coding);
    coding = null;
  }
  if (!text.multibyte) return isAscii(text.text) ? text.text : lowBytes(text);
  if (coding === null) return text.text.isWellFormed() ? text.text : stringToBytes(text);
  return lowBytes(arg.string.check(funcall(intern("encode-coding-string"), text, coding)));
}

/** A string's bounds count its encoded bytes; a buffer is encoded as saving it would. */
function dataOf(object: Value, start: Value, end: Value, coding: Value = null, lenient = false): Data {
  if (object instanceof LispString) {
    const data = encoded(object, coding, lenient);
    if (start === null && end === null) return data;
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    return bytes.subarray(...sliceBounds(object, bytes.length, start, end));
  }
  if (!(object instanceof Buffer)) errorAbout("Invalid object argument", object ?? str("nil"));
  if (!object.live) error("Selecting deleted buffer");
  const ends = [toPosition(start ?? object.begv), toPosition(end ?? object.zv)];
  const from = Math.min(...ends), to = Math.max(...ends);
  if (from < object.begv || to > object.zv) argsOutOfRange(start, end);
  coding ??= variable("coding-system-for-write").value ??
    variable("buffer-file-coding-system").valueIn(object);
  return encoded(object.substring(from, to), coding, lenient);
}

function hash(algorithm: string, data: Data, binary = false): LispString {
  if (!ALGORITHMS.includes(algorithm)) error(`Invalid algorithm arg: ${algorithm}`);
  const digits = hexDigest(algorithm, data);
  return binary ? bytesToString(Uint8Array.fromHex(digits)) : new LispString(digits, false);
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
  (algorithm, object, start, end, binary) => hash(algorithm.name, dataOf(object, start, end), binary),
);
defun(
  "sha1",
  [any, option, option, flag],
  "Return the SHA-1 hash of OBJECT, a string or buffer, in hexadecimal unless BINARY.",
  (object, start, end, binary) => hash("sha1", dataOf(object, start, end), binary),
);
defun(
  "md5",
  [any, option, option, option, flag],
  "Return the MD5 hash of OBJECT, a string or buffer, encoded by CODING-SYSTEM.",
  (object, start, end, codingSystem, noerror) =>
    hash("md5", dataOf(object, start, end, codingSystem, noerror)),
);
defun("buffer-hash", [option], "Return a hash of all the text of BUFFER-OR-NAME.", (bufferOrName) => {
  const buffer = bufferOrName === null ? currentBuffer() : findBuffer(bufferOrName);
  if (buffer === null) error(`No buffer named ${arg.text.check(bufferOrName)}`);
  return hash("sha1", encoded(buffer.substring(1, buffer.end), null, false));
});
