/** Fast copying between JavaScript strings and arrays of UTF-16 code units. */
import type { CharArray } from "./characters.ts";

/** From this length on, ASCII text is faster through the native UTF-8 coders than in a loop. */
const NATIVE_LENGTH = 64;
/** How many units `String.fromCharCode` is given at a time. */
const CHUNK = 256;

const { charCodeAt } = String.prototype;

/**
 * `text.charCodeAt(index)`, for a loop that sees all sorts of strings. V8 has many shapes of string, and past
 * four it looks the method up at each call, which takes ten times as long. So does `text.length`.
 */
export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

let decoder: TextDecoder | undefined, encoder: TextEncoder | undefined;

/** An argument list of each length so far needed: a plain array is spread much faster than a typed one. */
const argumentLists = new Array<number[] | null>(CHUNK + 1).fill(null);

function newArgumentList(length: number): number[] {
  return argumentLists[length] = Array.from({ length }, () => 0);
}

function shortString(units: CharArray, from: number, length: number): string {
  const list = argumentLists[length] ?? newArgumentList(length);
  for (let index = 0; index < length; index++) list[index] = units[from + index]!;
  return String.fromCharCode.apply(null, list);
}

/** Null unless all the bytes are ASCII. */
export function asciiString(bytes: Uint8Array): string | null {
  const text = (decoder ??= new TextDecoder()).decode(bytes);
  return text.length === bytes.length && !text.includes("\ufffd") ? text : null;
}

export function stringOfUnits(units: CharArray, from: number, to: number): string {
  if (to - from < NATIVE_LENGTH) return shortString(units, from, to - from);
  const ascii = units instanceof Uint8Array ? asciiString(units.subarray(from, to)) : null;
  if (ascii !== null) return ascii;
  let text = "";
  for (let index = from; index < to; index += CHUNK) {
    text += shortString(units, index, Math.min(to - index, CHUNK));
  }
  return text;
}

function copyAscii(text: string, bytes: Uint8Array): boolean {
  return (encoder ??= new TextEncoder()).encodeInto(text, bytes).read === text.length;
}

/** Stores `text` from index `at` on. The result has every bit past the seventh that some unit has. */
export function copyUnits(text: string, units: CharArray, at: number): number {
  const length = text.length;
  if (
    length >= NATIVE_LENGTH && units instanceof Uint8Array &&
    copyAscii(text, units.subarray(at, at + length))
  ) return 0;
  let bits = 0;
  for (let index = 0; index < length; index++) bits |= units[at + index] = unitAt(text, index);
  return bits;
}
