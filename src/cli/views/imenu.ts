/** `--imenu`: the index of the current buffer, with lines and columns. */
import { currentBuffer } from "../../editor/buffer.ts";
import { saveExcursion, saveRestriction, widen } from "../../editor/excursions.ts";
import { lineNumberAt } from "../../editor/lines.ts";
import { Marker } from "../../editor/marker.ts";
import { Overlay } from "../../editor/overlay.ts";
import { scoped } from "../../runtime/bindings.ts";
import { variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { conditionCase } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, type Value } from "../../runtime/values.ts";
import { jsonText } from "../reporting/formats.ts";
import { printable } from "../reporting/terminal.ts";

interface Entry {
  readonly name: string;
  /** The titles of the submenus that hold it, outermost first. */
  readonly path: string[];
  /** Both count from 1, columns in characters. */
  readonly line: number;
  readonly column: number;
}

/** Where an item points; null for one that points nowhere, such as a package's "rescan". */
function positionOf(item: Cons): number | null {
  let place = item.cdr instanceof Cons ? item.cdr.car : item.cdr;
  if (place instanceof Overlay) place = intern("overlay-start").call(place);
  if (place instanceof Marker) place = intern("marker-position").call(place);
  return typeof place === "number" && place > 0 ? currentBuffer().clip(place) : null;
}

function entriesOf(items: Value, path: string[]): Entry[] {
  const buffer = currentBuffer();
  return listToArray(items).flatMap((item) => {
    if (!(item instanceof Cons && item.car instanceof LispString)) return [];
    const name = item.car.multibyteText;
    if (intern("imenu--subalist-p").call(item) !== null) return entriesOf(item.cdr, [...path, name]);
    const position = positionOf(item);
    if (position === null) return [];
    const line = lineNumberAt(buffer, position), column = position - buffer.lineStart(position) + 1;
    return [{ name, path, line, column }];
  });
}

/** The entries in the order of the text. A mode that has no index gives none. */
function indexEntries(): Entry[] {
  return scoped(() => {
    saveExcursion();
    saveRestriction();
    widen();
    intern("require").call(intern("imenu"));
    variable("imenu-use-markers").bind(null);
    const create = (): Value => funcall(variable("imenu-create-index-function").value);
    const entries = entriesOf(conditionCase(intern("imenu-unavailable"), create, () => null), []);
    return entries.sort((a, b) => a.line - b.line || a.column - b.column);
  });
}

/**
 * The index of the current buffer, whose display name is `name`: as a `file:line:column: name` line for each
 * entry, or as one line of JSON.
 */
export function imenuView(format: "text" | "json", name: string): string {
  const entries = indexEntries();
  if (format === "json") return jsonText({ file: name, entries }, 0);
  return entries.map((entry) => {
    const line = `${name}:${entry.line}:${entry.column}: ${[...entry.path, entry.name].join(" / ")}`;
    return `${printable(line).replaceAll("\n", "^J")}\n`;
  }).join("");
}
