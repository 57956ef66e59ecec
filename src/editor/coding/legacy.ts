/**
 * The legacy encodings, learnt from iconv-lite a character at a time. A sequence that means nothing, or that
 * would be encoded differently, decodes to raw bytes, so that every text encodes to the bytes it came from.
 */
import { iconv } from "../../host/packages.ts";
import { byteToChar } from "../../runtime/strings.ts";
import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../../text/characters.ts";
import type { CodingSystem } from "./systems.ts";
import { allocate, type Encoder } from "./char-arrays.ts";

/** No character, or no code. A code is the bytes of a character, read as a big-endian number. */
export const NONE = -1;

/** Where Emacs departs from iconv-lite, as CODE:CHAR in hexadecimal. */
const CORRECTIONS: Record<string, string> = {
  "macintosh": "bd:3a9 c6:394 db:20ac f0:e01e",
  "mik": "e1:3b2 e6:3bc ed:2205 ee:2208",
  "euc-jp": "a1bd:2014 a1c1:301c a1c2:2016 a1dd:2212 a1f1:a2 a1f2:a3 a2cc:ac",
  "shift_jis": "815c:2014 8160:301c 8161:2016 817c:2212 8191:a2 8192:a3 81ca:ac",
  "euc-kr": "a2e8:327e",
  "gb2312": "a1a4:30fb a1aa:2015",
  "big5": "a2a4:2550 a2a5:255e a2a6:256a a2a7:2561",
};

function bytesOfCode(code: number): Uint8Array {
  const bytes = Uint8Array.of(code >>> 24, code >>> 16, code >>> 8, code);
  return bytes.subarray(Math.clz32(code | 1) >> 3);
}

/** How many bytes the character has that starts with the non-ASCII byte `lead`, followed by `next`. */
type Measure = (lead: number, next: number) => number;

function measureOf({ type, table }: CodingSystem): Measure {
  if (type === "shift-jis" || table === "cp932") return (lead) => lead >= 0xa0 && lead < 0xe0 ? 1 : 2;
  if (table === "euc-jp") return (lead) => lead === 0x8f ? 3 : 2;
  if (table === "gb18030") return (_lead, next) => next < 0x40 ? 4 : 2;
  return type !== "charset" || /gbk|big5|cp949/.test(table) ? (lead) => lead === 0x80 ? 1 : 2 : () => 1;
}

export class LegacyCodec {
  readonly #chars = new Map<number, number>();
  readonly #codes = new Map<number, number>();
  readonly #table: string;
  readonly #isEuc: boolean;
  readonly #measure: Measure;
  /** For an encoding in which a code is its character: the first that it lacks. */
  readonly #limit: number | null;

  constructor(system: CodingSystem) {
    const table = this.#table = system.table;
    this.#isEuc = system.type === "iso-2022";
    this.#measure = measureOf(system);
    this.#limit = table === "us-ascii" ? 0x80 : table === "iso-8859-1" ? 0x100 : null;
    for (const correction of CORRECTIONS[table]?.split(" ") ?? []) {
      const [code, char] = correction.split(":").map((digits) => parseInt(digits, 16));
      this.#chars.set(code!, char!);
      this.#codes.set(char!, code!);
    }
  }

  #lookUpChar(code: number): number {
    // iconv-lite takes the names of these encodings for those of Microsoft's larger ones.
    if (
      this.#isEuc && (code < 0x8ea1 || (code & 0xff) < 0xa1 || (code < 0xa1a1 && this.#table !== "euc-jp"))
    ) return NONE;
    const [only, ...more] = iconv().decode(bytesOfCode(code), this.#table, { stripBOM: false });
    return only === undefined || only === "\ufffd" || more.length > 0 ? NONE : only.codePointAt(0)!;
  }

  #lookUpCode(char: number): number {
    if (char > 0x10ffff) return NONE;
    const bytes = iconv().encode(String.fromCodePoint(char), this.#table);
    const code = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
    return (this.#chars.get(code) ?? this.#lookUpChar(code)) === char ? code : NONE;
  }

  /** The code of a non-ASCII character. */
  codeOf(char: number): number {
    if (this.#limit !== null) return char < this.#limit ? char : NONE;
    let code = this.#codes.get(char);
    if (code === undefined) this.#codes.set(char, code = this.#lookUpCode(char));
    return code;
  }

  /** The character of a non-ASCII code. */
  charOf(code: number): number {
    if (this.#limit !== null) return code < this.#limit ? code : NONE;
    let char = this.#chars.get(code);
    if (char !== undefined) return char;
    char = this.#lookUpChar(code);
    if (char < 0x80 || this.codeOf(char) !== code) char = NONE;
    if (char !== NONE || code <= 0xffff) this.#chars.set(code, char);
    return char;
  }

  /** Decodes into `chars`, if there are any; returns their number and all their bits together. */
  #walk(bytes: Uint8Array, chars: CharArray | null): { count: number; bits: number } {
    let count = 0, bits = 0;
    for (let index = 0; index < bytes.length; count++) {
      const lead = bytes[index]!;
      let char = lead, length = 1;
      if (lead >= 0x80) {
        length = this.#measure(lead, bytes[index + 1] ?? 0);
        let code = lead;
        for (let offset = 1; offset < length; offset++) code = code * 256 + (bytes[index + offset] ?? 0);
        char = this.charOf(code);
        if (char === NONE) [char, length] = [byteToChar(lead), 1];
        bits |= char;
      }
      if (chars !== null) chars[count] = char;
      index += length;
    }
    return { count, bits };
  }

  /** Whether every byte is part of a character. */
  accepts(bytes: Uint8Array): boolean {
    return this.#walk(bytes, null).bits < RAW_BYTE_BASE;
  }

  decode(bytes: Uint8Array): CharArray {
    if (this.#limit === 0x100) return bytes;
    const { count, bits } = this.#walk(bytes, null), chars = allocate(count, bits);
    this.#walk(bytes, chars);
    return chars;
  }

  readonly encode: Encoder = (chars, out) => {
    let at = 0;
    for (let index = 0; index < chars.length; index++) {
      const char = chars[index]!,
        code = char < 0x80 || char >= FIRST_RAW_BYTE ? char & 0xff : this.codeOf(char);
      if (code === NONE) out[at++] = this.#limit === 0x80 ? 0x3f : 32;
      else {for (let shift = 31 - Math.clz32(code | 1) & 24; shift >= 0; shift -= 8) {
          out[at++] = code >>> shift;
        }}
    }
    return at;
  };
}

const codecs = new Map<CodingSystem, LegacyCodec>();

/** Null for a system that is no legacy encoding. */
export function legacyCodec(system: CodingSystem): LegacyCodec | null {
  if (system.table === "") return null;
  return codecs.get(system) ?? codecs.set(system, new LegacyCodec(system)).get(system)!;
}
