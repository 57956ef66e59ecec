/** Loads npm packages on first use: importing them at start-up would cost more than most scripts take. */
import type XRegExp from "xregexp";
import { installRoot } from "./install.ts";

/** Loads a module synchronously. Each file in `packages/` re-exports one package through the import map. */
function load<T>(file: string): T {
  const require = process.getBuiltinModule("node:module").createRequire(installRoot);
  return require(`./src/host/packages/${file}`).default;
}

let loadedXRegExp: typeof XRegExp | undefined;

export function xregexp(): typeof XRegExp {
  return loadedXRegExp ??= load<typeof XRegExp>("xregexp.ts");
}

interface UnicodeNames {
  unicodeBaseName(char: number): string | undefined;
}

let loadedNames: UnicodeNames | undefined;

export function unicodeNames(): UnicodeNames {
  return loadedNames ??= load<UnicodeNames>("unicode-name.ts");
}

/** The fields of a line of UnicodeData.txt. `unicode_name` is the name in Unicode 1.0. */
export type UnicodeRecord = Record<
  | "value"
  | "class"
  | "bidirectional_category"
  | "mapping"
  | "decimal_digit_value"
  | "digit_value"
  | "numeric_value"
  | "unicode_name",
  string
>;
/** By general category, then by code point. */
type UnicodeData = Record<string, Record<number, UnicodeRecord>>;

let loadedData: UnicodeData | undefined;

export function unicodeData(): UnicodeData {
  return loadedData ??= load<UnicodeData>("unicode.ts");
}

interface Iconv {
  decode(bytes: Uint8Array, charset: string, options: { stripBOM: boolean }): string;
  encode(text: string, charset: string): Uint8Array;
}

let loadedIconv: Iconv | undefined;

export function iconv(): Iconv {
  return loadedIconv ??= load<Iconv>("iconv-lite.ts");
}
