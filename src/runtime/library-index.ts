/** The form of `lisp/index.ts` and of the JSON in `lisp/names.txt`, which `deno task index` writes. */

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

/** For each name, and each file that has something for it: the file's index, shifted, and the `PART` bits. */
export type LibraryNames = Record<string, number | number[]>;
