/** Syntax tables: descriptors, the standard tables, each buffer's table, and fast lookups. */
import { CharTable, charTableChanges } from "../runtime/char-table.ts";
import { defvar, type Variable } from "../runtime/define.ts";
import { error } from "../runtime/signals.ts";
import { charToText, textToChars } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, Sym, type Value } from "../runtime/values.ts";
import { type Redirect, redirectOf, scopes } from "../runtime/variables.ts";
import { SYNTAX_RUNS } from "./character-classes.ts";

/** The class of a syntax code is its low byte. */
export const enum Syntax {
  Whitespace,
  Punctuation,
  Word,
  Symbol,
  Open,
  Close,
  Quote,
  String,
  Math,
  Escape,
  CharQuote,
  Comment,
  EndComment,
  Inherit,
  CommentFence,
  StringFence,
}

export const enum Flag {
  StartFirst = 1 << 16,
  StartSecond = 1 << 17,
  EndFirst = 1 << 18,
  EndSecond = 1 << 19,
  Prefix = 1 << 20,
  StyleB = 1 << 21,
  Nested = 1 << 22,
  StyleC = 1 << 23,
}

export const CLASS_DESIGNATORS = " .w_()'\"$\\/<>@!|";
const FLAG_DESIGNATORS = "1234pbnc";

export const syntaxTableSymbol: Sym = intern("syntax-table");

export const looksUpProperties: Variable = defvar(
  "parse-sexp-lookup-properties",
  null,
  "Whether the `syntax-table' text property overrides the syntax table.",
  { check: "boolean" },
);

/** The class that a character designates, or -1. */
export function designatedClass(char: number): number {
  return char === 0x2d ? Syntax.Whitespace : CLASS_DESIGNATORS.indexOf(charToText(char));
}

/** Entries without flags or a match are shared, so that they are `eq`. */
const plainEntries: Cons[] = [];

function makeEntry(code: number, match: number | null): Cons {
  return code < 16 && match === null ? plainEntries[code] ??= new Cons(code, null) : new Cons(code, match);
}

/** `string-to-syntax`. */
export function parseDescriptor(descriptor: string): Cons | null {
  const [designator = 0, match = 0x20, ...flags] = textToChars(descriptor);
  let code = designatedClass(designator);
  if (code < 0) error(`Invalid syntax description letter: ${charToText(designator)}`);
  if (code === Syntax.Inherit) return null;
  for (const flag of flags) {
    const index = FLAG_DESIGNATORS.indexOf(charToText(flag));
    if (index >= 0) code |= Flag.StartFirst << index;
  }
  return makeEntry(code, match === 0x20 ? null : match);
}

export const standardSyntaxTable: CharTable = CharTable.lazy(syntaxTableSymbol, [], (table) => {
  let start = 0;
  for (const run of SYNTAX_RUNS.split(/\s/)) {
    const { 0: length, 1: code, 2: distance } = run.split(":");
    table.setFrom(start, makeEntry(+code!, distance === undefined ? null : start + +distance));
    start += parseInt(length!, 16);
  }
  table.setFrom(start, makeEntry(Syntax.Word, null));
});

/** A table in which each string's characters have the descriptor that follows it. */
function derivedTable(parent: CharTable, entries: () => [chars: string, descriptor: string][]): CharTable {
  const table = CharTable.lazy(syntaxTableSymbol, [], (table) => {
    for (const [chars, descriptor] of entries()) {
      for (const char of chars) table.set(char.charCodeAt(0), parseDescriptor(descriptor));
    }
  });
  table.parent = parent;
  return table;
}

const lispDataTable = derivedTable(standardSyntaxTable, () => [
  [String.fromCharCode(...Array(32).keys()) + "!$%&*+-./:<=>?^_{|}~\x7f", "_"],
  [" \t\f\xa0", " "],
  ["\n", ">"],
  [";", "<"],
  ["#',`", "'"],
  ["@", "_ p"],
  ['"', '"'],
  ["\\", "\\"],
  ["(", "()"],
  [")", ")("],
  ["[", "(]"],
  ["]", ")["],
]);
const emacsLispTable = derivedTable(lispDataTable, () => [["@", "_"]]);
defvar("lisp-data-mode-syntax-table", lispDataTable, "The syntax of Lisp data.");
defvar("emacs-lisp-mode-syntax-table", emacsLispTable, "The syntax of Emacs Lisp.");

/** Holds each buffer's table, as a variable that Lisp cannot name, so that a change of mode resets it. */
export class BufferTableSlot {
  readonly #redirect: Redirect;

  constructor(name: string, standard: CharTable) {
    const redirect = this.#redirect = redirectOf(new Sym(name));
    redirect.localized = redirect.automatic = true;
    redirect.makeCell = () => ({ value: standard });
  }

  get table(): CharTable {
    return this.#redirect.cellIn(scopes.current).value as CharTable;
  }

  set table(table: CharTable) {
    this.#redirect.cellIn(scopes.current).value = table;
  }
}

/** The current buffer's syntax table. */
export const bufferSyntax: BufferTableSlot = new BufferTableSlot("syntax-table", standardSyntaxTable);
bufferSyntax.table = emacsLispTable;

function codeOfEntry(entry: Value): number {
  return entry instanceof Cons && typeof entry.car === "number" ? entry.car : Syntax.Whitespace;
}

/** Counts calls of `modify-syntax-entry` for characters past ASCII, which a `SyntaxLookup` does not copy. */
export const wideSyntaxChanges = { count: 0 };

/** The syntax that a table, or one entry for all characters, gives. A changed table gets a new lookup. */
export class SyntaxLookup {
  /** The code and the class of each ASCII character. */
  readonly codes: Int32Array = new Int32Array(128);
  readonly classes: Uint8Array;
  readonly wideChanges: number = wideSyntaxChanges.count;
  checkedAt: number = charTableChanges.count;

  constructor(readonly source: CharTable | number) {
    for (let char = 0; char < 128; char++) this.codes[char] = this.codeOf(char);
    this.classes = new Uint8Array(this.codes);
  }

  codeOf(char: number): number {
    return typeof this.source === "number" ? this.source : codeOfEntry(this.source.get(char));
  }

  get isCurrent(): boolean {
    if (this.checkedAt === charTableChanges.count) return true;
    if (this.wideChanges !== wideSyntaxChanges.count) return false;
    if (this.codes.some((code, char) => code !== this.codeOf(char))) return false;
    this.checkedAt = charTableChanges.count;
    return true;
  }
}

const tableLookups = new WeakMap<CharTable, SyntaxLookup>();
const entryLookups = new Map<number, SyntaxLookup>();
let lastLookup: SyntaxLookup | undefined;

export function lookupOf(table: CharTable = bufferSyntax.table): SyntaxLookup {
  let lookup = lastLookup?.source === table ? lastLookup : tableLookups.get(table);
  if (lookup === undefined || !lookup.isCurrent) tableLookups.set(table, lookup = new SyntaxLookup(table));
  return lastLookup = lookup;
}

/** The syntax that a value of the `syntax-table` property imposes, if any. */
export function lookupOfProperty(value: Value): SyntaxLookup | null {
  if (value instanceof CharTable) return value.subtype === syntaxTableSymbol ? lookupOf(value) : null;
  if (!(value instanceof Cons)) return null;
  const code = codeOfEntry(value);
  let lookup = entryLookups.get(code);
  if (lookup === undefined) entryLookups.set(code, lookup = new SyntaxLookup(code));
  return lookup;
}

/** The class of each ASCII character in the current buffer. */
export function asciiSyntax(): Uint8Array {
  return lookupOf().classes;
}

/** The class of a character in the current buffer. */
export function syntaxOf(char: number): Syntax {
  const lookup = lookupOf();
  return char < 128 ? lookup.classes[char]! : lookup.codeOf(char) & 0xff;
}
