/** The text properties of what `format` makes. */
import { PropertyRuns } from "../text/property-runs.ts";
import { listToArray } from "./lists.ts";
import type { LispString } from "./strings.ts";
import { listFrom, type Value } from "./values.ts";

/** Where a directive is in the format string, and where its text is in the result. */
export interface Field {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  /** How many of its characters are padding on the left. */
  readonly indent: number;
  /** What it shows, before that was cut and padded. */
  readonly argument: LispString;
}

/** As `add-text-properties` does it, which decides the order in which the properties print. */
function addProperties(result: LispString, from: number, to: number, added: Value): void {
  if (added === null || from >= to) return;
  const runs = result.properties ??= new PropertyRuns(result.length), pairs = listToArray(added);
  for (const { start, end, value } of runs.runs(from, to)) {
    const old = listToArray(value), items = [...old];
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const found = items.findIndex((item, index) => index % 2 === 0 && item === pairs[pair]);
      items.splice(Math.max(found, 0), found < 0 ? 0 : 2, pairs[pair]!, pairs[pair + 1]!);
    }
    if (items.some((item, index) => item !== old[index])) runs.set(start, end, listFrom(items));
  }
}

/** Where a place in the format string is in the result. All of a field belongs to its percent sign. */
function placeOf(index: number, fields: readonly Field[]): number {
  const field = fields.findLast(({ from }) => from < index);
  return field === undefined ? index : field.end + Math.max(index - field.to, 0);
}

/** Gives `result` the properties of the format string, and over them those of the arguments. */
export function addFormatProperties(result: LispString, format: LispString, fields: readonly Field[]): void {
  for (const { start, end, value } of format.properties?.runs() ?? []) {
    addProperties(result, placeOf(start, fields), placeOf(end, fields), value);
  }
  for (const { start, end, indent, argument } of fields) {
    // In Emacs, a format string with properties makes those of an argument start with its padding.
    const origin = format.properties === null ? start + indent : start;
    for (const run of argument.properties?.runs(0, end - origin) ?? []) {
      addProperties(
        result,
        origin + run.start,
        run.end === argument.length ? end : origin + run.end,
        run.value,
      );
    }
  }
}
