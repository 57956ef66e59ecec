/** `--screen` and `--mode-line`: the current buffer as a terminal would show it. */
import { drawStatusLine, frameRows, type ScreenRow } from "../../display/screen.ts";
import { faceSymbol } from "../../display/glyphs.ts";
import { Layout } from "../../display/layout.ts";
import { formatModeLine } from "../../display/mode-line.ts";
import { redisplay } from "../../display/redisplay.ts";
import { currentBuffer } from "../../editor/buffer.ts";
import { echoArea } from "../../editor/echo-area.ts";
import { saveExcursion } from "../../editor/excursions.ts";
import { lineNumberAt } from "../../editor/lines.ts";
import { nextPropertyChange, textProperty } from "../../editor/text-properties.ts";
import { frame, selectWindow } from "../../editor/window.ts";
import { WindowConfiguration } from "../../editor/window-configuration.ts";
import { protect } from "../../runtime/bindings.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { jsonText } from "../reporting/formats.ts";
import { paint, printable } from "../reporting/terminal.ts";
import { facesIn, styleOf } from "./palette.ts";

/** Runs `body` with the current buffer in the selected window, and leaves no trace for the next file. */
function whileShown<T>(body: () => T): T {
  const buffer = currentBuffer(), windows = new WindowConfiguration();
  return protect(() => {
    saveExcursion();
    const showing = [frame.selected, ...frame.root.leaves()].find((window) => window.buffer === buffer);
    if (showing === undefined) frame.selected.show(buffer);
    else selectWindow(showing, false);
    return body();
  }, () => {
    windows.restore();
    echoArea.message = null;
  });
}

interface FaceRun {
  readonly text: string;
  readonly face: Value;
  /** Character offsets into the row. */
  readonly from: number;
  readonly to: number;
}

function faceRuns(row: LispString): FaceRun[] {
  const runs: FaceRun[] = [];
  for (let from = 0, to: number; from < row.length; from = to) {
    to = nextPropertyChange(row, from, faceSymbol, row.length);
    runs.push({
      text: row.slice(from, to).multibyteText,
      face: textProperty(row, from, faceSymbol),
      from,
      to,
    });
  }
  return runs;
}

function withoutPadding(text: string): string {
  return text.replace(/ +$/, "");
}

function plainText(row: LispString): string {
  return withoutPadding(printable(row.multibyteText));
}

function ansiText(row: LispString): string {
  return withoutPadding(
    faceRuns(row).map(({ text, face }) => paint(printable(text), styleOf(face))).join(""),
  );
}

function describeRow({ text, spans }: ScreenRow): object {
  const faces = faceRuns(text).flatMap(({ face, from, to }) => {
    const names = facesIn(face).filter((each) => each instanceof Sym).map(({ name }) => name);
    return names.length === 0 ? [] : [{ from, to, names }];
  });
  const windows = spans.map(({ buffer, column, start, end }) => (
    { buffer: buffer.name!.multibyteText, column, line: lineNumberAt(buffer, start, true), start, end }
  ));
  return { text: plainText(text), windows, faces };
}

/** The frame's rows, one a line; or one line of JSON that names the file `name`. */
export function screenView(format: "text" | "ansi" | "json", name: string): string {
  return whileShown(() => {
    const rows = frameRows();
    if (format === "json") {
      return jsonText({ file: name, columns: frame.width, rows: rows.map(describeRow) }, 0);
    }
    return rows.map(({ text }) => `${format === "ansi" ? ansiText(text) : plainText(text)}\n`).join("");
  });
}

/** One line: the text of a string of `%` constructs, or else the mode line as the screen has it. */
export function modeLineView(format: string | null): string {
  return whileShown(() => {
    redisplay();
    const window = frame.selected;
    if (format !== null) return `${printable(formatModeLine(str(format), window, false).multibyteText)}\n`;
    const cells = Layout.of(window, ({ settings }) => drawStatusLine("mode-line", settings));
    return `${plainText(cells.toLisp())}\n`;
  });
}
