/** The form of `lisp/index.ts` and `lisp/names.txt`, which `deno task index` writes. */

export interface LibraryFile {
  /** The path under `lisp/`, without its suffix. */
  readonly path: string;
  /** Whether the lines that start with a parenthesis are exactly those that start top-level forms. */
  readonly regular: boolean;
  /** Separated by spaces. */
  readonly features: string;
}

/** What a file may have for a name. "macros" are the functions that are, or may be, macros. */
export const PART = { functions: 1, macros: 2, variables: 4, properties: 8 } as const;
export const PART_BITS = 4;

const LINES = 512;

/** Looks at a few characters only, since every symbol asks for it before V8 has optimised anything. */
function lineOf(name: string): number {
  const { length } = name;
  return (length * 61 + name.charCodeAt(0) * 17 + name.charCodeAt(length >> 1) * 5 +
    name.charCodeAt(length - 1) * 29) & LINES - 1;
}

/**
 * For each name, a code for each file that has something for it: the file's index, shifted, and the `PART` bits.
 *
 * The text is a hash table that needs no parsing. Each line is a bucket of entries, " NAME\tCODE,CODE".
 */
export class NameIndex {
  readonly #lines: string[];

  constructor(text: string) {
    this.#lines = text.split("\n");
  }

  static textOf(codesByName: Map<string, number[]>): string {
    const lines = new Array<string>(LINES).fill("");
    for (const [name, codes] of codesByName) lines[lineOf(name)] += ` ${name}\t${codes}`;
    return `${lines.join("\n")}\n`;
  }

  /** Null for a name that the library does not have. */
  codesOf(name: string): number[] | null {
    const line = this.#lines[lineOf(name)]!, found = line.includes(name) ? line.indexOf(` ${name}\t`) : -1;
    if (found < 0 || name.includes("\t")) return null;
    const from = found + name.length + 2, to = line.indexOf(" ", from);
    return line.slice(from, to < 0 ? undefined : to).split(",").map(Number);
  }

  names(): string[] {
    return this.#lines.flatMap((line) => line.match(/(?<= )[^\t]+/g) ?? []);
  }
}
