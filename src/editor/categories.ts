/** Character categories and scripts, and the word boundaries that follow from them. */
import { BoolVector } from "../runtime/bool-vector.ts";
import { CharTable } from "../runtime/char-table.ts";
import { defvar } from "../runtime/define.ts";
import { str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, cons, list, type Sym, type Value } from "../runtime/values.ts";
import { CATEGORY_RUNS, SCRIPT_RUNS } from "./character-classes.ts";
import { BufferTableSlot } from "./syntax-table.ts";

export const categoryTableSymbol: Sym = intern("category-table");
export const FIRST_CATEGORY = 0x20;
export const CATEGORY_COUNT = 95;

const STANDARD_NAMES = " Indentation space,.Base character,0Consonant,1Vowel,2Mark above,3Mark below," +
  "4Tone mark,5Symbol,6Digit,7Vowel modifier,8Vowel sign,9Semivowel below,<Never ends a line," +
  ">Never starts a line,AWide letter or digit,CHan,GWide Greek,HHiragana,IIndian glyph,KWide Katakana," +
  "LLeft to right,NHangul,RRight to left,YWide Cyrillic,^Combining,aASCII,bArabic,cChinese,eEthiopic," +
  "gGreek,hKorean,iIndian,jJapanese,kKatakana,lLatin,oLao,qTibetan,rJapanese Roman,tThai,vVietnamese," +
  "wHebrew,yCyrillic,|Allows a line break";

export function toggleCategory(set: BoolVector, category: number): BoolVector {
  return BoolVector.ofBytes(128, (n) => set.bytes[n]! ^ (n === category >> 3 ? 1 << (category & 7) : 0));
}

function fillStandardCategories(table: CharTable): void {
  const edges = new Map<number, number[]>([[0, []]]);
  for (const [name, runs] of Object.entries(CATEGORY_RUNS)) {
    let position = 0;
    for (const length of runs.split(/\s/).slice(0, -1)) {
      position += parseInt(length, 16);
      edges.set(position, [...edges.get(position) ?? [], name.charCodeAt(0)]);
    }
  }
  let set = new BoolVector(128);
  for (const position of [...edges.keys()].sort((a, b) => a - b)) {
    set = edges.get(position)!.reduce(toggleCategory, set);
    table.setFrom(position, set);
  }
  table.setFrom(0x110000, new BoolVector(128));
  const docs: Value[] = Array(CATEGORY_COUNT).fill(null);
  for (const name of STANDARD_NAMES.split(",")) {
    docs[name.charCodeAt(0) - FIRST_CATEGORY] = str(name.slice(1));
  }
  table.extras[0] = docs;
}

export const standardCategoryTable: CharTable = CharTable.lazy(
  categoryTableSymbol,
  [null, null],
  fillStandardCategories,
);

/** The current buffer's category table. */
export const bufferCategories: { table: CharTable } = new BufferTableSlot(
  "category-table",
  standardCategoryTable,
);

export function hasCategory(char: number, category: number): boolean {
  const set = bufferCategories.table.get(char);
  return set instanceof BoolVector && category < set.length && set.get(category);
}

const scripts = defvar(
  "char-script-table",
  CharTable.lazy(intern("char-script-table"), [null], (table) => {
    let start = 0;
    const names = new Set<Value>();
    for (const run of SCRIPT_RUNS.split(/\s/)) {
      const [length, name] = run.split(":");
      const script = intern(name!).lisp;
      table.setRange(start, (start += parseInt(length!, 16)) - 1, script);
      if (script !== null) names.add(script);
    }
    table.extras[0] = list(...names);
  }),
  "A char-table of the script of each character.",
);

const combining = defvar(
  "word-combining-categories",
  list(cons(null, 0x5e), cons(0x5e, null), cons(0x43, 0x48), cons(0x43, 0x4b)),
  "Pairs of categories between which a word goes on, although the script changes.",
);
const separating = defvar(
  "word-separating-categories",
  list(cons(0x48, 0x4b)),
  "Pairs of categories between which a word ends, although the script is the same.",
);

function distinguishes(category: Value, char: number, other: number): boolean {
  return typeof category === "number"
    ? hasCategory(char, category) && !hasCategory(other, category)
    : !category;
}

/** Whether a word ends between two adjacent word constituents. */
export function splitsWord(before: number, after: number): boolean {
  if (before < 0x100 && after < 0x100) return false;
  const table = scripts.value;
  const sameScript = !(table instanceof CharTable) || table.get(before) === table.get(after);
  for (let tail = (sameScript ? separating : combining).value; tail instanceof Cons; tail = tail.cdr) {
    const pair = tail.car;
    if (
      pair instanceof Cons && distinguishes(pair.car, before, after) && distinguishes(pair.cdr, after, before)
    ) {
      return sameScript;
    }
  }
  return !sameScript;
}
