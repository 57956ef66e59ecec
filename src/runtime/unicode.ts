/** The Unicode character database, in the terms of `get-char-code-property`. */
import { unicodeNames, unicodeProperties } from "../host/packages.ts";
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

/** The inclusive ranges of code points that share a general category. */
export function* categoryRuns(): Iterable<[from: number, to: number, category: string]> {
  yield [0xd800, 0xdfff, "Cs"];
  for (
    const [first, end, units] of [[0, 0xd800, 1], [0xe000, 0x10000, 1], [
      0x10000,
      LAST_CODE_POINT + 1,
      2,
    ]] as const
  ) {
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

const recordedTables = new Map<string, Value[]>();

/** The first character of each range and its value, in turn. */
function recordedTable(property: string): Value[] {
  if (!recordedTables.has(property)) {
    recordedTables.set(property, new Reader(unicodeProperties()[property]!).read() as Value[]);
  }
  return recordedTables.get(property)!;
}

function recordedValue(char: number, property: string): Value {
  const table = recordedTable(property);
  let low = 0;
  for (let high = table.length / 2; high - low > 1;) {
    const middle = (low + high) >> 1;
    if ((table[2 * middle] as number) <= char) low = middle;
    else high = middle;
  }
  return table[2 * low + 1]!;
}

let byName: Map<string, number> | undefined, byOldName: Map<string, number> | undefined;

function indexNames(): Map<string, number> {
  const index = new Map([["BELL (BEL)", 7]]);
  for (
    const [from, to] of [[0, 0x3400], [0x4dc0, 0x4e00], [0xa000, 0xd800], [0xfb00, 0x17000], [
      0x18800,
      0x20000,
    ], [0xe0000, 0xe0200]] as const
  ) {
    for (let char = from; char < to; char++) {
      const name = characterName(char);
      if (name === null) continue;
      index.set(name, char);
      if (name.includes("LAMDA")) index.set(name.replace("LAMDA", "LAMBDA"), char);
    }
  }
  return index;
}

function indexOldNames(): Map<string, number> {
  const table = recordedTable("old-name");
  return new Map(
    table.flatMap((name, index) =>
      name instanceof LispString ? [[name.text, table[index - 1] as number] as const] : []
    ),
  );
}

/** The character with a name, or else with that name in Unicode 1.0. */
export function characterNamed(name: string): number | null {
  const numbered = parseInt(/-([\dA-F]{4,5})$/.exec(name)?.[1] ?? "", 16);
  if (numbered >= 0 && characterName(numbered) === name) return numbered;
  return (byName ??= indexNames()).get(name) ?? (byOldName ??= indexOldNames()).get(name) ?? null;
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
  if (Object.hasOwn(PROPERTIES, property)) return PROPERTIES[property]!(char);
  return Object.hasOwn(unicodeProperties(), property) ? recordedValue(char, property) : null;
}
