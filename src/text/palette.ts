/**
 * Most texts that go beyond Latin-1 use few characters past ASCII: an alphabet, some quotes, an emoji. With a
 * palette they still take a byte a character. ASCII stands for itself, and the codes from 128 on are given out
 * to other characters as they turn up.
 */
import { arrayTypeFor, type CharArray } from "./characters.ts";

export const NO_CODE = -1;

const ASCII = Uint32Array.from({ length: 256 }, (_, code) => code < 128 ? code : 0);
const GUESS_MASK = 1023;

export class Palette {
  /** The character of each code. */
  readonly chars: Uint32Array = ASCII.slice();
  /** How many codes are given out. A code never changes its meaning. */
  size = 128;
  /** The bits of all the characters together. */
  bits = 0;
  /** The code last found for the characters with the same low bits. */
  readonly #guesses = new Uint8Array(GUESS_MASK + 1);

  /** A character's code, or `NO_CODE`. */
  find(char: number): number {
    if (char < 128) return char;
    const guess = this.#guesses[char & GUESS_MASK]!;
    if (this.chars[guess] === char) return guess;
    const code = this.chars.indexOf(char, 128);
    if (code !== NO_CODE) this.#guesses[char & GUESS_MASK] = code;
    return code;
  }

  /** Like `find`, but gives a new character a code unless the palette is full. */
  admit(char: number): number {
    const code = this.find(char);
    if (code !== NO_CODE || this.size === 256) return code;
    this.chars[this.size] = char;
    this.bits |= char;
    return this.size++;
  }

  /** Stores the characters of a range of codes in `out`, from `at` on. */
  expand(codes: CharArray, from: number, to: number, out: CharArray, at: number): void {
    const { chars } = this;
    for (let index = from; index < to; index++) out[at++] = chars[codes[index]!]!;
  }
}

/** Characters as the codes of a palette. */
export class PackedChars {
  constructor(readonly codes: Uint8Array, readonly palette: Palette) {}

  get length(): number {
    return this.codes.length;
  }

  subarray(from: number, to?: number): PackedChars {
    return new PackedChars(this.codes.subarray(from, to), this.palette);
  }
}

export type StoredChars = CharArray | PackedChars;

/** The characters themselves; a copy if they were packed. */
export function unpacked(chars: StoredChars): CharArray {
  if (!(chars instanceof PackedChars)) return chars;
  const out = new (arrayTypeFor(chars.palette.bits))(chars.length);
  chars.palette.expand(chars.codes, 0, chars.length, out, 0);
  return out;
}

/** An array that is right where the text is ASCII, and past ASCII elsewhere. */
export function codesOf(chars: StoredChars): CharArray {
  return chars instanceof PackedChars ? chars.codes : chars;
}
