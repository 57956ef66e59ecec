/** Reads the syntax of a buffer's characters, with the properties that its major mode supplies on demand. */
import { scoped } from "../runtime/bindings.ts";
import { defvar, type Variable } from "../runtime/define.ts";
import { services } from "../runtime/services.ts";
import { error } from "../runtime/signals.ts";
import { intern } from "../runtime/symbols.ts";
import type { Value } from "../runtime/values.ts";
import type { Cell } from "../runtime/variables.ts";
import { RAW_BYTE_BASE } from "../text/characters.ts";
import type { GapBuffer } from "../text/gap-buffer.ts";
import { type Buffer, type ChangeWatch, currentBuffer, UNCHANGED } from "./buffer.ts";
import { lookUp } from "./property-lists.ts";
import {
  looksUpProperties,
  lookupOf,
  lookupOfProperty,
  Syntax,
  type SyntaxLookup,
  syntaxTableSymbol,
} from "./syntax-table.ts";

/** A code above this one has flags; the others are plain. */
const LAST_CLASS = Syntax.StringFence;

/** Sets of classes, for `skipPlain`. */
export const enum Classes {
  Blank = 1 << Syntax.Whitespace | 1 << Syntax.Punctuation | 1 << Syntax.Quote,
  Symbol = 1 << Syntax.Word | 1 << Syntax.Symbol | 1 << Syntax.Quote,
  /** Those that neither nest nor start or escape anything. */
  Inert = Blank | Symbol,
  Brackets = 1 << Syntax.Open | 1 << Syntax.Close,
  InString = Inert | Brackets | 1 << Syntax.Comment | 1 << Syntax.EndComment,
  InComment = Inert | Brackets | 1 << Syntax.String,
}

const frontierWatches = new WeakMap<Buffer, ChangeWatch>();

/** A position that falls back to wherever the text changes. */
class Frontier implements Cell {
  #position: Value | undefined = -1;

  constructor(readonly buffer: Buffer) {}

  #lowestChange(): number {
    let watch = frontierWatches.get(this.buffer);
    if (watch?.text === this.buffer.text) return watch.take();
    frontierWatches.set(this.buffer, watch = this.buffer.text.watch());
    return 1;
  }

  get value(): Value | undefined {
    const position = this.#position;
    return typeof position === "number" && position > 1
      ? this.#position = Math.min(position, this.#lowestChange())
      : position;
  }

  set value(position: Value | undefined) {
    this.#lowestChange();
    this.#position = position;
  }
}

export const propertizedUntil: Variable = defvar(
  "syntax-propertize--done",
  -1,
  "The position up to which `syntax-table' properties are up to date.",
  { local: "always", cell: (buffer) => new Frontier(buffer as Buffer) },
);
const propertizer = defvar(
  "syntax-propertize-function",
  null,
  "The function that puts `syntax-table' properties on the text between its two arguments.",
);
const propertizeSymbol = intern("syntax-propertize");

/** Has the mode put its properties on the text before `position`; returns how far they are good. */
export function propertize(buffer: Buffer, position: number): number {
  if (!propertizer.isSet) return UNCHANGED;
  if (Number(propertizedUntil.value) < position) {
    const tick = buffer.text.charsTick;
    scoped(() => {
      services.saveMatchData();
      propertizeSymbol.call(position);
    });
    if (buffer.text.charsTick !== tick) error("internal--syntax-propertize modified the buffer!");
  }
  return Math.max(position, Math.min(Number(propertizedUntil.value), UNCHANGED));
}

/** Good for one scan of the current buffer, during which neither the text nor the table changes. */
export class SyntaxReader {
  readonly buffer: Buffer = currentBuffer();
  readonly table: SyntaxLookup = lookupOf();
  readonly usesProperties: boolean = looksUpProperties.isSet;
  private readonly chars: GapBuffer = this.buffer.text.chars;
  /** The syntax in force from `from` to `to`. */
  private lookup: SyntaxLookup = this.table;
  private codes: Int32Array = this.table.codes;
  private from = 0;
  private to: number = this.usesProperties ? 0 : UNCHANGED;
  private propertizedTo = 0;

  charAt(position: number): number {
    const char = this.chars.charAt(position - 1);
    return char < 128 || this.buffer.multibyte ? char : RAW_BYTE_BASE + char;
  }

  /** The class and flags of the character after an accessible position. */
  codeAt(position: number): number {
    if (position >= this.to || position < this.from) this.focus(position);
    const char = this.chars.charAt(position - 1);
    return char < 128 ? this.codes[char]! : this.lookup.codeOf(this.charAt(position));
  }

  classAt(position: number): Syntax {
    return this.codeAt(position) & 0xff;
  }

  /** The first position from `position` up to `limit` whose character is not plain and of the `classes`, a bit set. */
  skipPlain(position: number, limit: number, classes: number): number {
    while (position < limit) {
      if (position >= this.to || position < this.from) this.focus(position);
      const { data, gapStart, gapSize } = this.chars, { codes } = this, early = position <= gapStart;
      const offset = early ? -1 : gapSize - 1, stop = Math.min(limit, this.to, early ? gapStart + 1 : limit);
      for (; position < stop; position++) {
        const char = data[position + offset]!, code = char < 128 ? codes[char]! : this.codeAt(position);
        if (code > LAST_CLASS || (classes >> code & 1) === 0) return position;
      }
    }
    return position;
  }

  /** Like `skipPlain`, down to `limit`, over the characters before `position`. */
  skipPlainBack(position: number, limit: number, classes: number): number {
    while (position > limit) {
      if (position > this.to || position <= this.from) this.focus(position - 1);
      const { data, gapStart, gapSize } = this.chars, { codes } = this, early = position <= gapStart + 1;
      const offset = early ? -2 : gapSize - 2,
        stop = Math.max(limit, this.from, early ? limit : gapStart + 1);
      for (; position > stop; position--) {
        const char = data[position + offset]!, code = char < 128 ? codes[char]! : this.codeAt(position - 1);
        if (code > LAST_CLASS || (classes >> code & 1) === 0) return position;
      }
    }
    return position;
  }

  /** Whether an odd number of escape characters comes before `position`. */
  isEscaped(position: number): boolean {
    let start = position;
    while (start > this.buffer.begv && isEscape(this.classAt(start - 1))) start--;
    return (position - start & 1) === 1;
  }

  private focus(position: number): void {
    if (position >= this.propertizedTo) {
      this.propertizedTo = propertize(this.buffer, Math.min(position + 1, this.buffer.zv));
    }
    const runs = this.buffer.text.properties;
    const plist = runs?.at(position - 1) ?? null;
    this.from = runs === null ? 0 : runs.start + 1;
    this.to = Math.min(runs === null ? UNCHANGED : runs.end + 1, this.propertizedTo);
    this.lookup = (plist === null ? null : lookupOfProperty(lookUp(plist, syntaxTableSymbol))) ?? this.table;
    this.codes = this.lookup.codes;
  }
}

export function isEscape(syntax: Syntax): boolean {
  return syntax === Syntax.Escape || syntax === Syntax.CharQuote;
}
