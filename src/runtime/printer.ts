/** The Lisp printer. */
import { RAW_BYTE_BASE } from "../text/characters.ts";
import { BoolVector } from "./bool-vector.ts";
import { CharTable } from "./char-table.ts";
import { defvar } from "./define.ts";
import { hasSignBit } from "./equality.ts";
import { Closure, funcall } from "./functions.ts";
import { HashTable } from "./hash-table.ts";
import {
  DECIMAL_NUMBER,
  exponentNotation,
  fixedNotation,
  floatToText,
  generalNotation,
} from "./number-syntax.ts";
import { listToArray } from "./lists.ts";
import { isCharacter } from "./parameters.ts";
import { error } from "./signals.ts";
import { charToText, LispString, textToChars } from "./strings.ts";
import { intern, standardObarray } from "./symbols.ts";
import { bool, Cons, Float, type LispObject, LispRecord, list, Sym, t, type Value } from "./values.ts";

const flag = { check: "boolean" } as const;
const printLength = defvar("print-length", null, "How many elements of a list or vector to print.");
const printLevel = defvar("print-level", null, "How many levels of nested lists to print.");
const printCircle = defvar(
  "print-circle",
  null,
  "Non-nil labels shared and circular structure with #N= and #N#.",
);
const printGensym = defvar("print-gensym", null, "Non-nil prints uninterned symbols with #:.");
const printQuoted = defvar(
  "print-quoted",
  t,
  "Non-nil prints (quote X) and its like with their prefixes.",
  flag,
);
const escapeNewlines = defvar(
  "print-escape-newlines",
  null,
  "Non-nil prints newlines and form feeds in strings as escapes.",
  flag,
);
const escapeControls = defvar(
  "print-escape-control-characters",
  null,
  "Non-nil prints control characters in strings as escapes.",
  flag,
);
const escapeMultibyte = defvar(
  "print-escape-multibyte",
  null,
  "Non-nil prints non-ASCII characters in strings as escapes.",
  flag,
);
defvar(
  "print-escape-nonascii",
  null,
  "Non-nil prints the bytes of unibyte strings as escapes, as `prin1' always does.",
  flag,
);
export const asCharacters = defvar(
  "print-integers-as-characters",
  null,
  "Non-nil prints an integer that is a letter or the like as ?C.",
  flag,
);
const floatFormat = defvar(
  "float-output-format",
  null,
  'How to print floats, such as "%.3f"; nil is the shortest exact form.',
);
const continuousNumbering = defvar(
  "print-continuous-numbering",
  null,
  "Non-nil keeps the labels of `print-circle' from call to call.",
);
const numberTable = defvar("print-number-table", null, "The labels kept under `print-continuous-numbering'.");
const unreadableFunction = defvar(
  "print-unreadable-function",
  null,
  "A function that may print objects without read syntax.",
);
defvar(
  "print-charset-text-property",
  intern("default"),
  "Has no effect: decoding adds no `charset' property.",
);
defvar("print-symbols-bare", null, "Has no effect: symbols carry no position.");

/** Deeper than this, without `print-circle', a structure is taken to be circular. */
const MAX_DEPTH = 200;
const TOO_DEEP = "Apparently circular structure being printed";
const PREFIXES: Record<string, string> = { "quote": "'", "function": "#'", "`": "`", ",": ",", ",@": ",@" };

export function numberToText(number: number | bigint | Float): string {
  if (!(number instanceof Float)) return String(number);
  const format = floatFormat.value instanceof LispString
    ? /^%\.(\d*)([efg])$/.exec(floatFormat.value.text)
    : null;
  const precision = Number(format?.[1]), magnitude = Math.abs(number.value);
  // Emacs ignores a format that asks for no digits, or for more than a float always has.
  if (format === null || /^%\.0+[eg]/.test(format[0]) || precision > 15 || !Number.isFinite(magnitude)) {
    return floatToText(number.value);
  }
  const text = format[2] === "g"
    ? generalNotation(magnitude, precision, false)
    : (format[2] === "f" ? fixedNotation : exponentNotation)(magnitude, precision);
  return (hasSignBit(number.value) ? "-" : "") + text +
    (/[.e]/.test(text) || format[0] === "%.0f" ? "" : ".0");
}

function symbolToText({ name, obarray }: Sym, escape: boolean): string {
  const prefix = obarray !== standardObarray && printGensym.isSet ? "#:" : "";
  if (name === "") return prefix || "##";
  if (!escape || /^[a-z:][\w:-]*$/.test(name)) return prefix + name;
  const misleading = name[0] === "?" || name[0] === "." || DECIMAL_NUMBER.exec(name)?.[0] === name;
  return prefix + (misleading ? "\\" : "") + name.replace(/["';#()[\],`\\\0- \xa0]/g, "\\$&");
}

function octalEscape(code: number, next: string | undefined): string {
  return `\\${code.toString(8).padStart(next !== undefined && next >= "0" && next <= "7" ? 3 : 1, "0")}`;
}

function quoteText(text: string): string {
  if (!/[^ !#-[\]-~]/.test(text)) return `"${text}"`;
  const special = /["\\\0-\x1f\x7f]|[\udc80-\udcff]/gu;
  const quoted = text.replace(special, (char, at: number) => {
    if (char === '"' || char === "\\") return `\\${char}`;
    if ((char === "\n" || char === "\f") && escapeNewlines.isSet) return char === "\n" ? "\\n" : "\\f";
    return char > "\x7f" || escapeControls.isSet
      ? octalEscape(char.charCodeAt(0) & 0xff, text[at + 1])
      : char;
  });
  if (!escapeMultibyte.isSet) return `"${quoted}"`;
  const hexadecimal = (chars: string): string =>
    [...textToChars(chars)].map((char) => `\\x${char.toString(16).padStart(4, "0")}`).join("");
  return `"${
    quoted.replace(/([^\0-\x7f]+)([\da-fA-F]?)/g, (_, chars, digit) =>
      hexadecimal(chars) + (digit && `\\ ${digit}`))
  }"`;
}

function characterToText(char: number, escape: boolean): string | null {
  const named = { 8: "b", 9: "t", 10: "n", 12: "f", 13: "r", 32: "s" }[char];
  if (named !== undefined) return `?\\${named}`;
  const text = charToText(char);
  if (!/^[\p{L}\p{N}\p{P}\p{S}]$/u.test(text)) return null;
  return escape && /[;"'\\(){}[\]]/.test(text) ? `?\\${text}` : `?${text}`;
}

/** What an object holds, for those whose printed form shows it. */
function partsOf(object: Value): Value[] | null {
  if (Array.isArray(object)) return object;
  if (object instanceof LispRecord || object instanceof Closure) return object.slots;
  if (object instanceof LispString) {
    return object.properties?.runs().flatMap(({ value }) => listToArray(value)) ?? [];
  }
  if (object instanceof HashTable) {
    return object.keys.flatMap((key, slot) => key === undefined ? [] : [key, object.values[slot]!]);
  }
  if (!(object instanceof CharTable)) return null;
  const ranges = object.ownRanges().filter(({ value }) => value !== null).map(({ from, to, value }) =>
    list(from, to, value)
  );
  return [object.default, object.parent, object.subtype, object.extras, ...ranges];
}

/** Gives each object that occurs twice a negative label, which becomes positive once it is printed. */
function labelShared(root: Value, labels: HashTable): void {
  const seen = new Set<Value>(), pending = [root];
  while (pending.length > 0) {
    const object = pending.pop()!;
    const parts = object instanceof Cons ? [object.car, object.cdr] : partsOf(object);
    const isGensym = object instanceof Sym && object.obarray === null && printGensym.isSet;
    if (parts === null && !isGensym) continue;
    if (seen.has(object) || (isGensym && continuousNumbering.isSet)) {
      if (labels.get(object) === undefined) labels.set(object, -labels.count - 1);
    } else for (let index = (parts?.length ?? 0) - 1; index >= 0; index--) pending.push(parts![index]!);
    seen.add(object);
  }
}

/** `princ` shows a live buffer as its bare name. */
function unreadableText(object: LispObject, escape: boolean): string {
  const description = object.describe(), prefix = "buffer ";
  return !escape && description.startsWith(prefix) ? description.slice(prefix.length) : `#<${description}>`;
}

function limitOf(value: Value): number {
  return typeof value === "number" && value >= 0 ? value : Infinity;
}

class Printer {
  flattened = "";
  text = "";
  readonly #enclosing: Value[] = [];
  readonly #maxLength = limitOf(printLength.value);
  readonly #maxLevel = limitOf(printLevel.value);
  readonly #asCharacters = asCharacters.isSet;
  #labels: HashTable | null = null;
  #backquotes = 0;
  #quotes = 0;

  constructor(readonly escape: boolean, root: Value) {
    if (!printCircle.isSet) return;
    const kept = continuousNumbering.isSet ? numberTable.value : null;
    labelShared(root, this.#labels = kept instanceof HashTable ? kept : new HashTable());
    if (continuousNumbering.isSet) numberTable.value = this.#labels;
  }

  print(object: Value): void {
    if (object === null) return void (this.text += "nil");
    if (typeof object === "number" && !this.#asCharacters) return void (this.text += object);
    if (typeof object !== "object" || object instanceof Float) {
      const char = this.#asCharacters && isCharacter(object) ? characterToText(object, this.escape) : null;
      return void (this.text += char ?? numberToText(object));
    }
    const label = this.#labels?.get(object);
    if (typeof label === "number") {
      this.text += label > 0 ? `#${label}#` : `#${-label}=`;
      if (label > 0) return;
      this.#labels!.set(object, -label);
    }
    if (object instanceof Sym) return void (this.text += symbolToText(object, this.escape));
    if (object instanceof LispString && object.properties === null) return this.#string(object);
    if (this.#labels === null) {
      const outer = this.#enclosing.indexOf(object);
      if (outer >= 0) return void (this.text += `#${outer}`);
      if (this.#enclosing.length >= MAX_DEPTH) error(TOO_DEEP);
    }
    this.#enclosing.push(object);
    if (object instanceof Cons) this.#list(object);
    else if (object instanceof LispString) this.#string(object);
    else if (Array.isArray(object)) this.#items("[", object, "]");
    else this.#object(object);
    this.#enclosing.pop();
    this.#flatten();
  }

  /** Moves the text so far, a rope of many small nodes, into one flat piece. */
  #flatten(): void {
    if (this.text.length < 4096) return;
    this.text.charCodeAt(0);
    this.flattened += this.text;
    this.text = "";
  }

  #items(open: string, items: readonly Value[], close: string, limit = this.#maxLength): void {
    this.text += open;
    for (let index = 0; index < items.length && index <= limit; index++) {
      if (index > 0) this.text += " ";
      if (index === limit) this.text += "...";
      else this.print(items[index]!);
    }
    this.text += close;
  }

  #string(string: LispString): void {
    if (!this.escape) return void (this.text += string.multibyteText);
    if (string.properties === null) return void (this.text += quoteText(string.multibyteText));
    const spans = string.properties.runs().flatMap(({ start, end, value }) =>
      value === null ? [] : [start, end, value]
    );
    const quoted = quoteText(string.multibyteText);
    if (spans.length === 0) this.text += quoted;
    else this.#items(`#(${quoted} `, spans, ")", Infinity);
  }

  /** Prints `'x` and its like; a comma is abbreviated only inside a backquote. */
  #abbreviated({ car, cdr }: Cons): boolean {
    if (
      !(car instanceof Sym && cdr instanceof Cons && cdr.cdr === null && Object.hasOwn(PREFIXES, car.name))
    ) return false;
    const nesting = car.name === "`" ? 1 : car.name[0] === "," ? -1 : 0;
    if (!printQuoted.isSet || car.obarray !== standardObarray || this.#backquotes + nesting < 0) return false;
    this.text += PREFIXES[car.name];
    this.#backquotes += nesting;
    if (nesting === 0) this.#quoted(cdr.car);
    else this.print(cdr.car);
    this.#backquotes -= nesting;
    return true;
  }

  /** A quote is no level of nesting. */
  #quoted(object: Value): void {
    if (++this.#quotes > MAX_DEPTH && this.#labels === null) error(TOO_DEEP);
    const quotation = this.#enclosing.pop()!;
    this.print(object);
    this.#enclosing.push(quotation);
    this.#quotes--;
  }

  #list(list: Cons): void {
    if (this.#enclosing.length > this.#maxLevel) return void (this.text += "...");
    if (this.#abbreviated(list)) return;
    this.text += "(";
    let tail: Value = list, tortoise: Value = list, tortoiseIndex = 0;
    for (let index = 0, nextJump = 2; tail instanceof Cons; tail = tail.cdr, index++) {
      if (index > 0 && this.#labels?.get(tail) !== undefined) break;
      if (index > 0) this.text += " ";
      if (index === this.#maxLength) return void (this.text += "...)");
      if (index === nextJump) [tortoise, tortoiseIndex, nextJump] = [tail, index, 2 * index + 2];
      else if (index > 0 && tail === tortoise) return void (this.text += `. #${tortoiseIndex})`);
      this.print(tail.car);
    }
    if (tail !== null) {
      this.text += " . ";
      this.print(tail);
    }
    this.text += ")";
  }

  #object(object: LispObject): void {
    if (object instanceof LispRecord) this.#items("#s(", object.slots, ")");
    else if (object instanceof Closure) this.#items("#[", object.slots, "]");
    else if (object instanceof CharTable) this.#items("#^[", partsOf(object)!, "]");
    else if (object instanceof HashTable) this.#hashTable(object);
    else if (object instanceof BoolVector) {
      const bytes = [...object.bytes.subarray(0, this.#maxLength)].map((byte) =>
        charToText(byte < 128 ? byte : RAW_BYTE_BASE + byte)
      );
      this.text += `#&${object.length}${
        quoteText(bytes.join("") + (bytes.length < object.bytes.length ? " ..." : ""))
      }`;
    } else {
      const custom = unreadableFunction.isSet
        ? funcall(unreadableFunction.value, object, bool(this.escape))
        : null;
      if (custom !== null) this.text += custom instanceof LispString ? custom.multibyteText : "";
      else this.text += unreadableText(object, this.escape);
    }
  }

  #hashTable(table: HashTable): void {
    this.text += "#s(hash-table";
    if (table.test.name !== intern("eql")) this.#items(" test ", [table.test.name], "", Infinity);
    if (table.weakness !== null) this.#items(" weakness ", [table.weakness], "", Infinity);
    if (table.count > 0) this.#items(" data (", partsOf(table)!, ")", 2 * this.#maxLength);
    this.text += ")";
  }
}

/** What `prin1` (with `escape`) or `princ` prints, encoded as `LispString.text` is. */
export function printToText(value: Value, escape: boolean): string {
  if (!escape && value instanceof LispString) return value.multibyteText;
  if (typeof value === "number" && !asCharacters.isSet) return String(value);
  const printer = new Printer(escape, value);
  printer.print(value);
  return printer.flattened + printer.text;
}

/** What `printToText` gives, as it goes into a multibyte string or buffer: with raw bytes as escapes. */
export function printForText(value: Value, escape: boolean): string {
  const text = printToText(value, escape);
  if (text.isWellFormed()) return text;
  return text.replace(/[\udc80-\udcff]/gu, (byte) => octalEscape(byte.charCodeAt(0) & 0xff, undefined));
}
