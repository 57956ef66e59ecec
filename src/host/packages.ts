/** Loads npm packages on first use: importing them at start-up would cost more than most scripts take. */
import type { SaxesParser } from "saxes";
import type XRegExp from "xregexp";
import { installRoot } from "./install.ts";

/**
 * Returns a function that loads a package synchronously, once. Each file in `packages/` re-exports one
 * package through the import map, all of which Deno fetches at the first run.
 */
function lazily<T>(file: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??=
      process.getBuiltinModule("node:module").createRequire(installRoot)(`./src/host/packages/${file}`)
        .default;
    return loaded!;
  };
}

interface Iconv {
  decode(bytes: Uint8Array, charset: string, options: { stripBOM: boolean }): string;
  encode(text: string, charset: string): Uint8Array;
}

export const htmlEntities = lazily<Record<string, string>>("character-entities-html4.ts");
export const iconv = lazily<Iconv>("iconv-lite.ts");
export const saxesParser = lazily<typeof SaxesParser>("saxes.ts");
export const unicodeNames = lazily<{ unicodeBaseName(char: number): string | undefined }>("unicode-name.ts");
export const xregexp = lazily<typeof XRegExp>("xregexp.ts");
