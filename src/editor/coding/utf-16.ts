/** UTF-16, both ways. */
import { viewOf } from "../../host/bytes.ts";
import { byteToChar } from "../../runtime/strings.ts";
import type { CharArray } from "../../text/characters.ts";
import { allocate, type Encoder } from "./char-arrays.ts";

/** A lone surrogate is a character, and an odd byte at the end is a raw one. */
export function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): CharArray {
  const view = viewOf(bytes), units = bytes.length >>> 1;
  const unitAt = (index: number): number => index < units ? view.getUint16(2 * index, littleEndian) : 0;
  const odd = bytes.length % 2 === 1 ? byteToChar(bytes.at(-1)!) : null;
  let bits = odd ?? 0, count = 0;
  for (let index = 0; index < units; index++) bits |= unitAt(index) >> 10 === 0x36 ? 0x10000 : unitAt(index);
  const chars = allocate(units + 1, bits);
  for (let index = 0; index < units; index++) {
    const unit = unitAt(index), paired = unit >> 10 === 0x36 && unitAt(index + 1) >> 10 === 0x37;
    chars[count++] = paired ? 0x10000 + ((unit & 0x3ff) << 10 | unitAt(++index) & 0x3ff) : unit;
  }
  if (odd !== null) chars[count++] = odd;
  return chars.subarray(0, count);
}

/** A character past `limit` becomes a blank. */
export function utf16Encoder(littleEndian: boolean, limit: number): Encoder {
  return (chars, out) => {
    const view = viewOf(out);
    let at = 0;
    for (let index = 0; index < chars.length; index++, at += 2) {
      const char = chars[index]! > limit ? 32 : chars[index]!;
      if (char > 0xffff) view.setUint16((at += 2) - 2, 0xd7c0 + (char >> 10), littleEndian);
      view.setUint16(at, char > 0xffff ? 0xdc00 | char & 0x3ff : char, littleEndian);
    }
    return at;
  };
}
