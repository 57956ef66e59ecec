/** The `composition` property, which shows a run of text as other characters. */
import { carSafe, cdrSafe } from "../runtime/lists.ts";
import { isCharacter } from "../runtime/parameters.ts";
import { sequenceToArray } from "../runtime/sequences.ts";
import { intern } from "../runtime/symbols.ts";
import type { Buffer } from "./buffer.ts";
import { nextPropertyChange, textProperty } from "./text-properties.ts";

const compositionSymbol = intern("composition");

export interface Composition {
  readonly end: number;
  readonly chars: readonly number[];
}

/** The composition that starts at `position`, if it still covers the text that it was made for. */
export function compositionAt(buffer: Buffer, position: number): Composition | null {
  const composition = carSafe(textProperty(buffer, position, compositionSymbol)),
    parts = cdrSafe(composition);
  if (parts === null) return null;
  const end = nextPropertyChange(buffer, position, compositionSymbol, buffer.zv);
  const chars = (typeof parts === "number" ? [parts] : sequenceToArray(parts)).filter(isCharacter);
  return end - position === carSafe(composition) && chars.length > 0 ? { end, chars } : null;
}
