/**
 * One fast look at a run of bytes. The loops work a word at a time, in functions that are called for each of
 * many short blocks, since V8 optimises those far better than one long loop.
 */

const BLOCK_WORDS = 1 << 9;
export const HIGH_BITS = 0x80808080 | 0;
const ONES = 0x01010101;
const RETURNS = 0x0d0d0d0d;

export const enum Found {
  NonAscii = 1,
  Null = 2,
  Return = 4,
}

function findInWords(words: Int32Array, start: number, end: number): number {
  let high = 0, nulls = 0, returns = 0;
  for (let index = start; index < end; index++) {
    const word = words[index]!, flipped = word ^ RETURNS;
    high |= word;
    nulls |= (word - ONES | 0) & ~word;
    returns |= (flipped - ONES | 0) & ~flipped;
  }
  return (high & HIGH_BITS ? Found.NonAscii : 0) | (nulls & HIGH_BITS ? Found.Null : 0) |
    (returns & HIGH_BITS ? Found.Return : 0);
}

function findHighBits(words: Int32Array, start: number, end: number): number {
  let high = 0;
  for (let index = start; index < end; index += 4) {
    high |= words[index]! | words[index + 1]! | words[index + 2]! | words[index + 3]!;
  }
  return high & HIGH_BITS ? Found.NonAscii : 0;
}

function findInBytes(bytes: Uint8Array, start: number, end: number): number {
  let found = 0;
  for (let index = start; index < end; index++) {
    const byte = bytes[index]!;
    found |= byte >> 7 | (byte === 0 ? Found.Null : byte === 13 ? Found.Return : 0);
  }
  return found;
}

/** Gives `find` the aligned middle of some bytes, in runs of a multiple of four words, until all that is `sought` is found. */
function scan(bytes: Uint8Array, find: typeof findInWords, sought: number): number {
  if (bytes.length < 128) return findInBytes(bytes, 0, bytes.length) & sought;
  const head = -bytes.byteOffset & 3, count = (bytes.length - head >> 4) * 4;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + head, count);
  let found = (findInBytes(bytes, 0, head) | findInBytes(bytes, head + 4 * count, bytes.length)) & sought;
  for (let start = 0; start < count && found !== sought; start += BLOCK_WORDS) {
    found |= find(words, start, Math.min(start + BLOCK_WORDS, count)) & sought;
  }
  return found;
}

/** Which of the kinds of byte that are `sought` occur, as bits of `Found`. */
export function findBytes(bytes: Uint8Array, sought: number): number {
  return scan(bytes, sought === Found.NonAscii ? findHighBits : findInWords, sought);
}

export function isAsciiBytes(bytes: Uint8Array): boolean {
  return findBytes(bytes, Found.NonAscii) === 0;
}
