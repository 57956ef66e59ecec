/** The text of the files in `lisp/`. */
import { installIsReadable, installRoot } from "./install.ts";

/** Importing needs no permission, but takes every file at once. */
const packed: Record<string, string> | null = installIsReadable
  ? null
  : JSON.parse((await import("../../dist/library.txt", { with: { type: "text" } })).default);

/** `path` is under `lisp/`. */
export function librarySource(path: string): string {
  return packed?.[path] ?? Deno.readTextFileSync(new URL(`lisp/${path}`, installRoot));
}
