/**
 * Case tables. A case table maps characters to lower case; its extra slots map them to upper case, to one
 * canonical member of their case class, and to the next member of that class.
 */
import { CharTable, charTableChanges } from "../runtime/char-table.ts";
import { intern } from "../runtime/symbols.ts";
import type { Value } from "../runtime/values.ts";
import { casedCharacters, downcaseChar, upcaseChar } from "../text/case.ts";
import { BufferTableSlot } from "./syntax-table.ts";

const caseTableSymbol = intern("case-table");

type Mapping = (char: number) => number;

const enum Slot {
  Up,
  Canonical,
  Equivalents,
}

function mappingOf(table: Value): Mapping {
  return (char) => {
    const mapped = table instanceof CharTable ? table.get(char) : null;
    return typeof mapped === "number" ? mapped : char;
  };
}

function* mappedCharacters(table: CharTable): Iterable<number> {
  for (const { from, to, value } of table.ranges()) {
    if (typeof value === "number") { for (let char = from; char <= to; char++) yield char; }
  }
}

/** The characters that a mapping sends to each result, the result included. */
function classesOf(chars: Iterable<number>, map: Mapping): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  for (const char of chars) {
    const key = map(char), members = classes.get(key) ?? [key];
    classes.set(key, members);
    if (char !== key) members.push(char);
  }
  return classes;
}

/** Maps each member of a class to the next, round in a circle. */
function linkClasses(table: CharTable, classes: Map<number, number[]>): void {
  for (const members of classes.values()) {
    members.forEach((char, index) => table.set(char, members.at(index - 1)!));
  }
}

/** A snapshot of a case table, made for speed. A changed table gets a new one. */
export class Casing {
  readonly asciiUp: Uint32Array = new Uint32Array(128);
  readonly asciiDown: Uint32Array = new Uint32Array(128);
  #classes: Map<number, number[]> | null = null;

  /** `isStandard` promises the mappings of `text/case.ts`. */
  constructor(
    private readonly toUpper: Mapping,
    private readonly toLower: Mapping,
    private readonly toCanonical: Mapping,
    private readonly cased: () => Iterable<number>,
    readonly isStandard = false,
  ) {
    for (let char = 0; char < 128; char++) {
      this.asciiUp[char] = toUpper(char);
      this.asciiDown[char] = toLower(char);
    }
  }

  up(char: number): number {
    return char < 128 ? this.asciiUp[char]! : this.toUpper(char);
  }

  down(char: number): number {
    return char < 128 ? this.asciiDown[char]! : this.toLower(char);
  }

  isUpper(char: number): boolean {
    return this.down(char) !== char;
  }

  isLower(char: number): boolean {
    return !this.isUpper(char) && this.up(char) !== char;
  }

  /** One character for all those that differ only in case. */
  canonical(char: number): number {
    return this.toCanonical(char);
  }

  /** The characters that differ from `char` only in case, itself included. */
  variants(char: number): readonly number[] {
    if (char < 128 && this.isStandard) return [...new Set([this.down(char), this.up(char)])];
    this.#classes ??= classesOf(this.cased(), this.toCanonical);
    return this.#classes.get(this.toCanonical(char)) ?? [char];
  }
}

function canonicalChar(char: number): number {
  return downcaseChar(upcaseChar(char));
}

/** A table of `map`, which is filled only if Lisp looks into it. */
function standardPart(map: Mapping, extras: Value[] = [null, null, null]): CharTable {
  return CharTable.lazy(caseTableSymbol, extras, (table) => {
    for (const char of casedCharacters()) table.set(char, map(char));
  });
}

const unicodeTable = standardPart(downcaseChar, [
  standardPart(upcaseChar),
  standardPart(canonicalChar),
  CharTable.lazy(
    caseTableSymbol,
    [null, null, null],
    (table) => linkClasses(table, classesOf(casedCharacters(), canonicalChar)),
  ),
]);
const unicodeParts = [unicodeTable, ...unicodeTable.extras] as CharTable[];

export function isCaseTable(value: Value): value is CharTable {
  if (!(value instanceof CharTable) || value.subtype !== caseTableSymbol) return false;
  const [up, canonical, equivalents] = value.extras;
  return value.extras.every((slot) => slot === null || slot instanceof CharTable) && up !== undefined &&
    (canonical !== null || equivalents === null);
}

/** Derives the extra slots that are nil. */
function complete(table: CharTable): void {
  const derive = (slot: Slot, fill: (part: CharTable) => void): CharTable => {
    if (table.extras[slot] === null) {
      fill(table.extras[slot] = new CharTable(caseTableSymbol, null, [null, null, null]));
    }
    return table.extras[slot] as CharTable;
  };
  const down = mappingOf(table);
  const up = mappingOf(
    derive(Slot.Up, (part) => linkClasses(part, classesOf(mappedCharacters(table), down))),
  );
  const canonical = derive(Slot.Canonical, (part) => {
    for (const char of mappedCharacters(table)) part.set(char, down(up(down(char))));
  });
  derive(
    Slot.Equivalents,
    (part) => linkClasses(part, classesOf(mappedCharacters(canonical), mappingOf(canonical))),
  );
}

let standardTable = unicodeTable;
const FOLLOWS_STANDARD = new CharTable(null);
const bufferCase = new BufferTableSlot("case-table", FOLLOWS_STANDARD);

export function standardCaseTable(): CharTable {
  return standardTable;
}

export function setStandardCaseTable(table: CharTable): void {
  complete(standardTable = table);
}

export function currentCaseTable(): CharTable {
  const table = bufferCase.table;
  return table === FOLLOWS_STANDARD ? standardTable : table;
}

export function setCaseTable(table: CharTable): void {
  complete(bufferCase.table = table);
}

interface Snapshot {
  readonly table: CharTable;
  readonly parts: readonly Value[];
  readonly casing: Casing;
  /** The `charTableChanges.count` up to which it is known to hold. */
  checked: number;
}

const snapshots = new WeakMap<CharTable, Snapshot>();
let latest: Snapshot | null = null;

function isUnchanged(table: CharTable, parts: readonly Value[], since: number): boolean {
  return [table, ...table.extras].every((part, index) =>
    part === parts[index] && !(part instanceof CharTable && part.changedSince(since))
  );
}

function makeCasing(table: CharTable): Casing {
  if (isUnchanged(table, unicodeParts, 0)) {
    return new Casing(upcaseChar, downcaseChar, canonicalChar, casedCharacters, true);
  }
  complete(table);
  const canonical = table.extras[Slot.Canonical] as CharTable;
  return new Casing(
    mappingOf(table.extras[Slot.Up]!),
    mappingOf(table),
    mappingOf(canonical),
    () => mappedCharacters(canonical),
  );
}

function refresh(table: CharTable): Snapshot {
  let snapshot = snapshots.get(table);
  if (snapshot === undefined || !isUnchanged(table, snapshot.parts, snapshot.checked)) {
    snapshot = { table, casing: makeCasing(table), parts: [table, ...table.extras], checked: 0 };
    snapshots.set(table, snapshot);
  }
  snapshot.checked = charTableChanges.count;
  return snapshot;
}

/** The case mappings of the current buffer: the same object for as long as its table is unchanged. */
export function currentCase(): Casing {
  const table = currentCaseTable();
  if (latest === null || latest.table !== table || latest.checked !== charTableChanges.count) {
    latest = refresh(table);
  }
  return latest.casing;
}
