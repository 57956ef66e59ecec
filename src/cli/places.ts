/** Names and positions as the user is shown them. */
import { startDirectory } from "../builtins/system/session.ts";
import type { Buffer } from "../editor/buffer.ts";
import { arg } from "../runtime/parameters.ts";
import type { SourceLocation } from "../runtime/source-locations.ts";

/** A file's name, relative to the starting folder if it lies under it. */
export function displayName(path: string): string {
  const start = arg.text.check(startDirectory.value);
  return path.startsWith(start) ? path.slice(start.length) : path;
}

/** The line and column of a position, whatever the narrowing. */
export function placeOf(buffer: Buffer, position: number, file: string): SourceLocation {
  let line = 1, start = 1;
  for (let at = 1; at < position; at++) if (buffer.charAt(at) === 10) [line, start] = [line + 1, at + 1];
  return { file, line, column: position - start + 1 };
}
