/** The text of the files in `lisp/`. */
import { installIsReadable, installRoot } from "./install.ts";

/** Importing needs no permission, but takes every file at once. */
const imported = installIsReadable ? null : (await import("../../lisp/sources.ts")).sources;

/** `path` is under `lisp/`, and has no suffix. */
export function librarySource(path: string): string {
  return imported?.[path] ?? Deno.readTextFileSync(new URL(`lisp/${path}.el`, installRoot));
}
