import { checkSize, MAX_STRING_LENGTH } from "../runtime/sequences.ts";
import { emptyStringOf, type LispString, stringOfChars } from "../runtime/strings.ts";
import type { GapBuffer } from "../text/gap-buffer.ts";

/** A range of characters as a string without properties. */
export function stringOfRange(chars: GapBuffer, from: number, to: number, multibyte: boolean): LispString {
  if (from === to) return emptyStringOf(multibyte);
  checkSize(to - from, MAX_STRING_LENGTH);
  if (!chars.isLiteral(from, to)) return stringOfChars(chars.view(from, to), 0, to - from, multibyte);
  const offset = chars.contiguous(from, to);
  return stringOfChars(chars.data, from + offset, to + offset, multibyte);
}
