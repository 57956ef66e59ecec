/** A strict JSON parser that builds Lisp values. It keeps its own stack, so depth costs no recursion. */
import { EQUAL, HashTable } from "../../runtime/hash-table.ts";
import { filledArray } from "../../runtime/lists.ts";
import { toVector } from "../../runtime/sequences.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Float, normalizeInteger, type Sym, t, type Value } from "../../runtime/values.ts";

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
export const QUOTE = 0x22, COMMA = 0x2c, COLON = 0x3a, BACKSLASH = 0x5c;
export const OPEN_ARRAY = 0x5b, CLOSE_ARRAY = 0x5d, OPEN_OBJECT = 0x7b, CLOSE_OBJECT = 0x7d;
const SPACE = 0x20, PLUS = 0x2b, MINUS = 0x2d, POINT = 0x2e, ZERO = 0x30;
const CAPITAL_E = 0x45, SMALL_E = 0x65, SMALL_U = 0x75;
/** An integer of this many digits, and ten to this power, are exact as floats. */
const EXACT_DIGITS = 15;
/** In a larger object, comparing each key with the others would cost more than hashing them. */
const MAX_COMPARED_KEYS = 16;

/** A key of ASCII characters without escapes. Most documents repeat a few, which then need no allocation. */
interface KnownKey {
  readonly name: string;
  symbol?: Sym;
  keyword?: Sym;
}

const KNOWN_KEYS = 512, LONGEST_KNOWN_KEY = 40;
const knownKeys = new Array<KnownKey | undefined>(KNOWN_KEYS);

function toKeySymbol(known: KnownKey, asKeyword: boolean): Value {
  // A script may have uninterned the symbol since.
  if (asKeyword) return known.keyword?.obarray ? known.keyword : known.keyword = intern(`:${known.name}`);
  return (known.symbol?.obarray ? known.symbol : known.symbol = intern(known.name)).lisp;
}

function areDistinctStrings(keys: readonly Value[]): boolean {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (!(key instanceof LispString)) return false;
    for (let other = 0; other < index; other++) {
      if ((keys[other] as LispString).text === key.text) return false;
    }
  }
  return true;
}

function isDigit(unit: number): boolean {
  return unit >= ZERO && unit <= ZERO + 9;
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
    const { text } = this;
    let index = this.index;
    for (; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit > SPACE || (unit !== SPACE && unit !== 0x0a && unit !== 0x09 && unit !== 0x0d)) break;
    }
    this.index = index;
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
    const known = this.knownKey() ?? { name: this.string() };
    this.parts[this.top++] = this.keyType === "string"
      ? this.toLisp(known.name)
      : toKeySymbol(known, this.keyType === "keyword");
    if (this.token() !== COLON) fail();
    return this.token();
  }

  /** Reads the rest of a key, or stays put if it is not of the simple kind. */
  private knownKey(): KnownKey | null {
    const { text, index: start } = this, limit = Math.min(text.length, start + LONGEST_KNOWN_KEY);
    for (let end = start, hash = 0; end < limit; end++) {
      const unit = text.charCodeAt(end);
      if (unit < SPACE || unit >= 0x80 || unit === BACKSLASH) break;
      hash = (hash * 31 + unit) & (KNOWN_KEYS - 1);
      if (unit !== QUOTE) continue;
      this.index = end + 1;
      this.unitBits = 0;
      const known = knownKeys[hash];
      if (known?.name.length === end - start && text.startsWith(known.name, start)) return known;
      // A slice would keep the whole text alive.
      return knownKeys[hash] = { name: [...text.slice(start, end)].join("") };
    }
    return null;
  }

  private table(start: number, end: number): HashTable {
    const count = (end - start) >> 1, keys = filledArray(count, null), values = filledArray(count, null);
    for (let index = 0; index < count; index++) {
      keys[index] = this.parts[start + 2 * index]!;
      values[index] = this.parts[start + 2 * index + 1]!;
    }
    if (count <= MAX_COMPARED_KEYS && areDistinctStrings(keys)) {
      return new HashTable(EQUAL, null, 0, keys, values);
    }
    const table = new HashTable(EQUAL);
    keys.forEach((key, index) => table.set(key, values[index]!));
    return table;
  }

  /** Takes the parts from `start` on. */
  private container(closer: number, start: number): Value {
    const { parts, top: end, options } = this,
      type = closer === CLOSE_ARRAY ? options.arrayType : options.objectType;
    this.top = start;
    if (type === "array") return toVector(parts.slice(start, end));
    if (type === "hash-table") return this.table(start, end);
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

  /** Reads a run of digits, and returns `total` with them appended. */
  private digits(first: number, total: number): number {
    if (!isDigit(first)) fail();
    total = total * 10 + (first - ZERO);
    for (let unit; isDigit(unit = this.peek()); this.index++) total = total * 10 + (unit - ZERO);
    return total;
  }

  private number(first: number): Value {
    const start = this.index - 1,
      lead = first === MINUS ? this.next() : first,
      sign = first === MINUS ? -1 : 1;
    let digits = lead === ZERO ? 0 : this.digits(lead, 0), scale = 1;
    const integerEnd = this.index;
    if (this.peek() === POINT) {
      this.index++;
      digits = this.digits(this.next(), digits);
      for (let place = integerEnd + 1; place < this.index; place++) scale *= 10;
    }
    if (this.peek() === SMALL_E || this.peek() === CAPITAL_E) {
      this.index++;
      if (this.peek() === MINUS || this.peek() === PLUS) this.index++;
      this.digits(this.next(), 0);
    } else if (this.index - start <= EXACT_DIGITS) {
      return this.index === integerEnd ? sign * digits + 0 : new Float(sign * digits / scale);
    }
    const source = this.text.slice(start, this.index), value = Number(source);
    if (this.index === integerEnd) return normalizeInteger(BigInt(source));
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
    const low = unit < 0xdc00 && this.next() === BACKSLASH && this.next() === SMALL_U
      ? this.hexadecimal()
      : 0;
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
