/** Names and positions as the user gives them and is shown them. */
import { startDirectory } from "../builtins/system/session.ts";
import { absoluteFileName } from "../editor/file-errors.ts";
import { arg } from "../runtime/parameters.ts";
import type { SourceLocation } from "../runtime/source-locations.ts";

/** The absolute name of a file on the command line, where the shell has already expanded any `~`. */
export function argumentPath(name: string): string {
  return absoluteFileName(
    name.startsWith("~") && !name.startsWith("~/") ? `./${name}` : name,
    startDirectory.value,
  );
}

/** A file's name, relative to the starting folder if it lies under it. */
export function displayName(path: string): string {
  const start = arg.text.check(startDirectory.value);
  return path.startsWith(start) ? path.slice(start.length) : path;
}

export function shownPlace(place: SourceLocation): SourceLocation {
  return { ...place, file: displayName(place.file) };
}
