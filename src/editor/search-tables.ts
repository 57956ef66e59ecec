/** What searches ask of the current buffer's syntax, category and case tables. */
import { type CaseFolding, SYMBOL, WHITESPACE, WORD } from "../regexp/characters.ts";
import type { TextObject } from "./text-properties.ts";

const PUNCTUATION = 1;
const STANDARD_CLASSES: [chars: string, syntax: number][] = [
  [" \t\n\f\r", WHITESPACE],
  ["_-+*/&|<>=", SYMBOL],
  ["([{", 4],
  [")]}", 5],
  ['"', 7],
  ["\\", 9],
];

let standardAscii: Uint8Array | undefined;

/** The class code of each ASCII character. */
export function asciiSyntax(): Uint8Array {
  return standardAscii ??= Uint8Array.from({ length: 128 }, (_, code) => {
    const char = String.fromCharCode(code);
    if (/[a-z0-9$%]/i.test(char)) return WORD;
    return STANDARD_CLASSES.find(([chars]) => chars.includes(char))?.[1] ?? PUNCTUATION;
  });
}

export function syntaxOf(char: number): number {
  return asciiSyntax()[char] ?? WORD;
}

/** The class of `char`, found at a position of `object`, when `syntax-table` properties count. */
export function syntaxWithProperties(char: number, _object: TextObject, _position: number): number {
  return syntaxOf(char);
}

export function hasCategory(char: number, category: number): boolean {
  return category === 0x61 && char >= 32 && char < 128;
}

/** Whether a word ends between two word constituents, one of which is past U+00FF. */
export function splitsWord(_before: number, _after: number): boolean {
  return false;
}

function convert(char: number, method: "toLowerCase" | "toUpperCase"): number {
  const converted = char > 0x10ffff ? [] : [...String.fromCodePoint(char)[method]()];
  const code = converted.length === 1 ? converted[0]!.codePointAt(0)! : char;
  return code < 128 === char < 128 ? code : char;
}

export function isUpper(char: number): boolean {
  return convert(char, "toLowerCase") !== char;
}

export function isLower(char: number): boolean {
  return !isUpper(char) && convert(char, "toUpperCase") !== char;
}

const standardFolding: CaseFolding = {
  variants: (char) => [...new Set([char, convert(char, "toLowerCase"), convert(char, "toUpperCase")])],
};

/** The folding of the current case table: the same object for as long as the table is unchanged. */
export function caseFolding(): CaseFolding {
  return standardFolding;
}
