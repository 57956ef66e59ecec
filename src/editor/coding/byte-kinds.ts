/**
 * One fast look at a run of bytes. Long runs go through the engine's own decoder and string search, which are
 * fast from the start; a loop here would be half done before V8 had optimised it.
 */
import { asciiString } from "../../text/code-units.ts";

/** Up to this many bytes, a loop beats a call into the engine. */
const SHORT = 64;
const LONGEST_BLOCK = 1 << 15;

export const enum Found {
  NonAscii = 1,
  Null = 2,
  Return = 4,
}

function findInStart(bytes: Uint8Array): number {
  let found = 0;
  for (let index = Math.min(bytes.length, SHORT) - 1; index >= 0; index--) {
    const byte = bytes[index]!;
    found |= byte >> 7 | (byte === 0 ? Found.Null : byte === 13 ? Found.Return : 0);
  }
  return found;
}

/** Which of the kinds of byte that are `sought` occur, as bits of `Found`. */
export function findBytes(bytes: Uint8Array, sought: number): number {
  let found = findInStart(bytes), start = SHORT;
  // The blocks start small, since one that is not ASCII is slow to decode.
  while (start < bytes.length && (found & Found.NonAscii) === 0) {
    const end = start + Math.min(64 * start, LONGEST_BLOCK), text = asciiString(bytes.subarray(start, end));
    if (text === null) found |= Found.NonAscii;
    else {
      if (sought & ~found & Found.Null && text.includes("\0")) found |= Found.Null;
      if (sought & ~found & Found.Return && text.includes("\r")) found |= Found.Return;
      start = end;
    }
  }
  if (sought & ~found & Found.Null && bytes.includes(0, start)) found |= Found.Null;
  if (sought & ~found & Found.Return && bytes.includes(13, start)) found |= Found.Return;
  return found & sought;
}

export function isAsciiBytes(bytes: Uint8Array): boolean {
  return findBytes(bytes, Found.NonAscii) === 0;
}
