/** The native JSON functions. The older interface is `lisp/formats/json.el`. */
import { currentBuffer } from "../../editor/buffer.ts";
import { insert } from "../../editor/edit.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { defineError, error, signal, wrongType } from "../../runtime/signals.ts";
import { charsToBytes } from "../../runtime/string-bytes.ts";
import { LispString, textToChars } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, type Value } from "../../runtime/values.ts";
import { utf8Text } from "../data/byte-strings.ts";
import { writeByVariables } from "./json-encoder.ts";
import { type JsonOptions, JsonParser, JsonProblem } from "./json-parser.ts";
import { serialize } from "./json-serializer.ts";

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

const nullKeyword = intern(":null"), falseKeyword = intern(":false");

function parseOptions(args: Value[], keywords: readonly string[]): JsonOptions {
  if (args.length % 2 !== 0) wrongType("plistp", listFrom(args));
  const options: JsonOptions = {
    objectType: "hash-table",
    arrayType: "array",
    nullObject: nullKeyword,
    falseObject: falseKeyword,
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
  return new JsonParser(utf8Text(source), options);
}

/** The characters that a parser has taken, the last of them whole. */
function consumed({ text, index }: JsonParser): Uint32Array {
  return textToChars(text.slice(0, index + (text.codePointAt(index - 1)! > 0xffff ? 1 : 0)));
}

/** The error's data are the line, the column and the offset. */
function report(problem: JsonProblem, parser: JsonParser): never {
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
      if (problem instanceof JsonProblem) report(problem, parser);
      throw problem;
    }
  },
);

/** How far a parser may look past the place where it stops. */
const LOOKAHEAD = 8;

/** A window that grows keeps a loop over many small values linear. */
function parseAfterPoint(options: JsonOptions, onProblem: typeof report | (() => Value)): Value {
  const buffer = currentBuffer();
  for (let size = 512;; size *= 16) {
    const end = buffer.point + 4 * size >= buffer.zv ? buffer.zv : buffer.point + size;
    const parser = parserOf(buffer.substring(buffer.point, end), options);
    const wasCutShort = (): boolean => end < buffer.zv && parser.index + LOOKAHEAD > parser.text.length;
    try {
      const value = parser.read();
      if (wasCutShort()) continue;
      const read = new LispString(parser.text.slice(0, parser.index), true);
      buffer.goTo(buffer.point + (buffer.multibyte ? read : charsToBytes(read.chars())).length);
      return value;
    } catch (problem) {
      if (!(problem instanceof JsonProblem)) throw problem;
      if (!wasCutShort()) return onProblem(problem, parser);
    }
  }
}

defun(
  "json-parse-buffer",
  [arg.rest],
  "Return the JSON value after point, and move past it. ARGS are as for `json-parse-string'.",
  (args) => parseAfterPoint(parseOptions(args, READING_KEYWORDS), report),
);
defun(
  "elbatch--read-strict-json",
  [arg.symbol, arg.symbol, optional(arg.symbol), arg.any, arg.any],
  "Read as `json-read' would with these settings; if the text is not strict JSON, stay put.",
  (objectType, arrayType, keyType, falseObject, nullObject) =>
    parseAfterPoint({
      objectType: objectType.name,
      arrayType: arrayType.name === "vector" ? "array" : "list",
      keyType: keyType?.name,
      unibyteAscii: true,
      falseObject,
      nullObject,
    }, () => null),
);

defun(
  "json-serialize",
  [arg.any, arg.rest],
  "Return OBJECT as JSON, in UTF-8 bytes. ARGS set :null-object and :false-object.",
  (object, args) => serialize(object, parseOptions(args, WRITING_KEYWORDS)),
);
defun(
  "json-insert",
  [arg.any, arg.rest],
  "Insert OBJECT as JSON. ARGS are as for `json-serialize'.",
  (object, args) => {
    const bytes = serialize(object, parseOptions(args, WRITING_KEYWORDS));
    insert(currentBuffer().multibyte ? new LispString(utf8Text(bytes), true) : bytes);
  },
);
defun("json-available-p", [], "Return t: the native JSON functions are always present.", () => true);
defun(
  "elbatch--encode-json",
  [arg.any, optional(arg.symbol)],
  "Do the work of `json-encode' for OBJECT, taken as an `alist', `plist', `array' or `name' if SHAPE says so.",
  (object, shape) => new LispString(writeByVariables(object, shape?.name), true),
);
