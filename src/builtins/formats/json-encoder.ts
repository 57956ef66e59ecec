/** The work of `json-encode`, which guesses at the shapes of lists and obeys variables. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { HashTable } from "../../runtime/hash-table.ts";
import { car, cdr, listToArray } from "../../runtime/lists.ts";
import { floatToText } from "../../runtime/number-syntax.ts";
import { arg } from "../../runtime/parameters.ts";
import { sequenceToArray } from "../../runtime/sequences.ts";
import { signal } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { isKeyword } from "../../runtime/symbols.ts";
import { Cons, Float, isInteger, isList, isSymbol, t, type Value } from "../../runtime/values.ts";

const NEEDS_CARE = /["\\\0-\x1f\ud800-\udfff]/;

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
