/** The Lisp reader. */
import { FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../text/characters.ts";
import { unitAt } from "../text/code-units.ts";
import { PropertyRuns } from "../text/property-runs.ts";
import { toInteger } from "./arithmetic.ts";
import { BoolVector } from "./bool-vector.ts";
import { CharTable } from "./char-table.ts";
import { defvar, variable } from "./define.ts";
import { Closure } from "./functions.ts";
import { HashTable, hashTest } from "./hash-table.ts";
import { makeLambda } from "./lambda.ts";
import { car, cdr, listToArray, safeLength } from "./lists.ts";
import { DECIMAL_NUMBER, parseDecimal, parseInRadix } from "./number-syntax.ts";
import { arg } from "./parameters.ts";
import { type EscapeSource, MODIFIER_MASK, readEscape, readStringEscape } from "./read-escapes.ts";
import { toVector } from "./sequences.ts";
import { argsOutOfRange, error, signal } from "./signals.ts";
import { charToText, emptyString, LispString, str, textToChars } from "./strings.ts";
import { intern, plistGet } from "./symbols.ts";
import { Cons, LispRecord, list, listFrom, Sym, t, type Value } from "./values.ts";

const readCircle = defvar("read-circle", t, "Nil makes the reader refuse #N= and #N#.");
const shorthands = defvar(
  "read-symbol-shorthands",
  null,
  "Prefixes that the reader lengthens, each (SHORT . LONG).",
);
const loadFileName = variable("load-true-file-name");

const PREFIXES = {
  "'": intern("quote"),
  "`": intern("`"),
  ",": intern(","),
  ",@": intern(",@"),
  "#'": intern("function"),
};

const SHORT_INTEGER = /^\d{1,9}$/;
/** The reader takes no such name for a shorthand. */
const OPERATOR = /^[\^*+\-/<=>_|]*$/;
const MAX_NESTING = 1600;

/** The ASCII characters that end a symbol. */
const DELIMITERS = new Uint8Array(128).fill(1, 0, 33);
for (const delimiter of "\"';#()[]`,") DELIMITERS[delimiter.charCodeAt(0)] = 1;

const SYMBOL_CHARACTERS = /[^\0- "';#()[\]`,\\\xa0]*/y;

function endsSymbol(unit: number): boolean {
  return unit < 128 ? DELIMITERS[unit] === 1 : unit === 0xa0 || Number.isNaN(unit);
}

export interface ReaderOptions {
  /** Told of each list, and of the offset of its opening parenthesis. */
  readonly onList?: (list: Cons, offset: number) => void;
  /** Where symbols are interned, if not in the standard obarray. */
  readonly obarray?: Map<string, Sym>;
  /** Whether syntax errors carry a line and a column, as they do for buffers and files. */
  readonly locatesErrors?: boolean;
}

/** Reads from a text that is encoded as `LispString.text` is. */
export class Reader implements EscapeSource {
  /** In UTF-16 units. */
  offset = 0;
  #labels: Map<number, Value> | null = null;
  #depth = 0;

  constructor(readonly text: string, private readonly options: ReaderOptions = {}) {}

  /** Skips blanks and comments, and says whether nothing else is left. */
  atEnd(): boolean {
    const text = this.text;
    for (let at = this.offset, end = text.length; at < end; at++) {
      const unit = unitAt(text, at);
      if (unit === 0x3b || (unit === 0x23 && text[at + 1] === "!")) {
        if ((at = text.indexOf("\n", at)) < 0) break;
      } else if (unit > 32 && unit !== 0xa0) {
        this.offset = at;
        return false;
      }
    }
    this.offset = text.length;
    return true;
  }

  read(): Value {
    this.#labels = null;
    this.#depth = 0;
    return this.#object();
  }

  #endOfFile(): never {
    signal("end-of-file", ...loadFileName.isSet ? [loadFileName.value] : []);
  }

  invalid(what: string): never {
    const lines = this.options.locatesErrors ? this.text.slice(0, this.offset).split("\n") : null;
    signal(
      "invalid-read-syntax",
      str(what),
      ...lines === null ? [] : [lines.length, textToChars(lines.at(-1)!).length],
    );
  }

  nextChar(): number {
    if (this.offset >= this.text.length) this.#endOfFile();
    const unit = this.text.charCodeAt(this.offset);
    const char = unit < 0xd800 || unit > 0xdfff
      ? unit
      : textToChars(this.text.slice(this.offset, this.offset + 3))[0]!;
    this.offset += char === unit && unit >> 11 !== 0x1b ? 1 : charToText(char).length;
    return char;
  }

  take(pattern: RegExp): string {
    const start = pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? this.text.slice(start, this.offset = pattern.lastIndex) : "";
  }

  #object(): Value {
    if (++this.#depth > MAX_NESTING) {
      error(`Nesting deeper than ${MAX_NESTING} levels in the text being read`);
    }
    const object = this.#nextObject();
    this.#depth--;
    return object;
  }

  #nextObject(): Value {
    if (this.atEnd()) this.#endOfFile();
    const first = this.text[this.offset++]!;
    switch (first) {
      case "(":
        return this.#list();
      case "[":
        return toVector(this.#items("]"));
      case ")":
      case "]":
        return this.invalid(first);
      case '"':
        return this.#string();
      case "?":
        return this.#character();
      case "#":
        return this.#hashSyntax();
      case "'":
      case "`":
        return list(PREFIXES[first], this.#object());
      case ",":
        return list(PREFIXES[this.take(/@/y) === "" ? "," : ",@"], this.#object());
    }
    this.offset--;
    if (this.#takeDot()) this.invalid(".");
    return this.#atom();
  }

  #takeDot(): boolean {
    if (this.text.charCodeAt(this.offset) !== 0x2e) return false;
    const next = this.text.charCodeAt(this.offset + 1);
    const alone = next === 0x3f || (endsSymbol(next) && next !== 0x29 && next !== 0x5d);
    if (alone) this.offset++;
    return alone;
  }

  #closes(closer: string): boolean {
    if (this.atEnd()) this.#endOfFile();
    return this.text[this.offset] === closer && ++this.offset > 0;
  }

  #list(): Value {
    const start = this.offset - 1;
    if (this.#closes(")")) return null;
    const head = new Cons(this.#object(), null);
    this.options.onList?.(head, start);
    for (let last = head; !this.#closes(")"); last = last.cdr = new Cons(this.#object(), null)) {
      if (!this.#takeDot()) continue;
      last.cdr = this.#object();
      if (this.#closes(")")) break;
      this.offset++;
      this.invalid("expected )");
    }
    return head;
  }

  #items(closer: string): Value[] {
    const items: Value[] = [];
    while (!this.#closes(closer)) items.push(this.#object());
    return items;
  }

  /** The text of a symbol or number, backslashes included. */
  #token(): string {
    let token = this.take(SYMBOL_CHARACTERS);
    while (this.text.charCodeAt(this.offset) === 0x5c) {
      if (this.offset + 1 >= this.text.length) this.#endOfFile();
      token += this.text.slice(this.offset, this.offset += 2) + this.take(SYMBOL_CHARACTERS);
    }
    return token;
  }

  #symbolName(token: string = this.#token()): string {
    return token.includes("\\") ? token.replace(/\\([^])/g, "$1") : token;
  }

  #atom(): Value {
    const token = this.#token(), first = token.charCodeAt(0);
    if (first <= 0x39 && first >= 0x2b) {
      if (SHORT_INTEGER.test(token)) return +token | 0;
      if (DECIMAL_NUMBER.exec(token)?.[0] === token) return parseDecimal(token);
    }
    const name = this.#symbolName(token);
    return intern(shorthands.isSet && !OPERATOR.test(name) ? lengthen(name) : name, this.options.obarray)
      .lisp;
  }

  #character(): number {
    let char = this.nextChar();
    if (char === 32 || char === 9) return char;
    if (char === 0x5c) char = readEscape(this);
    if ((char & ~MODIFIER_MASK) >= FIRST_RAW_BYTE) char -= RAW_BYTE_BASE;
    const next = this.text.charCodeAt(this.offset);
    return endsSymbol(next) || next === 0x3f || next === 0x2e ? char : this.invalid("?");
  }

  #string(): LispString {
    let text = this.take(/[^"\\]*/y);
    while (this.nextChar() === 0x5c) {
      const next = this.text[this.offset];
      if (next === "\\" || next === '"') text += this.text[this.offset++];
      else if (next === " " || next === "\n") this.offset++;
      else text += charToText(readStringEscape(this));
      text += this.take(/[^"\\]*/y);
    }
    if (text === "") return emptyString;
    const string = str(text);
    if (!string.multibyte || /[^\0-\x7f\udc80-\udcff]/.test(text)) return string;
    return new LispString(
      text.replace(/[^\0-\x7f]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) & 0xff)),
      false,
    );
  }

  #hashSyntax(): Value {
    const digits = this.take(/\d+/y);
    const kind = this.offset < this.text.length ? charToText(this.nextChar()) : "";
    if (digits !== "") {
      if (kind === "r" || kind === "R") return this.#integer(Number(digits));
      if (kind === "=" && readCircle.isSet) return this.#labelled(Number(digits));
      const labelled = kind === "#" ? this.#labels?.get(Number(digits)) : undefined;
      return labelled !== undefined ? labelled : this.invalid(`#${digits}${kind}`);
    }
    const radix = { x: 16, o: 8, b: 2 }[kind.toLowerCase()];
    if (radix !== undefined) return this.#integer(radix);
    switch (kind) {
      case "'":
        return list(PREFIXES["#'"], this.#object());
      case "#":
        return intern("");
      case ":":
        return new Sym(this.#symbolName());
      case "_":
        return intern(this.#symbolName()).lisp;
      case "$":
        return loadFileName.value;
      case "(":
        return this.#propertizedString();
      case "[":
        return this.#closure();
      case "&":
        return this.#boolVector();
      case "s":
        return this.take(/\(/y) === "" ? this.invalid("#s") : this.#structure();
      case "^":
        return this.take(/\[/y) === "" ? this.invalid("#^") : this.#charTable();
      case "@":
        return this.#skipCounted();
    }
    return this.invalid(`#${kind}`);
  }

  #skipCounted(): Value {
    const count = this.take(/\d*/y);
    this.offset = count === "00" ? this.text.length : Math.min(this.offset + Number(count), this.text.length);
    return count === "00" ? null : this.#object();
  }

  #integer(radix: number): Value {
    const token = this.take(/[+-]?[\da-z]*/iy);
    const [value, length] = radix > 36 ? [0, 0] : parseInRadix(token, radix);
    return length > 0 && length === token.length ? value : this.invalid(`integer, radix ${radix}`);
  }

  #labelled(label: number): Value {
    const placeholder = new Cons(null, null);
    (this.#labels ??= new Map()).set(label, placeholder);
    const object = this.#object();
    if (object === placeholder) this.invalid("nonsensical self-reference");
    if (object instanceof Cons) return Object.assign(placeholder, object);
    this.#labels.set(label, object);
    return substitute(object, placeholder, object, new Set());
  }

  #propertizedString(): LispString {
    const [string, ...spans] = this.#items(")");
    if (!(string instanceof LispString)) this.invalid("#");
    for (let index = 0; index < spans.length; index += 3) {
      if (index + 3 > spans.length) this.invalid("Invalid string property list");
      const plist = textPropertyList(spans[index + 2]!);
      const ends = [toInteger(spans[index]!), toInteger(spans[index + 1]!)];
      const from = Math.min(...ends.map(Number)), to = Math.max(...ends.map(Number));
      if (from < 0 || to > string.length) argsOutOfRange(...ends);
      if (from < to) {
        (string.properties ??= new PropertyRuns(string.length)).set(from, to, listFrom(listToArray(plist)));
      }
    }
    return string;
  }

  #closure(): Closure {
    const slots = this.#items("]"),
      [parameters = null, body = null, environment = null, , doc = null] = slots;
    if (slots.length < 3 || !(body instanceof Cons)) this.invalid("Invalid byte-code object");
    const interactive = slots.length > 5 ? list(intern("interactive"), slots[5]!) : null;
    return new Closure(makeLambda(parameters, body, doc, interactive), environment);
  }

  #boolVector(): BoolVector {
    const length = Number(this.take(/\d*/y));
    if (this.nextChar() !== 0x22) this.invalid("#&");
    const bytes = this.#string();
    if (bytes.multibyte || (bytes.length !== Math.ceil(length / 8) && length !== (bytes.length - 1) * 8)) {
      this.invalid("#&...");
    }
    return BoolVector.ofBytes(length, (index) => bytes.charAt(index));
  }

  #structure(): Value {
    const items = this.#items(")");
    if (items.length === 0) this.invalid("#s");
    if (items[0] !== intern("hash-table")) return new LispRecord(items);
    const setting = (name: string): Value => plistGet(listFrom(items, null, 1), intern(name));
    const table = new HashTable(hashTest(setting("test")), setting("weakness")),
      data = listToArray(setting("data"));
    if (data.length % 2 === 1) error("Hash table data length is odd");
    for (let index = 0; index < data.length; index += 2) table.set(data[index]!, data[index + 1]!);
    return table;
  }

  /** The printer's form: `#^[DEFAULT PARENT SUBTYPE [EXTRA...] (FROM TO VALUE)...]`. */
  #charTable(): CharTable {
    const [fallback = null, parent = null, subtype = null, extras = null, ...ranges] = this.#items("]");
    if (!Array.isArray(extras)) this.invalid("Invalid size char-table");
    const table = new CharTable(subtype, null, extras);
    table.default = fallback;
    table.parent = parent instanceof CharTable ? parent : null;
    for (const range of ranges) {
      table.setRange(
        arg.character.check(car(range)),
        arg.character.check(car(cdr(range))),
        car(cdr(cdr(range))),
      );
    }
    return table;
  }
}

/** A proper list of properties and values; an atom stands for a property whose value is nil. */
function textPropertyList(written: Value): Value {
  if (!(written instanceof Cons)) return written === null ? null : list(written, null);
  const [length, end] = safeLength(written);
  if (end instanceof Cons) signal("circular-list", written);
  if (length % 2 !== 0) error("Odd length text property list");
  return written;
}

/** The name that a shorthand stands for. */
export function lengthen(name: string): string {
  if (!shorthands.isSet) return name;
  for (const entry of listToArray(shorthands.value)) {
    const short = arg.text.check(car(entry));
    if (name.startsWith(short)) return arg.text.check(cdr(entry)) + name.slice(short.length);
  }
  return name;
}

/** Puts `object` wherever `placeholder` stands in `tree`; as in Emacs, not inside hash tables. */
function substitute(tree: Value, placeholder: Value, object: Value, seen: Set<Value>): Value {
  if (tree === placeholder) return object;
  if (seen.has(tree)) return tree;
  seen.add(tree);
  const within = (part: Value): Value => substitute(part, placeholder, object, seen);
  const slots = tree instanceof LispRecord ? tree.slots : tree;
  if (Array.isArray(slots)) slots.forEach((slot, index) => slots[index] = within(slot));
  else if (tree instanceof Cons) Object.assign(tree, { car: within(tree.car), cdr: within(tree.cdr) });
  else if (tree instanceof LispString) tree.properties?.runs().forEach(({ value }) => within(value));
  return tree;
}

export function readFromText(text: string): Value {
  return new Reader(text).read();
}
