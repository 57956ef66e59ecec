/** ISO-2022-JP, which is EUC-JP with escape sequences in place of the high bits. */
import { byteToChar } from "../../runtime/strings.ts";
import { type CharArray, FIRST_RAW_BYTE } from "../../text/characters.ts";
import { type LegacyCodec, NONE } from "./legacy.ts";
import { allocate, type Encoder } from "./char-arrays.ts";

const ESCAPE = 0x1b;
const TO_KANJI = [ESCAPE, 0x24, 0x42], TO_ASCII = [ESCAPE, 0x28, 0x42];
/** The two places in which the Japanese variant of ASCII differs. */
const ROMAN: Record<number, number> = { 0x5c: 0xa5, 0x7e: 0x203e };
const SETS: Record<string, "ascii" | "roman" | "kanji"> = {
  "(B": "ascii",
  "(J": "roman",
  "$B": "kanji",
  "$@": "kanji",
};

/** The two 7-bit bytes of a character as one number, or `NONE`. */
export function kanjiCode(char: number, euc: LegacyCodec): number {
  const code = euc.codeOf(char);
  return code >= 0xa1a1 && code <= 0xfefe ? code & 0x7f7f : NONE;
}

export function decodeIso2022(bytes: Uint8Array, euc: LegacyCodec): CharArray {
  const chars = allocate(bytes.length, FIRST_RAW_BYTE);
  let count = 0, set = "ascii";
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!, next = bytes[index + 1] ?? 0;
    const designated = byte === ESCAPE ? SETS[String.fromCharCode(next, bytes[index + 2] ?? 0)] : undefined;
    const isPair = set === "kanji" && byte > 32 && (byte | next) < 0x80;
    const kanji = isPair ? euc.charOf(byte << 8 | next | 0x8080) : NONE;
    if (designated !== undefined) [set, index] = [designated, index + 2];
    else if (kanji !== NONE) chars[count++] = kanji, index++;
    else chars[count++] = (set === "roman" ? ROMAN[byte] : undefined) ?? byteToChar(byte);
  }
  return chars.subarray(0, count);
}

/** The encoder keeps its state from call to call; given no characters, it returns to ASCII. */
export function iso2022Encoder(euc: LegacyCodec): Encoder {
  let inKanji = false;
  return (chars, out) => {
    let at = 0;
    const shift = (toKanji: boolean): void => {
      if (toKanji === inKanji) return;
      out.set(toKanji ? TO_KANJI : TO_ASCII, at);
      at += 3;
      inKanji = toKanji;
    };
    for (const char of chars) {
      const isByte = char < 0x80 || char >= FIRST_RAW_BYTE, code = isByte ? NONE : kanjiCode(char, euc);
      shift(code !== NONE);
      if (inKanji) out[at++] = code >> 8;
      out[at++] = inKanji ? code : isByte ? char : 32;
    }
    if (chars.length === 0) shift(false);
    return at;
  };
}
