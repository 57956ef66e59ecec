/** The native JSON functions. The older interface is `lisp/formats/json.el`. */
import { currentBuffer } from "../../editor/buffer.ts";
import { insert } from "../../editor/edit.ts";
import { defun } from "../../runtime/define.ts";
import { HashTable } from "../../runtime/hash-table.ts";
import { findTail } from "../../runtime/lists.ts";
import { floatToText } from "../../runtime/number-syntax.ts";
import { arg } from "../../runtime/parameters.ts";
import { defineError, error, signal, wrongType } from "../../runtime/signals.ts";
import { bytesToChars, charsToBytes } from "../../runtime/string-bytes.ts";
import { charsToText, isAscii, LispString, textToChars } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Float, isInteger, isList, listFrom, t, type Value } from "../../runtime/values.ts";
import { byteString, lowBytes } from "../data/byte-strings.ts";
import { type JsonOptions, JsonParser, JsonProblem } from "./json-syntax.ts";

defineError("json-error", "generic JSON error");
defineError("json-parse-error", "could not parse JSON stream", "json-error");
defineError("json-end-of-file", "end of JSON stream", "json-parse-error");
defineError("json-trailing-content", "trailing content after JSON stream", "json-parse-error");
defineError("json-escape-sequence-error", "invalid escape sequence", "json-parse-error");
defineError("json-out-of-memory", "not enough memory for creating JSON object", "json-error");
defineError("json-object-too-deep", "object cyclic or Lisp evaluation too deep", "json-error");
defineError("json-utf8-decode-error", "invalid utf-8 encoding", "json-error");
defineError("json-invalid-surrogate-error", "invalid surrogate pair", "json-error");
defineError("json-number-out-of-range-error", "number out of range", "json-error");

function oneOf(names: readonly string[], candidate: Value, culprit: Value = candidate): string {
  return names.find((name) => intern(name) === candidate) ??
    error(`One of ${names.slice(0, -1).join(", ")} or ${names.at(-1)} should be specified`, culprit);
}

const WRITING_KEYWORDS = [":null-object", ":false-object"];
const READING_KEYWORDS = [":object-type", ":array-type", ...WRITING_KEYWORDS];

function parseOptions(args: Value[], keywords: readonly string[]): JsonOptions {
  if (args.length % 2 !== 0) wrongType("plistp", listFrom(args));
  const options: JsonOptions = {
    objectType: "hash-table",
    arrayType: "array",
    nullObject: intern(":null"),
    falseObject: intern(":false"),
  };
  // Backward, so that the first of two settings wins.
  for (let index = args.length - 2; index >= 0; index -= 2) {
    const value = args[index + 1]!, keyword = oneOf(keywords, args[index]!, value);
    if (keyword === ":object-type") options.objectType = oneOf(["hash-table", "alist", "plist"], value);
    else if (keyword === ":array-type") options.arrayType = oneOf(["array", "list"], value);
    else options[keyword === ":null-object" ? "nullObject" : "falseObject"] = value;
  }
  return options;
}

function parserOf(source: LispString, options: JsonOptions): JsonParser {
  const isDecoded = source.multibyte || isAscii(source.text);
  return new JsonParser(isDecoded ? source.text : charsToText(bytesToChars(lowBytes(source))), options);
}

/** The characters that a parser has taken, the last of them whole. */
function consumed({ text, index }: JsonParser): Uint32Array {
  return textToChars(text.slice(0, index + (text.codePointAt(index - 1)! > 0xffff ? 1 : 0)));
}

/** The error's data are the line, the column and the offset. */
function report(problem: unknown, parser: JsonParser): never {
  if (!(problem instanceof JsonProblem)) throw problem;
  const chars = consumed(parser),
    before = problem.condition === "json-end-of-file" ? chars : chars.subarray(0, -1);
  const line = before.reduce((count, char) => char === 10 ? count + 1 : count, 1);
  signal(problem.condition, line, chars.length - 1 - before.lastIndexOf(10), chars.length);
}

defun(
  "json-parse-string",
  [arg.string, arg.rest],
  "Return the JSON value in STRING. ARGS set :object-type, :array-type, :null-object and :false-object.",
  (string, args) => {
    const parser = parserOf(string, parseOptions(args, READING_KEYWORDS));
    try {
      const value = parser.read();
      parser.expectEnd();
      return value;
    } catch (problem) {
      report(problem, parser);
    }
  },
);

/** How far a parser may look past the place where it stops. */
const LOOKAHEAD = 8;

defun(
  "json-parse-buffer",
  [arg.rest],
  "Return the JSON value after point, and move past it. ARGS are as for `json-parse-string'.",
  (args) => {
    const options = parseOptions(args, READING_KEYWORDS), buffer = currentBuffer();
    // A window that grows keeps a loop over many small values linear.
    for (let size = 512;; size *= 16) {
      const end = Math.min(buffer.point + size, buffer.zv);
      const parser = parserOf(buffer.substring(buffer.point, end), options);
      const wasCutShort = (): boolean => end < buffer.zv && parser.index + LOOKAHEAD > parser.text.length;
      try {
        const value = parser.read();
        if (wasCutShort()) continue;
        const read = new LispString(parser.text.slice(0, parser.index), true);
        buffer.goTo(buffer.point + (buffer.multibyte ? read : charsToBytes(read.chars())).length);
        return value;
      } catch (problem) {
        if (!wasCutShort()) report(problem, parser);
      }
    }
  },
);

const MAX_WRITING_DEPTH = 50;
const NEEDS_CARE = /["\\\0-\x1f\ud800-\udfff]/;

function writeString(string: LispString): string {
  const text = string.multibyteText;
  if (!NEEDS_CARE.test(text)) return `"${text}"`;
  if (!text.isWellFormed()) wrongType("json-value-p", string);
  return JSON.stringify(text).replace(
    /\\(?:u(....)|.)/g,
    (escape, code) => code ? `\\u${code.toUpperCase()}` : escape,
  );
}

/** The members of an alist or a plist; of two with one key, the first counts. */
function forEachMember(list: Value, visit: (name: string, value: Value) => void): void {
  findTail(list, () => false);
  const isAlist = list instanceof Cons && list.car instanceof Cons, seen = new Set<Value>();
  for (let tail = list; tail instanceof Cons; tail = tail.cdr) {
    const key = isAlist ? arg.cons.check(tail.car).car : tail.car;
    const value: Value = isAlist ? (tail.car as Cons).cdr : (tail = arg.cons.check(tail.cdr)).car;
    const { name } = arg.symbol.check(key);
    if (!seen.has(key)) visit(isAlist ? name : name.replace(/^:(?=.)/, ""), value);
    seen.add(key);
  }
}

function write(value: Value, options: JsonOptions, depth: number): string {
  if (value === options.nullObject) return "null";
  if (value === options.falseObject) return "false";
  if (value instanceof LispString) return writeString(value);
  if (isInteger(value)) return String(value);
  if (value === t) return "true";
  if (value instanceof Float) {
    return Number.isFinite(value.value)
      ? floatToText(value.value)
      : error("JSON does not allow Inf or NaN", value);
  }
  if (!(Array.isArray(value) || value instanceof HashTable || isList(value))) {
    wrongType("json-value-p", value);
  }
  if (depth >= MAX_WRITING_DEPTH && value !== null) error("Maximum JSON serialization depth exceeded");
  if (Array.isArray(value)) return `[${value.map((item) => write(item, options, depth + 1)).join(",")}]`;
  const members: string[] = [];
  const add = (key: LispString, item: Value): void =>
    void members.push(`${writeString(key)}:${write(item, options, depth + 1)}`);
  if (value instanceof HashTable) value.forEach((key, item) => add(arg.string.check(key), item));
  else forEachMember(value, (name, item) => add(new LispString(name, true), item));
  return `{${members.join(",")}}`;
}

function serialize(object: Value, args: Value[], multibyte: boolean): LispString {
  const text = write(object, parseOptions(args, WRITING_KEYWORDS), 0);
  return multibyte || isAscii(text)
    ? new LispString(text, multibyte)
    : byteString(new TextEncoder().encode(text));
}

defun(
  "json-serialize",
  [arg.any, arg.rest],
  "Return OBJECT as JSON, in UTF-8 bytes. ARGS set :null-object and :false-object.",
  (object, args) => serialize(object, args, false),
);
defun(
  "json-insert",
  [arg.any, arg.rest],
  "Insert OBJECT as JSON. ARGS are as for `json-serialize'.",
  (object, args) => insert(serialize(object, args, currentBuffer().multibyte)),
);
defun("json-available-p", [], "Return t: the native JSON functions are always present.", () => true);
