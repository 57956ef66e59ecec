/** Calling a function on each element of a sequence, and joining the results. */
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { callableFor } from "../../runtime/functions.ts";
import { listLength } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import {
  aref,
  concat,
  mapList,
  nconc,
  sequenceLength,
  sequenceToArray,
  shareEmpty,
} from "../../runtime/sequences.ts";
import { wrongType } from "../../runtime/signals.ts";
import { emptyString, isAscii, LispString } from "../../runtime/strings.ts";
import { Cons, listFrom, type Value } from "../../runtime/values.ts";

/** Calls a Lisp function on each element, and gives `results` what it returns. */
function mapInto(results: { push(result: Value): unknown } | null, fn: Value, sequence: Value): void {
  if (sequence instanceof CharTable) wrongType("listp", sequence);
  const length = sequenceLength(sequence);
  if (length === 0) return;
  const call = callableFor(length, fn);
  if (sequence instanceof Cons) {
    let tail: Value = sequence;
    for (let left = length; left > 0 && tail instanceof Cons; left--, tail = tail.cdr) {
      const result = call(tail.car);
      results?.push(result);
    }
  } else {
    for (let index = 0; index < length; index++) {
      const result = call(aref(sequence, index));
      results?.push(result);
    }
  }
}

function mapToArray(fn: Value, sequence: Value): Value[] {
  const results: Value[] = [];
  mapInto(results, fn, sequence);
  return results;
}

defun(
  "mapcar",
  [arg.any, arg.any],
  "Return a list of what FUNCTION gives for each element of SEQUENCE.",
  (fn, sequence) =>
    sequence instanceof Cons
      ? mapList(sequence, callableFor(listLength(sequence), fn))
      : listFrom(mapToArray(fn, sequence)),
);
defun(
  "mapc",
  [arg.any, arg.any],
  "Call FUNCTION on each element of SEQUENCE, and return SEQUENCE.",
  (fn, sequence) => {
    mapInto(null, fn, sequence);
    return sequence;
  },
);
defun(
  "mapcan",
  [arg.any, arg.any],
  "Like `mapcar', but join the results with `nconc'.",
  (fn, sequence) => nconc(mapToArray(fn, sequence)),
);

function isBareString(value: Value): value is LispString {
  return value instanceof LispString && value.properties === null;
}

/** The common case of `join`, in one pass. Null if a piece has properties or bytes to convert, or is no string. */
function joinTexts(pieces: readonly Value[], between: Value): LispString | null {
  const separator = between ?? emptyString;
  if (!isBareString(separator)) return null;
  const texts = new Array<string>(pieces.length);
  let multibyte = separator.multibyte && pieces.length > 1,
    hasBytes = !separator.multibyte && !isAscii(separator.text);
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    if (!isBareString(piece)) return null;
    texts[index] = piece.text;
    multibyte ||= piece.multibyte;
  }
  hasBytes ||= multibyte &&
    pieces.some((piece) => isBareString(piece) && !piece.multibyte && !isAscii(piece.text));
  return hasBytes ? null : shareEmpty(new LispString(texts.join(separator.text), multibyte));
}

function join(pieces: readonly Value[], separator: Value): LispString {
  const joined = joinTexts(pieces, separator);
  if (joined !== null) return joined;
  if (separator === null) return concat(pieces);
  const parts: Value[] = [];
  for (const piece of pieces) parts.push(piece, separator);
  parts.pop();
  return concat(parts);
}

const BATCH_SIZE = 1024;

/** Joins pieces a batch at a time, so that a long sequence of them never has to stay alive. */
class Joiner {
  private readonly earlier: Value[] = [];
  private batch: Value[] = [];

  constructor(private readonly separator: Value) {}

  push(piece: Value): void {
    if (this.batch.push(piece) < BATCH_SIZE) return;
    const joined = joinTexts(this.batch, this.separator);
    if (joined === null) this.earlier.push(...this.batch);
    else this.earlier.push(joined);
    this.batch = [];
  }

  finish(): LispString {
    return join(this.earlier.length === 0 ? this.batch : [...this.earlier, ...this.batch], this.separator);
  }
}

defun(
  "mapconcat",
  [arg.any, arg.any, arg.option],
  "Concatenate what FUNCTION gives for each element of SEQUENCE, with SEPARATOR between.",
  (fn, sequence, separator) => {
    const joiner = new Joiner(separator);
    mapInto(joiner, fn, sequence);
    return joiner.finish();
  },
);
defun(
  "string-join",
  [arg.any, arg.option],
  "Concatenate STRINGS, with SEPARATOR between them.",
  (strings, separator) => join(sequenceToArray(strings), separator),
);
