/** The work of `json-serialize`, which takes each Lisp type for one JSON type. */
import { HashTable } from "../../runtime/hash-table.ts";
import { assq, cdr, findTail, safeLength } from "../../runtime/lists.ts";
import { floatToText } from "../../runtime/number-syntax.ts";
import { arg } from "../../runtime/parameters.ts";
import { error, wrongType } from "../../runtime/signals.ts";
import { utf8Length } from "../../runtime/string-bytes.ts";
import { LispString } from "../../runtime/strings.ts";
import { Cons, Float, isInteger, isList, type List, t, type Value } from "../../runtime/values.ts";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  type JsonOptions,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from "./json-parser.ts";

const MAX_DEPTH = 50;
/** In a list no longer than this, looking for a key again is quicker than keeping a set of them. */
const MAX_SCANNED = 24;

/** Output waits in a chunk, so that writing makes no garbage. No Lisp runs meanwhile, so one serves all. */
const CHUNK_SIZE = 4096;
let sharedChunk: number[] | undefined;

/** The first cons whose car is `key`, which must be there. */
function firstEntry(list: Cons, key: Value, isAlist: boolean): Value {
  if (isAlist) return assq(key, list);
  while (list.car !== key) list = cdr(list.cdr) as Cons;
  return list;
}

function escaped(unit: number): string {
  const escape = JSON.stringify(String.fromCharCode(unit)).slice(1, -1);
  return escape.length === 2 ? escape : `\\u${escape.slice(2).toUpperCase()}`;
}

class Serializer {
  private readonly chunk = sharedChunk ??= Array.from({ length: CHUNK_SIZE }, () => 0);
  private done = "";
  private used = 0;

  constructor(private readonly options: JsonOptions) {}

  get text(): string {
    return this.done + String.fromCharCode.apply(null, this.chunk.slice(0, this.used));
  }

  private flush(): void {
    this.done += String.fromCharCode.apply(null, this.chunk);
    this.used = 0;
  }

  private addByte(byte: number): void {
    if (this.used === CHUNK_SIZE) this.flush();
    this.chunk[this.used++] = byte;
  }

  private add(text: string): void {
    for (let index = 0; index < text.length; index++) this.addByte(text.charCodeAt(index));
  }

  private addWide(char: number): void {
    const trailing = utf8Length(char) - 1;
    this.addByte(0xff80 >> trailing & 0xff | char >> 6 * trailing);
    for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) this.addByte(0x80 | char >> shift & 0x3f);
  }

  /** `text` is that of `source`, a string or a symbol. */
  private string(text: string, source: Value): void {
    this.addByte(QUOTE);
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x20 || unit === QUOTE || unit === BACKSLASH) this.add(escaped(unit));
      else if (unit < 0x80) this.addByte(unit);
      else {
        const char = text.codePointAt(index)!, isByte = source instanceof LispString && !source.multibyte;
        if (isByte || (char >= 0xd800 && char < 0xe000)) wrongType("json-value-p", source);
        this.addWide(char);
        if (char > 0xffff) index++;
      }
    }
    this.addByte(QUOTE);
  }

  write(value: Value, depth: number): void {
    if (value === this.options.nullObject) this.add("null");
    else if (value === this.options.falseObject) this.add("false");
    else if (value instanceof LispString) this.string(value.text, value);
    else if (isInteger(value)) this.add(String(value));
    else if (value === t) this.add("true");
    else if (value instanceof Float) {
      if (!Number.isFinite(value.value)) error("JSON does not allow Inf or NaN", value);
      this.add(floatToText(value.value));
    } else if (depth >= MAX_DEPTH && value !== null) error("Maximum JSON serialization depth exceeded");
    else if (Array.isArray(value)) this.array(value, depth + 1);
    else if (value instanceof HashTable) this.table(value, depth + 1);
    else if (isList(value)) this.list(value, depth + 1);
    else wrongType("json-value-p", value);
  }

  private array(items: readonly Value[], depth: number): void {
    this.addByte(OPEN_ARRAY);
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.addByte(COMMA);
      this.write(items[index]!, depth);
    }
    this.addByte(CLOSE_ARRAY);
  }

  private member(isFirst: boolean, name: string, key: Value, value: Value, depth: number): void {
    if (!isFirst) this.addByte(COMMA);
    this.string(name, key);
    this.addByte(COLON);
    this.write(value, depth);
  }

  private table(table: HashTable, depth: number): void {
    const { keys, values } = table;
    this.addByte(OPEN_OBJECT);
    for (let slot = 0, count = 0; slot < keys.length; slot++) {
      const key = keys[slot];
      if (key !== undefined) {
        this.member(count++ === 0, arg.string.check(key).text, key, values[slot]!, depth);
      }
    }
    this.addByte(CLOSE_OBJECT);
  }

  /** An alist or a plist; of two members with one key, the first counts. */
  private list(list: List, depth: number): void {
    const [length, end] = safeLength(list), isAlist = list?.car instanceof Cons;
    if (end !== null) findTail(list, () => false);
    const seen = length > MAX_SCANNED ? new Set<Value>() : null;
    this.addByte(OPEN_OBJECT);
    for (let tail: Value = list; tail instanceof Cons; tail = tail.cdr) {
      const entry: Cons = isAlist ? arg.cons.check(tail.car) : tail, key = entry.car, isFirst = tail === list;
      const value: Value = isAlist ? entry.cdr : (tail = arg.cons.check(tail.cdr)).car;
      const { name } = arg.symbol.check(key);
      const isRepeat = seen === null
        ? firstEntry(list!, key, isAlist) !== entry
        : seen.size === seen.add(key).size;
      if (isRepeat) continue;
      this.member(isFirst, isAlist || name[0] !== ":" ? name : name.slice(1) || name, key, value, depth);
    }
    this.addByte(CLOSE_OBJECT);
  }
}

/** The result is of UTF-8 bytes. */
export function serialize(object: Value, options: JsonOptions): LispString {
  const serializer = new Serializer(options);
  serializer.write(object, 0);
  return new LispString(serializer.text, false);
}
