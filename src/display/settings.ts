/**
 * Virtual redisplay. `glyphs.ts` and `stream.ts` turn text, properties and overlays into glyphs, `rows.ts`
 * breaks those into rows, and `layout.ts` finds the row of a position. Motion, scrolling and the rendered
 * frame are all built on `Layout`, so they cannot disagree.
 *
 * This file holds the variables that steer the layout.
 */
import { CharTable } from "../runtime/char-table.ts";
import { defvar, type Variable } from "../runtime/define.ts";
import { t, type Value } from "../runtime/values.ts";
import type { Buffer } from "../editor/buffer.ts";
import { ctlArrow, currentTabWidth, selectiveDisplay } from "../editor/columns.ts";
import { lineNumberAt } from "../editor/lines.ts";
import { countIn, frame, type Window } from "../editor/window.ts";

export function bufferOption(name: string, value: Value, doc: string): Variable {
  return defvar(name, value, doc, { local: "when-set" });
}

const truncateLines = defvar("truncate-lines", null, "Non-nil cuts long lines instead of wrapping.", {
  local: "when-set",
  permanent: true,
});
const truncateNarrow = defvar(
  "truncate-partial-width-windows",
  50,
  "Side-by-side windows cut long lines: all if t, or those narrower than this.",
);
const wordWrap = bufferOption("word-wrap", null, "Non-nil wraps long lines after whitespace.");
const wrapByCategory = defvar(
  "word-wrap-by-category",
  null,
  "Non-nil also wraps after characters of the category `|'.",
);
const linePrefix = bufferOption("line-prefix", null, "What is shown before each line.");
const wrapPrefix = bufferOption("wrap-prefix", null, "What is shown before each continuation row.");
export const selectiveEllipses: Variable = bufferOption(
  "selective-display-ellipses",
  t,
  "Non-nil shows an ellipsis for the lines that `selective-display' hides.",
);
const bufferTable = bufferOption("buffer-display-table", null, "The buffer's display table.");
const standardTable = defvar("standard-display-table", null, "The display table of buffers without one.");
export const rawBytesAsHex: Variable = defvar(
  "display-raw-bytes-as-hex",
  null,
  "Non-nil shows raw bytes in hexadecimal, nil in octal.",
);
export const noBreakDisplay: Variable = defvar(
  "nobreak-char-display",
  t,
  "Non-nil marks no-break spaces and hyphens: t by a face, anything else by an escape.",
);
export const noBreakAsAscii: Variable = defvar(
  "nobreak-char-ascii-display",
  null,
  "Non-nil shows no-break spaces and hyphens as plain ones.",
);
export const lineNumbers: Variable = bufferOption(
  "display-line-numbers",
  null,
  "Non-nil shows line numbers; `relative' and `visual' count from point.",
);
const numberWidth = bufferOption("display-line-numbers-width", null, "The least width of line numbers.");
const numbersWiden = bufferOption("display-line-numbers-widen", null, "Non-nil numbers lines as if widened.");
const numberOffset = bufferOption("display-line-numbers-offset", 0, "What is added to each line number.");

export const fontifiers: Variable = defvar(
  "fontification-functions",
  null,
  "Functions called with a position that is about to be shown and lacks the `fontified' property.",
  { local: "when-set" },
);

function lineNumberOffset(): number {
  return typeof numberOffset.value === "number" ? numberOffset.value : 0;
}

/** The line number that the gutter shows for a position. */
export function shownLineNumber(buffer: Buffer, position: number): number {
  const offset = lineNumberOffset();
  return offset + lineNumberAt(buffer, position, numbersWiden.isSet || offset !== 0);
}

function gutterWidth(window: Window, buffer: Buffer): number {
  const top = shownLineNumber(buffer, window.buffer === buffer ? buffer.clip(window.start) : buffer.begv);
  const wanted = Math.min(countIn(numberWidth.value), window.bodyWidth - 4);
  return 2 + Math.max(String(top - lineNumberOffset() + window.height - 1).length, wanted);
}

/** How a window lays out the current buffer. Callers may change fields before they use it. */
export class Settings {
  window: Window;
  buffer: Buffer;
  /** The columns taken by line numbers. */
  gutter = 0;
  /** The columns for text, the last of which is kept for the mark of a continued or cut line. */
  width = 0;
  hscroll = 0;
  truncate = false;
  wordWrap = false;
  wrapsByCategory = false;
  linePrefix: Value = null;
  wrapPrefix: Value = null;
  /** Whether the rows are for drawing, for which glyphs get their faces. */
  drawn = false;
  tabWidth = 8;
  ctlArrow = true;
  selective: Value = null;
  table: CharTable | null = null;

  constructor(window: Window, buffer: Buffer) {
    this.window = window;
    this.buffer = buffer;
    this.read();
  }

  /** Takes in the present values of the variables. */
  read(): void {
    const { window, buffer } = this;
    this.gutter = lineNumbers.isSet && window !== frame.minibuffer ? gutterWidth(window, buffer) : 0;
    this.width = Math.max(2, window.bodyWidth - this.gutter);
    this.hscroll = window.hscroll;
    const limit = window.width < frame.width ? truncateNarrow.value : null;
    this.truncate = this.hscroll > 0 || truncateLines.isSet ||
      (typeof limit === "number" ? window.width < limit : limit !== null);
    this.wordWrap = wordWrap.isSet;
    this.wrapsByCategory = this.wordWrap && wrapByCategory.isSet;
    this.linePrefix = linePrefix.value;
    this.wrapPrefix = wrapPrefix.value;
    this.tabWidth = currentTabWidth();
    this.ctlArrow = ctlArrow.isSet;
    this.selective = selectiveDisplay.value;
    const table = window.displayTable ?? bufferTable.value ?? standardTable.value;
    this.table = table instanceof CharTable ? table : null;
  }

  /** The columns from the start of a row to its right edge. */
  get reach(): number {
    return this.hscroll + this.width;
  }

  /** Whether lines wrap, in a way that `shape`, the prefixes and the text decide alone. */
  get wrapsPlainly(): boolean {
    return !this.truncate && this.table === null && this.selective === null;
  }

  /** A number that differs whenever plain lines would wrap differently. */
  get shape(): number {
    const flags = (this.ctlArrow ? 1 : 0) +
      (this.wordWrap ? 2 + (this.drawn ? 4 : 0) + (this.wrapsByCategory ? 8 : 0) : 0);
    return ((this.width * 1024 + this.gutter % this.tabWidth) * 1024 + this.tabWidth) * 16 + flags;
  }
}
