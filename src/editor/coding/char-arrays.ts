/** The arrays that decoders fill and encoders read. */
import { allocateText } from "../../host/text-memory.ts";
import { byteToChar } from "../../runtime/strings.ts";
import { arrayTypeFor, type CharArray, RAW_BYTE_BASE } from "../../text/characters.ts";
import { isAsciiBytes } from "./byte-kinds.ts";

/** Writes some characters into `out`, and returns how many bytes they take. */
export type Encoder = (chars: CharArray, out: Uint8Array) => number;

/** An array for at most `length` characters with these `bits`, of which about `expected` will be stored. */
export function allocate(length: number, bits: number, expected = length): CharArray {
  return allocateText<CharArray>(arrayTypeFor(bits), length, Math.min(Math.ceil(expected), length));
}

/** Whether an array is wide enough for characters with these `bits`. */
export function holds(chars: CharArray, bits: number): boolean {
  return bits < 2 ** (8 * chars.BYTES_PER_ELEMENT);
}

/** Bytes as the characters of a multibyte text. */
export function asRawChars(bytes: Uint8Array): CharArray {
  if (isAsciiBytes(bytes)) return bytes;
  const chars = allocate(bytes.length, RAW_BYTE_BASE);
  for (let index = 0; index < bytes.length; index++) chars[index] = byteToChar(bytes[index]!);
  return chars;
}
