/** From characters to bytes. */
import { collect } from "../../host/files.ts";
import { type CharArray, FIRST_RAW_BYTE, LispString } from "../../runtime/strings.ts";
import type { Buffer } from "../buffer.ts";
import { asciiLength, inhibitEolConversion, utf8Length } from "./decode.ts";
import { type LegacyCodec, legacyCodec } from "./legacy.ts";
import type { Coding, CodingSystem } from "./systems.ts";

/** A text in pieces. The bytes of a unibyte one are written as they are. */
export interface Text {
  readonly pieces: readonly CharArray[];
  readonly multibyte: boolean;
}

/** A range of a buffer, valid until its next edit. */
export function bufferText({ text: { chars, multibyte } }: Buffer, from: number, to: number): Text {
  const gap = Math.min(Math.max(chars.gapStart, from - 1), to - 1), { data, gapSize } = chars;
  return {
    pieces: [data.subarray(from - 1, gap), data.subarray(gap + gapSize, to - 1 + gapSize)],
    multibyte,
  };
}

export function stringText(string: LispString): Text {
  return { pieces: [string.sliceText(0, string.length).chars()], multibyte: string.multibyte };
}

const CHUNK = 1 << 16;
const MAX_BYTES_PER_CHAR = 5;

/** Writes some characters into `out`, and returns how many bytes they take. */
type Encoder = (chars: CharArray, out: Uint8Array) => number;

function encodeUtf8(chars: CharArray, out: Uint8Array): number {
  let at = 0;
  for (let index = 0; index < chars.length; index++) {
    const char = chars[index]!;
    if (char < 0x80 || char >= FIRST_RAW_BYTE) out[at++] = char;
    else {
      const length = utf8Length(char);
      out[at++] = 0xff00 >> length | char >> 6 * (length - 1);
      for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) out[at++] = 0x80 | char >> shift & 0x3f;
    }
  }
  return at;
}

function utf16Encoder(littleEndian: boolean): Encoder {
  return (chars, out) => {
    const view = new DataView(out.buffer);
    let at = 0;
    const put = (unit: number): void => view.setUint16((at += 2) - 2, unit, littleEndian);
    for (const char of chars) {
      if (char < 0x10000 || char > 0x10ffff) put(char > 0x10ffff ? 32 : char);
      else put(0xd7c0 + (char >> 10)), put(0xdc00 | char & 0x3ff);
    }
    return at;
  };
}

function legacyEncoder(codec: LegacyCodec): Encoder {
  const substitute = [codec.charset === "us-ascii" ? 0x3f : 32];
  return (chars, out) => {
    let at = 0;
    for (const char of chars) {
      if (char < 0x80 || char >= FIRST_RAW_BYTE) out[at++] = char;
      else for (const byte of codec.encode(char) ?? substitute) out[at++] = byte;
    }
    return at;
  };
}

function encoderOf(system: CodingSystem, multibyte: boolean): Encoder {
  if (system.type === "utf-16") return utf16Encoder(system.names[0]!.startsWith("utf-16le"));
  if (!multibyte) return (chars, out) => (out.set(chars), chars.length);
  const codec = legacyCodec(system);
  return codec === null ? encodeUtf8 : legacyEncoder(codec);
}

function withLineEnds(chars: CharArray, eol: "dos" | "mac"): CharArray {
  const converted = new Uint32Array(2 * chars.length);
  let count = 0;
  for (const char of chars) {
    if (char === 10) converted[count++] = 13;
    if (char !== 10 || eol === "dos") converted[count++] = char;
  }
  return converted.subarray(0, count);
}

/** The bytes of a text, in chunks that are each valid only until the next. A character that the coding lacks becomes a blank. */
export function* encodeChunks({ pieces, multibyte }: Text, { system, eol }: Coding): Generator<Uint8Array> {
  const encoder = encoderOf(system, multibyte),
    converts = eol !== null && eol !== "unix" && !inhibitEolConversion.isSet;
  const longest = Math.min(Math.max(1, ...pieces.map(({ length }) => length)), CHUNK);
  let scratch: Uint8Array | undefined;
  const encoded = (chars: CharArray, how = encoder): Uint8Array =>
    (scratch ??= new Uint8Array(longest * MAX_BYTES_PER_CHAR)).subarray(0, how(chars, scratch));
  if (system.signature !== false) yield encoded(Uint32Array.of(0xfeff), encoderOf(system, true));
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += CHUNK) {
      const chars = converts
        ? withLineEnds(piece.subarray(start, start + CHUNK), eol)
        : piece.subarray(start, start + CHUNK);
      yield chars instanceof Uint8Array && system.type !== "utf-16" && (!multibyte || isAllAscii(chars))
        ? chars
        : encoded(chars);
    }
  }
}

function isAllAscii(chars: CharArray): boolean {
  if (!(chars instanceof Uint8Array)) return chars.every((char) => char < 0x80);
  const unaligned = Math.min(-chars.byteOffset & 3, chars.length);
  return asciiLength(chars.subarray(0, unaligned)) + asciiLength(chars.subarray(unaligned)) === chars.length;
}

export function isAsciiText({ pieces }: Text): boolean {
  return pieces.every(isAllAscii);
}

export function encode(text: Text, coding: Coding): Uint8Array {
  return collect(encodeChunks(text, coding));
}

/** The indices of up to `limit` characters that a system cannot encode. */
export function unencodable({ pieces, multibyte }: Text, system: CodingSystem, limit = Infinity): number[] {
  const codec = legacyCodec(system), found: number[] = [];
  if (!multibyte || (codec === null && system.type !== "utf-16")) return found;
  let index = 0;
  for (const piece of pieces) {
    for (const char of piece) {
      const lacking = codec === null
        ? char > 0x10ffff
        : char >= 0x80 && char < FIRST_RAW_BYTE && codec.encode(char) === null;
      if (lacking && found.push(index) >= limit) return found;
      index++;
    }
  }
  return found;
}
