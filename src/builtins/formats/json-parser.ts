/** A strict JSON parser that builds Lisp values. It keeps its own stack, so depth costs no recursion. */
import { HashTable, hashTest } from "../../runtime/hash-table.ts";
import { toVector } from "../../runtime/sequences.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Float, normalizeInteger, t, type Value } from "../../runtime/values.ts";

export interface JsonOptions {
  objectType: string;
  arrayType: string;
  /** "string", "symbol" or "keyword"; by default what suits `objectType`. */
  keyType?: string;
  /** Whether an ASCII string is unibyte. */
  unibyteAscii?: boolean;
  nullObject: Value;
  falseObject: Value;
}

/** Thrown with the name of the Lisp error. The parser's `index` is then just past the offending character. */
export class JsonProblem {
  constructor(readonly condition: string) {}
}

const MAX_DEPTH = 10_000;
const ESCAPES: Record<string, string> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};
const KEY_TYPES: Record<string, string> = { "hash-table": "string", alist: "symbol", plist: "keyword" };
const EQUAL = hashTest(intern("equal"));
const QUOTE = 0x22, COMMA = 0x2c, MINUS = 0x2d, COLON = 0x3a, BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b, CLOSE_ARRAY = 0x5d, OPEN_OBJECT = 0x7b, CLOSE_OBJECT = 0x7d;

function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

function fail(condition = "json-parse-error"): never {
  throw new JsonProblem(condition);
}

export class JsonParser {
  index = 0;

  /** The bits that are set in any code unit of the last string. */
  private unitBits = 0;
  /** Up to `top`, the finished parts of all open containers; an object's are keys and values in turn. */
  private readonly parts: Value[] = [];
  private top = 0;
  private readonly keyType: string;

  constructor(readonly text: string, private readonly options: JsonOptions) {
    this.keyType = options.keyType ?? KEY_TYPES[options.objectType]!;
  }

  /** Reads one value, and stops right after it. */
  read(): Value {
    const starts: number[] = [], closers: number[] = [];
    for (let unit = this.token();;) {
      let value: Value;
      if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) {
        const closer = unit === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
        if ((unit = this.token()) !== closer) {
          if (starts.push(this.top) > MAX_DEPTH) fail("json-object-too-deep");
          closers.push(closer);
          if (closer === CLOSE_OBJECT) unit = this.key(unit);
          continue;
        }
        value = this.container(closer, this.top);
      } else value = this.scalar(unit);
      for (;;) {
        if (starts.length === 0) return value;
        this.parts[this.top++] = value;
        if ((unit = this.token()) === COMMA) break;
        if (unit !== closers.pop()) fail();
        value = this.container(unit, starts.pop()!);
      }
      unit = this.token();
      if (closers[closers.length - 1] === CLOSE_OBJECT) unit = this.key(unit);
    }
  }

  expectEnd(): void {
    this.skipSpace();
    if (this.index === this.text.length) return;
    this.index++;
    fail("json-trailing-content");
  }

  private skipSpace(): void {
    for (const text = this.text; this.index < text.length; this.index++) {
      const unit = text.charCodeAt(this.index);
      if (unit !== 0x20 && unit !== 0x0a && unit !== 0x09 && unit !== 0x0d) return;
    }
  }

  private next(): number {
    return this.index < this.text.length ? this.text.charCodeAt(this.index++) : fail("json-end-of-file");
  }

  private peek(): number {
    return this.index < this.text.length ? this.text.charCodeAt(this.index) : 0;
  }

  private token(): number {
    this.skipSpace();
    return this.next();
  }

  /** Reads a key and its colon, and returns the first unit of the value. */
  private key(first: number): number {
    if (first !== QUOTE) fail();
    const name = this.string(), type = this.keyType;
    this.parts[this.top++] = type === "string"
      ? this.toLisp(name)
      : intern(type === "keyword" ? `:${name}` : name).lisp;
    if (this.token() !== COLON) fail();
    return this.token();
  }

  /** Takes the parts from `start` on. */
  private container(closer: number, start: number): Value {
    const { parts, top: end, options } = this,
      type = closer === CLOSE_ARRAY ? options.arrayType : options.objectType;
    this.top = start;
    if (type === "array") return toVector(parts.slice(start, end));
    if (type === "hash-table") {
      const table = new HashTable(EQUAL);
      for (let index = start; index < end; index += 2) table.set(parts[index]!, parts[index + 1]!);
      return table.compact();
    }
    let list: Value = null;
    for (let index = end - 1; index >= start; index--) {
      const item = parts[index]!;
      list = new Cons(type === "alist" ? new Cons(parts[--index]!, item) : item, list);
    }
    return list;
  }

  private scalar(first: number): Value {
    if (first === QUOTE) return this.toLisp(this.string());
    if (first === MINUS || isDigit(first)) return this.number(first);
    if (this.word("true")) return t;
    if (this.word("false")) return this.options.falseObject;
    return this.word("null") ? this.options.nullObject : fail();
  }

  private word(word: string): boolean {
    const end = this.index - 1 + word.length;
    if (!this.text.startsWith(word, this.index - 1) || /[A-Za-z\d-]/.test(this.text.charAt(end))) {
      return false;
    }
    this.index = end;
    return true;
  }

  private digits(first: number): void {
    if (!isDigit(first)) fail();
    while (isDigit(this.peek())) this.index++;
  }

  private number(first: number): Value {
    const start = this.index - 1, lead = first === MINUS ? this.next() : first;
    if (lead !== 0x30) this.digits(lead);
    const integerEnd = this.index;
    if (this.peek() === 0x2e) {
      this.index++;
      this.digits(this.next());
    }
    if ((this.peek() | 0x20) === 0x65) {
      this.index++;
      if (this.peek() === MINUS || this.peek() === 0x2b) this.index++;
      this.digits(this.next());
    }
    const source = this.text.slice(start, this.index), value = Number(source);
    if (this.index === integerEnd) return source.length < 16 ? value + 0 : normalizeInteger(BigInt(source));
    return Number.isFinite(value) ? new Float(value) : fail("json-number-out-of-range-error");
  }

  private toLisp(text: string): LispString {
    const bits = this.unitBits;
    return new LispString(text, bits >= 0x80 || !this.options.unibyteAscii, bits < 0x8000);
  }

  private string(): string {
    const text = this.text;
    let result = "", start = this.index, index = start, bits = 0;
    for (let unit; (unit = text.charCodeAt(index)) !== QUOTE; bits |= unit) {
      if (unit >= 0x20 && unit < 0xd800 && unit !== BACKSLASH) {
        index++;
        continue;
      }
      this.index = index;
      this.next();
      if (unit === BACKSLASH) {
        const escaped = this.escape();
        result += text.slice(start, index) + escaped;
        unit = escaped.charCodeAt(0);
        start = this.index;
      } else if (unit < 0x20) fail();
      else if (unit < 0xdc00) this.index++;
      else if (unit < 0xe000) fail("json-utf8-decode-error");
      index = this.index;
    }
    this.index = index + 1;
    this.unitBits = bits;
    return result + text.slice(start, index);
  }

  private escape(): string {
    const letter = String.fromCharCode(this.next());
    if (letter !== "u") return ESCAPES[letter] ?? fail("json-escape-sequence-error");
    const unit = this.hexadecimal();
    if (unit < 0xd800 || unit >= 0xe000) return String.fromCharCode(unit);
    const low = unit < 0xdc00 && this.next() === BACKSLASH && this.next() === 0x75 ? this.hexadecimal() : 0;
    return low >= 0xdc00 && low < 0xe000
      ? String.fromCharCode(unit, low)
      : fail("json-invalid-surrogate-error");
  }

  private hexadecimal(): number {
    let value = 0;
    for (let count = 0; count < 4; count++) {
      const digit = parseInt(String.fromCharCode(this.next()), 16);
      value = value << 4 | (Number.isNaN(digit) ? fail("json-escape-sequence-error") : digit);
    }
    return value;
  }
}
