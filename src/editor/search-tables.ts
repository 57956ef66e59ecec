/** What searches ask of the case table. */
import type { CaseFolding } from "../regexp/characters.ts";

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
