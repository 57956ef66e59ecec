/** What a script tells the command line: its findings, and whether to print the buffer. */
import { type Buffer, bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { visitedPath } from "../../editor/file-contents.ts";
import { countNewlines } from "../../editor/lines.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange } from "../../runtime/signals.ts";
import type { SourceLocation } from "../../runtime/source-locations.ts";
import { intern } from "../../runtime/symbols.ts";
import { t } from "../../runtime/values.ts";
import { Marker } from "../../editor/marker.ts";

export const printsBuffer = defvar(
  "elbatch-print",
  t,
  "Nil keeps the buffer's text off standard output in a run once per file.",
);

export interface Finding extends SourceLocation {
  readonly message: string;
}

/** Those that the command line has not taken yet. */
export const findings: Finding[] = [];

/** The names of buffers that stand for an input without visiting a file. */
export const inputNames: WeakMap<Buffer, string> = new WeakMap();

/** The file or other input that a buffer holds, if any. */
export function inputOf(buffer: Buffer): string | null {
  return visitedPath(buffer) ?? inputNames.get(buffer.base ?? buffer) ?? null;
}

/** The line and column of a valid position, whatever the narrowing. */
export function placeOf(buffer: Buffer, position: number): SourceLocation {
  return {
    file: inputOf(buffer) ?? buffer.name!.multibyteText,
    line: countNewlines(buffer, 1, position) + 1,
    column: position - 1 - buffer.text.chars.lastIndexOf(10, 0, position - 1),
  };
}

defun(
  "elbatch-report",
  [arg.any, arg.string, arg.rest],
  "Record a finding at POSITION, nil for point; `format' makes its text of FORMAT and ARGS.",
  (position, format, args) => {
    const buffer = position instanceof Marker && position.buffer || currentBuffer();
    const at = bufferArg.positionOrPoint.check(position);
    if (at < 1 || at > buffer.end) argsOutOfRange(position, 1, buffer.end);
    findings.push({
      ...placeOf(buffer, at),
      message: arg.text.check(intern("format").call(format, ...args)),
    });
  },
);
