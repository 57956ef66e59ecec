/** What the functions that order strings share, and the order of version numbers. */
import { sameCharacters } from "./equality.ts";
import { parameter } from "./parameters.ts";
import { wrongType } from "./signals.ts";
import { charsToBytes } from "./string-bytes.ts";
import { charsToText, compareStrings, LispString, str, textToChars } from "./strings.ts";
import { isSymbol, type Value } from "./values.ts";

/** A string, or a symbol for its name. */
export const stringDesignator = parameter((value) =>
  value instanceof LispString
    ? value
    : isSymbol(value)
    ? str(value?.name ?? "nil")
    : wrongType("stringp", value)
);

/** `string-lessp`. */
export function stringLessp(a: Value, b: Value): boolean {
  if (a instanceof LispString && b instanceof LispString && a.isPlain && b.isPlain) return a.text < b.text;
  return compareStrings(stringDesignator.check(a), stringDesignator.check(b)) < 0;
}

/** `string-equal`. */
export function stringEqual(a: Value, b: Value): boolean {
  return sameCharacters(stringDesignator.check(a), stringDesignator.check(b));
}

/** In a version, a tilde precedes even the end, and letters precede punctuation. */
function versionRank(char: string | undefined): number {
  if (char === undefined) return -1;
  if (char === "~") return -2;
  return /\d/.test(char) ? 0 : char.charCodeAt(0) + (/[a-z]/i.test(char) ? 0 : 256);
}

/** Compares alternate runs of text and of digits, the digits as numbers. */
function compareRuns(a: string, b: string): number {
  const runs = [a.split(/(\d+)/), b.split(/(\d+)/)] as const;
  for (let index = 0; index < Math.max(runs[0].length, runs[1].length); index += 2) {
    const [left, right] = runs.map((parts) =>
      (parts[index] ?? "") + (parts[index + 1] === undefined ? "" : "0")
    ) as [string, string];
    for (let at = 0; /\D/.test((left[at] ?? "") + (right[at] ?? "")); at++) {
      const difference = versionRank(left[at]) - versionRank(right[at]);
      if (difference !== 0) return difference;
    }
    const difference = BigInt(runs[0][index + 1] ?? 0) - BigInt(runs[1][index + 1] ?? 0);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

/** As file names with version numbers: hidden files first, and extensions only to break a tie. */
export function compareVersions(first: LispString, second: LispString): number {
  const [a, b] = [first, second].map((string) =>
    charsToText(charsToBytes(textToChars(string.multibyteText)))
  ) as [string, string];
  const group = (name: string): number =>
    name === "" ? 0 : name === "." ? 1 : name === ".." ? 2 : name[0] === "." ? 3 : 4;
  const stem = (name: string): string => name.replace(/(?<=[^])(?:\.[a-z~][a-z\d~]*)+$/i, "");
  return group(a) - group(b) || compareRuns(stem(a), stem(b)) || compareRuns(a, b);
}
