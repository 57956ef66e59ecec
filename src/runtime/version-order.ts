/** The order of `string-version-lessp`. */
import { charsToBytes } from "./string-bytes.ts";
import { charsToText, isAscii, type LispString, textToChars } from "./strings.ts";

function isDigitAt(text: string, index: number): boolean {
  return index < text.length && text[index]! >= "0" && text[index]! <= "9";
}

/** In a version, a tilde precedes even the end, and letters precede punctuation. */
function versionRank(text: string, index: number): number {
  if (index >= text.length) return -1;
  const char = text[index]!, isLetter = (char >= "a" && char <= "z") || (char >= "A" && char <= "Z");
  return char === "~" ? -2 : isDigitAt(text, index) ? 0 : text.charCodeAt(index) + (isLetter ? 0 : 256);
}

/** Compares alternate runs of text and of digits, the digits as numbers. */
function compareRuns(a: string, b: string): number {
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const rank = versionRank(a, i), otherRank = versionRank(b, j);
    if (rank > 0 || otherRank > 0 || rank < -1 || otherRank < -1) {
      if (rank !== otherRank) return rank - otherRank;
      i++, j++;
      continue;
    }
    while (a[i] === "0") i++;
    while (b[j] === "0") j++;
    let order = 0;
    for (; isDigitAt(a, i) && isDigitAt(b, j); i++, j++) order ||= a.charCodeAt(i) - b.charCodeAt(j);
    order = Number(isDigitAt(a, i)) - Number(isDigitAt(b, j)) || order;
    if (order !== 0) return order;
  }
  return 0;
}

function byteText({ text, multibyte }: LispString): string {
  return !multibyte || isAscii(text) ? text : charsToText(charsToBytes(textToChars(text)));
}

function nameGroup(name: string): number {
  return name === "" ? 0 : name === "." ? 1 : name === ".." ? 2 : name[0] === "." ? 3 : 4;
}

function withoutExtensions(name: string): string {
  const start = name.search(/(?!^)(?:\.[a-z~][a-z\d~]*)+$/i);
  return start < 0 ? name : name.slice(0, start);
}

/** As file names with version numbers: hidden files first, and extensions only to break a tie. */
export function compareVersions(first: LispString, second: LispString): number {
  const a = byteText(first), b = byteText(second);
  return nameGroup(a) - nameGroup(b) || compareRuns(withoutExtensions(a), withoutExtensions(b)) ||
    compareRuns(a, b);
}
