/** Point, the characters around it, and motion by characters. */
import { type Buffer, bufferArg, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { defcommand, defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";

const NEWLINE = 10;
const { count, positionOrPoint } = bufferArg;

defun("point", [], "Return the position of point.", () => currentBuffer().point);
defun("point-min", [], "Return the first accessible position.", () => currentBuffer().begv);
defun("point-max", [], "Return the last accessible position.", () => currentBuffer().zv);
defun(
  "buffer-end",
  [arg.real],
  "Return `point-max' if ARG is positive, else `point-min'.",
  (arg) => arg > 0 ? currentBuffer().zv : currentBuffer().begv,
);
defun(
  "buffer-size",
  [bufferArg.orCurrent],
  "Return the number of characters in BUFFER, whatever its narrowing.",
  (buffer) => buffer.end - 1,
);
defcommand(
  "goto-char",
  '"NGo to char: "',
  [arg.any],
  "Move point to the accessible position nearest to POSITION.",
  (position) => {
    currentBuffer().goTo(toPosition(position));
    return position;
  },
);

function moveBy(distance: number): void {
  const buffer = currentBuffer(), target = buffer.point + distance;
  buffer.goTo(target);
  if (buffer.point !== target) signal(distance < 0 ? "beginning-of-buffer" : "end-of-buffer");
}

defcommand("forward-char", '"^p"', [count], "Move point N characters forward.", (n) => moveBy(n));
defcommand("backward-char", '"^p"', [count], "Move point N characters back.", (n) => moveBy(0 - n));

function charAfter(buffer: Buffer, position: number): number | null {
  return position >= buffer.begv && position < buffer.zv ? buffer.charAt(position) : null;
}

function endsLine(char: number | null): boolean {
  return char === null || char === NEWLINE;
}

defun(
  "char-after",
  [positionOrPoint],
  "Return the character after POS, or nil if none is accessible.",
  (pos) => charAfter(currentBuffer(), pos),
);
defun(
  "char-before",
  [positionOrPoint],
  "Return the character before POS, or nil if none is accessible.",
  (pos) => charAfter(currentBuffer(), pos - 1),
);
defun(
  "following-char",
  [],
  "Return the character after point, or 0 at the end.",
  () => charAfter(currentBuffer(), currentBuffer().point) ?? 0,
);
defun(
  "preceding-char",
  [],
  "Return the character before point, or 0 at the start.",
  () => charAfter(currentBuffer(), currentBuffer().point - 1) ?? 0,
);
defun(
  "bobp",
  [],
  "Return t if point is at the start of the accessible text.",
  () => currentBuffer().point === currentBuffer().begv,
);
defun(
  "eobp",
  [],
  "Return t if point is at the end of the accessible text.",
  () => currentBuffer().point === currentBuffer().zv,
);
defun(
  "bolp",
  [],
  "Return t if point is at the start of a line.",
  () => endsLine(charAfter(currentBuffer(), currentBuffer().point - 1)),
);
defun(
  "eolp",
  [],
  "Return t if point is at the end of a line.",
  () => endsLine(charAfter(currentBuffer(), currentBuffer().point)),
);
