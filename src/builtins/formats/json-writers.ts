/** Writing JSON: strictly for `json-serialize`, and by guessing at shapes for `json-encode`. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { HashTable } from "../../runtime/hash-table.ts";
import { assq, car, cdr, findTail, listToArray, safeLength } from "../../runtime/lists.ts";
import { floatToText } from "../../runtime/number-syntax.ts";
import { arg } from "../../runtime/parameters.ts";
import { sequenceToArray } from "../../runtime/sequences.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { isKeyword } from "../../runtime/symbols.ts";
import { Cons, Float, isInteger, isList, isSymbol, type List, t, type Value } from "../../runtime/values.ts";
import type { JsonOptions } from "./json-parser.ts";

const MAX_STRICT_DEPTH = 50;
const NEEDS_CARE = /["\\\0-\x1f\ud800-\udfff]/;
const ESCAPE = /\\(?:u(....)|.)/g;

/** Collects many short pieces without keeping them all alive, which would burden the garbage collector. */
class Output {
  private done = "";
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) < 4096) return;
    this.done += this.pieces.join("");
    this.pieces = [];
  }

  get text(): string {
    return this.done + this.pieces.join("");
  }
}

/** The keys and values of a hash table, in turn. */
function tableMembers(table: HashTable): Value[] {
  const members: Value[] = [];
  table.forEach((key, value) => members.push(key, value));
  return members;
}

function quoteStrictly(text: string, source: Value): string {
  if (!NEEDS_CARE.test(text)) return `"${text}"`;
  if (!text.isWellFormed()) wrongType("json-value-p", source);
  const quoted = JSON.stringify(text);
  return quoted.includes("\\u")
    ? quoted.replace(ESCAPE, (all, code) => code ? `\\u${code.toUpperCase()}` : all)
    : quoted;
}

/** In a list no longer than this, looking for a key again is quicker than keeping a set of them. */
const MAX_SCANNED = 24;

/** The first cons whose car is `key`, which must be there. */
function firstEntry(list: Cons, key: Value, isAlist: boolean): Value {
  if (isAlist) return assq(key, list);
  while (list.car !== key) list = cdr(list.cdr) as Cons;
  return list;
}

class StrictWriter extends Output {
  constructor(private readonly options: JsonOptions) {
    super();
  }

  write(value: Value, depth: number): void {
    if (value === this.options.nullObject) this.add("null");
    else if (value === this.options.falseObject) this.add("false");
    else if (value instanceof LispString) this.add(quoteStrictly(value.multibyteText, value));
    else if (isInteger(value)) this.add(String(value));
    else if (value === t) this.add("true");
    else if (value instanceof Float) {
      if (!Number.isFinite(value.value)) error("JSON does not allow Inf or NaN", value);
      this.add(floatToText(value.value));
    } else if (depth >= MAX_STRICT_DEPTH && value !== null) {
      error("Maximum JSON serialization depth exceeded");
    } else if (Array.isArray(value)) this.array(value, depth + 1);
    else if (value instanceof HashTable) this.table(value, depth + 1);
    else if (isList(value)) this.list(value, depth + 1);
    else wrongType("json-value-p", value);
  }

  private array(items: readonly Value[], depth: number): void {
    this.add("[");
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.add(",");
      this.write(items[index]!, depth);
    }
    this.add("]");
  }

  private member(isFirst: boolean, name: string, key: Value, value: Value, depth: number): void {
    this.add(`${isFirst ? "" : ","}${quoteStrictly(name, key)}:`);
    this.write(value, depth);
  }

  private table(table: HashTable, depth: number): void {
    let count = 0;
    this.add("{");
    table.forEach((key, value) => this.member(count++ === 0, arg.text.check(key), key, value, depth));
    this.add("}");
  }

  /** An alist or a plist; of two members with one key, the first counts. */
  private list(list: List, depth: number): void {
    const [length, end] = safeLength(list), isAlist = list?.car instanceof Cons;
    if (end !== null) findTail(list, () => false);
    const seen = length > MAX_SCANNED ? new Set<Value>() : null;
    this.add("{");
    for (let tail: Value = list; tail instanceof Cons; tail = tail.cdr) {
      const entry: Cons = isAlist ? arg.cons.check(tail.car) : tail, key = entry.car, isFirst = tail === list;
      const value: Value = isAlist ? entry.cdr : (tail = arg.cons.check(tail.cdr)).car;
      const { name } = arg.symbol.check(key);
      if (seen === null ? firstEntry(list!, key, isAlist) !== entry : seen.size === seen.add(key).size) {
        continue;
      }
      this.member(isFirst, isAlist || name[0] !== ":" ? name : name.slice(1) || name, key, value, depth);
    }
    this.add("}");
  }
}

export function writeStrictly(object: Value, options: JsonOptions): string {
  const writer = new StrictWriter(options);
  writer.write(object, 0);
  return writer.text;
}

/** A raw byte is written as its octal escape, and any other character that is not Unicode is replaced. */
function quoteLeniently(text: string): string {
  if (!NEEDS_CARE.test(text)) return `"${text}"`;
  const readable = text.replace(
    /[\udc80-\udcff]/gu,
    (byte) => `\\${(byte.charCodeAt(0) & 0xff).toString(8)}`,
  );
  return JSON.stringify(readable.toWellFormed());
}

function shapeOf(items: readonly Value[]): string {
  if (items.every((item) => item instanceof Cons && !(item.car instanceof Cons))) return "alist";
  return items.length % 2 === 0 && items.every((item, index) => index % 2 === 1 || isKeyword(item))
    ? "plist"
    : "array";
}

/** Follows the variables of `lisp/formats/json.el`. */
class GuessingWriter extends Output {
  private readonly falseObject = variable("json-false").value;
  private readonly nullObject = variable("json-null").value;
  private readonly separator = arg.text.check(variable("json-encoding-separator").value);
  private readonly isPretty = variable("json-encoding-pretty-print").isSet;
  private readonly step = this.isPretty
    ? arg.text.check(variable("json-encoding-default-indentation").value)
    : "";
  private readonly closesInLine = variable("json-encoding-lisp-style-closings").isSet;
  private readonly keyOrder = variable("json-encoding-object-sort-predicate").value;
  private lineBreak = this.isPretty ? "\n" : "";

  write(value: Value): void {
    if (value === t) this.add("true");
    else if (value === this.falseObject) this.add("false");
    else if (value === this.nullObject) this.add("null");
    else if (isList(value)) this.writeAs(value);
    else if (value instanceof LispString || isSymbol(value)) this.name(value);
    else if (isInteger(value)) this.add(String(value));
    else if (value instanceof Float) this.add(floatToText(value.value));
    else if (Array.isArray(value) || value instanceof BoolVector) this.writeAs(value, "array");
    else if (value instanceof HashTable) this.object(tableMembers(value));
    else signal("json-error", value);
  }

  writeAs(sequence: Value, given?: string): void {
    if (given === "name") return this.name(sequence);
    const items = isList(sequence) ? listToArray(sequence) : sequenceToArray(sequence),
      shape = given ?? shapeOf(items);
    if (shape === "array") return this.container("[]", items.length, (index) => this.write(items[index]!));
    if (shape === "plist") return this.object(items);
    const members: Value[] = [];
    for (const item of items) members.push(car(item), cdr(item));
    this.object(members);
  }

  private name(key: Value): void {
    if (key instanceof LispString) return this.add(quoteLeniently(key.multibyteText));
    if (!isSymbol(key)) signal("json-key-format", key);
    const { name } = arg.symbol.check(key);
    this.add(quoteLeniently(isKeyword(key) ? name.slice(1) : name));
  }

  /** `members` are keys and values in turn. */
  private object(members: readonly Value[]): void {
    const count = Math.ceil(members.length / 2);
    const order = this.keyOrder === null ? null : Array.from({ length: count }, (_, index) => index)
      .sort((a, b) => funcall(this.keyOrder, members[2 * a]!, members[2 * b]!) === null ? 1 : -1);
    this.container("{}", count, (index) => {
      const at = 2 * (order?.[index] ?? index);
      this.name(members[at]!);
      this.add(this.isPretty ? ": " : ":");
      this.write(members[at + 1] ?? null);
    });
  }

  private container(brackets: "[]" | "{}", count: number, writeItem: (index: number) => void): void {
    const outer = this.lineBreak, inner = this.lineBreak += this.step;
    this.add(brackets[0]!);
    for (let index = 0; index < count; index++) {
      this.add(index > 0 ? this.separator + inner : inner);
      writeItem(index);
    }
    this.lineBreak = outer;
    this.add(count === 0 || this.closesInLine ? brackets[1]! : outer + brackets[1]);
  }
}

/** `shape` says how to take `object`: as an "alist", "plist", "array" or "name". */
export function writeByVariables(object: Value, shape?: string): string {
  const writer = new GuessingWriter();
  if (shape === undefined) writer.write(object);
  else writer.writeAs(object, shape);
  return writer.text;
}
