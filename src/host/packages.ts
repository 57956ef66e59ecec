/** Loads npm packages on first use: importing them at start-up would cost more than most scripts take. */
import type XRegExp from "xregexp";

/** Loads a module synchronously. Each file in `packages/` re-exports one package through the import map. */
function load<T>(file: string): T {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)(`./packages/${file}`).default;
}

let loadedXRegExp: typeof XRegExp | undefined;

export function xregexp(): typeof XRegExp {
  return loadedXRegExp ??= load<typeof XRegExp>("xregexp.ts");
}
