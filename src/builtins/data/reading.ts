/** Reading Lisp objects from strings, buffers and functions. */
import { Buffer } from "../../editor/buffer.ts";
import { Marker } from "../../editor/marker.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { Reader } from "../../runtime/reader.ts";
import { sliceBounds } from "../../runtime/sequences.ts";
import { conditionCase, raise } from "../../runtime/signals.ts";
import { charToText, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { currentSymbols } from "./symbols.ts";
import { markerBuffer } from "./printing.ts";

const { option } = arg;
const input = defvar("standard-input", t, "Where `read' reads by default.");

function readerOf(text: string): Reader {
  return new Reader(text, { obarray: currentSymbols() });
}

function charCount(text: string, units: number): number {
  return new LispString(text.slice(0, units), true).length;
}

defun(
  "read-from-string",
  [arg.string, option, option],
  "Return (OBJECT . END) for the first object in STRING.",
  (string, start, end) => {
    const [from, to] = sliceBounds(string, string.length, start, end);
    const reader = readerOf(string.sliceText(from, to).multibyteText);
    return new Cons(reader.read(), from + charCount(reader.text, reader.offset));
  },
);

function lineAndColumn({ text: { chars }, begv }: Buffer, position: number): [number, number] {
  const lineStart = Math.max(chars.lastIndexOf(10, begv - 1, position - 1) + 2, begv);
  return [chars.count(10, begv - 1, position - 1) + 1, position - lineStart];
}

/** Reads from ever larger pieces of a buffer, so that a loop over its forms stays linear. `move` gets the position after. */
function readFromBuffer(buffer: Buffer, from: number, move: (position: number) => void): Value {
  for (let size = 512;; size *= 4) {
    const to = Math.min(from + size, buffer.zv),
      reader = readerOf(buffer.substring(from, to).multibyteText);
    const outcome = conditionCase<{ object: Value } | Cons>(
      intern("error"),
      () => ({ object: reader.read() }),
      (failure) => failure,
    );
    const ranOut = reader.offset >= reader.text.length - 1 ||
      (outcome instanceof Cons && outcome.car === intern("end-of-file"));
    if (ranOut && to < buffer.zv) continue;
    const end = from + charCount(reader.text, reader.offset);
    move(end);
    if (!(outcome instanceof Cons)) return outcome.object;
    if (outcome.car !== intern("invalid-read-syntax")) raise(outcome);
    raise(listFrom([...listToArray(outcome), ...lineAndColumn(buffer, end)]) as Cons);
  }
}

/** Takes characters until they make an object, and gives back those that are past its end. */
function readFromFunction(source: Value): Value {
  for (let text = "";;) {
    const char = funcall(source);
    if (char === null) return readerOf(text).read();
    const reader = readerOf(text += charToText(arg.character.check(char)));
    const object = conditionCase<Value | undefined>(
      intern("end-of-file"),
      () => reader.read(),
      () => undefined,
    );
    const closed = /[)\]"]$/.test(text) && typeof object === "object" && !(object instanceof Sym);
    if (object === undefined || (reader.offset === text.length && !closed)) continue;
    if (reader.offset < text.length) funcall(source, char);
    return object;
  }
}

defun("read", [option], "Read one object from STREAM: a buffer, marker, string, function or t.", (stream) => {
  const source = stream ?? input.value ?? t;
  if (source instanceof LispString) return readerOf(source.multibyteText).read();
  if (source instanceof Buffer) return readFromBuffer(source, source.point, (end) => source.point = end);
  if (source instanceof Marker) {
    return readFromBuffer(markerBuffer(source), source.position, (end) => source.set(source.buffer!, end));
  }
  return source === t
    ? funcall(intern("read-minibuffer"), str("Lisp expression: "))
    : readFromFunction(source);
});
