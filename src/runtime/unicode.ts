/** The Unicode character database, in the terms of `get-char-code-property`. */
import { librarySource } from "../host/library-sources.ts";
import { unicodeNames } from "../host/packages.ts";
import {
  downcaseChar,
  specialLowercase,
  specialTitlecase,
  specialUppercase,
  titlecaseChar,
  upcaseChar,
} from "../text/case.ts";
import { Reader } from "./reader.ts";
import { charsToText, charToText, LispString, str } from "./strings.ts";
import { intern } from "./symbols.ts";
import { list, type Value } from "./values.ts";

const LAST_CODE_POINT = 0x10ffff;
const CATEGORIES = "Ll Lu Lo Lt Lm Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co Cn"
  .split(" ");

let categoryPattern: RegExp | undefined;

/** Matches a run of one category, as the group of that category's index. */
function matchCategory(text: string, at: number): [run: string, category: string] {
  categoryPattern ??= new RegExp(CATEGORIES.map((name) => `(\\p{${name}}{1,4096})`).join("|"), "uy");
  categoryPattern.lastIndex = at;
  const match = categoryPattern.exec(text)!;
  return [match[0], CATEGORIES[match.indexOf(match[0], 1) - 1]!];
}

function generalCategory(char: number): string {
  if (char > LAST_CODE_POINT) return "Cn";
  return char >= 0xd800 && char <= 0xdfff ? "Cs" : matchCategory(charToText(char), 0)[1];
}

/** The code points but the surrogates, as stretches whose characters take the same number of UTF-16 units. */
const SCALAR_RANGES = [[0, 0xd800, 1], [0xe000, 0x10000, 1], [0x10000, LAST_CODE_POINT + 1, 2]] as const;

/** The inclusive ranges of code points that share a general category. */
export function* categoryRuns(): Iterable<[from: number, to: number, category: string]> {
  yield [0xd800, 0xdfff, "Cs"];
  for (const [first, end, units] of SCALAR_RANGES) {
    const text = charsToText(new Uint32Array(end - first).map((_, index) => first + index));
    for (let char = first; char < end;) {
      const [run, category] = matchCategory(text, (char - first) * units);
      yield [char, (char += run.length / units) - 1, category];
    }
  }
}

export function characterName(char: number): string | null {
  const name = char > LAST_CODE_POINT ? undefined : unicodeNames().unicodeBaseName(char);
  return name?.replace("CJK UNIFIED ", "CJK ") ?? null;
}

/** By property, its line of the data file until that is first needed. */
let recordedTables: Map<string, string | Value[]> | undefined;

/** The first character of each range and its value, in turn; null for a property that is not recorded. */
function recordedTable(property: string): Value[] | null {
  recordedTables ??= new Map(
    librarySource("data/unicode-properties.eld").matchAll(/^([a-z-]+) (.*)/gm).map((
      [, name, line],
    ) => [name!, line!]),
  );
  const known = recordedTables.get(property) ?? null;
  if (typeof known !== "string") return known;
  const table = new Reader(known).read() as Value[];
  for (let index = 0, start = 0; index < table.length; index += 2) {
    const length = table[index] as number;
    table[index] = start;
    start += length;
  }
  recordedTables.set(property, table);
  return table;
}

function recordedValue(char: number, property: string): Value {
  const table = recordedTable(property);
  if (table === null) return null;
  let low = 0;
  for (let high = table.length / 2; high - low > 1;) {
    const middle = (low + high) >> 1;
    if ((table[2 * middle] as number) <= char) low = middle;
    else high = middle;
  }
  return table[2 * low + 1]!;
}

/** The ranges whose characters have names that do not just number them. */
const NAMED_RANGES = [
  [0, 0x3400],
  [0x18800, 0x20000],
  [0x4dc0, 0x4e00],
  [0xa000, 0xd800],
  [0xfb00, 0x17000],
  [0xe0000, 0xe0200],
] as const;

/** The present names, and then those of Unicode 1.0. */
function* allNames(): Generator<[name: string, char: number], undefined> {
  yield ["BELL (BEL)", 7];
  for (const [from, to] of NAMED_RANGES) {
    for (let char = from; char < to; char++) {
      const name = characterName(char);
      if (name !== null) yield [name, char];
      if (name?.includes("LAMDA")) yield [name.replace("LAMDA", "LAMBDA"), char];
    }
  }
  const table = recordedTable("old-name")!;
  for (const [index, name] of table.entries()) {
    if (name instanceof LispString) yield [name.text, table[index - 1] as number];
  }
}

/** Names are indexed only as far as a search has had to go, since all of them take half a second. */
const byName = new Map<string, number>(), unindexedNames = allNames();

/** The character with a name, or else with that name in Unicode 1.0. */
export function characterNamed(name: string): number | null {
  const numbered = parseInt(/-([\dA-F]{4,5})$/.exec(name)?.[1] ?? "", 16);
  if (numbered >= 0 && characterName(numbered) === name) return numbered;
  for (let entry; !byName.has(name) && (entry = unindexedNames.next().value) !== undefined;) {
    if (!byName.has(entry[0])) byName.set(...entry);
  }
  return byName.get(name) ?? null;
}

function textOrNil(text: string | null | undefined): Value {
  return text ? str(text) : null;
}

/** Unicode's own one-to-one mapping, from which Emacs's case table departs for a few characters. */
function simpleCase(char: number, method: "toUpperCase" | "toLowerCase", inTable: number): number | null {
  if (char === 0xdf) return null;
  const mapped = [0x130, 0x131, 0x17f, 0x212a].includes(char)
    ? charToText(char)[method]().charCodeAt(0)
    : inTable;
  return mapped === char ? null : mapped;
}

const PROPERTIES: Record<string, (char: number) => Value> = {
  "name": (char) => textOrNil(characterName(char)),
  "general-category": (char) => intern(generalCategory(char)),
  "decomposition": (char) => recordedValue(char, "decomposition") ?? list(char),
  "mirrored": (char) => intern(/\p{Bidi_Mirrored}/u.test(charToText(char)) ? "Y" : "N"),
  "uppercase": (char) => simpleCase(char, "toUpperCase", upcaseChar(char)),
  "lowercase": (char) => simpleCase(char, "toLowerCase", downcaseChar(char)),
  "titlecase": titlecaseChar,
  "special-uppercase": (char) => textOrNil(specialUppercase(char)),
  "special-lowercase": (char) => textOrNil(specialLowercase(char)),
  "special-titlecase": (char) => textOrNil(specialTitlecase(char)),
};

export function unicodeProperty(char: number, property: string): Value {
  return Object.hasOwn(PROPERTIES, property) ? PROPERTIES[property]!(char) : recordedValue(char, property);
}
