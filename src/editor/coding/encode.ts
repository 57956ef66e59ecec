/** From characters to bytes. */
import { collect } from "../../host/bytes.ts";
import type { LispString } from "../../runtime/strings.ts";
import { type CharArray, FIRST_RAW_BYTE } from "../../text/characters.ts";
import { copyUnits } from "../../text/code-units.ts";
import { codesOf, PackedChars, type StoredChars, unpacked } from "../../text/palette.ts";
import type { Buffer } from "../buffer.ts";
import { isAsciiBytes } from "./byte-kinds.ts";
import type { Encoder } from "./char-arrays.ts";
import { iso2022Encoder, kanjiCode } from "./iso-2022.ts";
import { legacyCodec, NONE } from "./legacy.ts";
import { fromNewlines, inhibitEolConversion } from "./line-ends.ts";
import { type Coding, type CodingSystem, isEscaped } from "./systems.ts";
import { utf16Encoder } from "./utf-16.ts";
import { encodePackedUtf8, encodeUtf8 } from "./utf-8.ts";

/** A text in pieces. The bytes of a unibyte one are written as they are. */
export interface Text {
  readonly pieces: readonly StoredChars[];
  readonly multibyte: boolean;
}

/** A range of a buffer, valid until its next edit. */
export function bufferText({ text: { chars, multibyte } }: Buffer, from: number, to: number): Text {
  return { pieces: chars.pieces(from - 1, to - 1), multibyte };
}

export function stringText(string: LispString): Text {
  const { text, multibyte } = string;
  if (!string.isPlain) return { pieces: [string.chars()], multibyte };
  const units = multibyte ? new Uint16Array(text.length) : new Uint8Array(text.length);
  copyUnits(text, units, 0);
  return { pieces: [units], multibyte };
}

const CHUNK = 1 << 17;
const MAX_BYTES_PER_CHAR = 5;

const copyBytes: Encoder = (chars, out) => (out.set(chars), chars.length);

function encoderOf(system: CodingSystem, multibyte: boolean): Encoder {
  if (system.type === "utf-16") {
    return utf16Encoder(system.names[0]!.startsWith("utf-16le"), multibyte ? 0x10ffff : 0x7f);
  }
  if (!multibyte) return copyBytes;
  const codec = legacyCodec(system);
  return codec === null ? encodeUtf8 : isEscaped(system) ? iso2022Encoder(codec) : codec.encode;
}

function signatureOf({ type, names }: CodingSystem): Uint8Array {
  if (type === "utf-8") return Uint8Array.of(0xef, 0xbb, 0xbf);
  return names[0]!.startsWith("utf-16le") ? Uint8Array.of(0xff, 0xfe) : Uint8Array.of(0xfe, 0xff);
}

/**
 * The bytes of a text, in chunks that are each valid only until the next. A character that the coding lacks
 * becomes a blank.
 */
export function* encodeChunks({ pieces, multibyte }: Text, { system, eol }: Coding): Generator<Uint8Array> {
  // Each character of one byte is its own code in Latin-1.
  const keepsBytes = !multibyte || system.table === "iso-8859-1";
  const encoder = encoderOf(system, multibyte), isEightBit = system.type !== "utf-16" && !isEscaped(system);
  const lineEnd = eol === "unix" || inhibitEolConversion.isSet ? null : eol;
  const longest = Math.min(pieces.reduce((most, { length }) => Math.max(most, length), 1), CHUNK);
  let out: Uint8Array | undefined, lines: CharArray | undefined;
  const encoded = (chars: StoredChars): Uint8Array => {
    out ??= new Uint8Array(longest * MAX_BYTES_PER_CHAR);
    const isDirect = chars instanceof PackedChars && encoder === encodeUtf8;
    return out.subarray(0, isDirect ? encodePackedUtf8(chars, out) : encoder(unpacked(chars), out));
  };
  if (system.signature !== false) yield signatureOf(system);
  for (const piece of pieces) {
    const all = codesOf(piece), Type = all.constructor as new (length: number) => CharArray;
    for (let start = 0; start < piece.length; start += CHUNK) {
      let codes = all.subarray(start, start + CHUNK);
      if (lineEnd !== null) {
        codes = fromNewlines(codes, lineEnd, lines instanceof Type ? lines : lines = new Type(2 * longest));
      }
      if (!(codes instanceof Uint8Array)) yield encoded(codes);
      else if (piece instanceof PackedChars) yield encoded(new PackedChars(codes, piece.palette));
      else yield isEightBit && (keepsBytes || isAsciiBytes(codes)) ? codes : encoded(codes);
    }
  }
  if (isEscaped(system)) yield encoded(new Uint8Array(0));
}

export function encode(text: Text, coding: Coding): Uint8Array {
  return collect(encodeChunks(text, coding));
}

function isAllAscii(chars: CharArray): boolean {
  if (chars instanceof Uint8Array) return isAsciiBytes(chars);
  for (let index = 0; index < chars.length; index++) if (chars[index]! > 0x7f) return false;
  return true;
}

export function isAsciiText({ pieces }: Text): boolean {
  return pieces.map(codesOf).every(isAllAscii);
}

/** Tells whether a system lacks a non-ASCII character; null if it has them all. */
function lackTest(system: CodingSystem): ((char: number) => boolean) | null {
  if (system.type === "utf-16") return (char) => char > 0x10ffff;
  const codec = legacyCodec(system);
  if (codec === null) return null;
  return (char) =>
    char < FIRST_RAW_BYTE && (isEscaped(system) ? kanjiCode(char, codec) : codec.codeOf(char)) === NONE;
}

/** The indices of up to `limit` characters that a system cannot encode. */
export function unencodable({ pieces, multibyte }: Text, system: CodingSystem, limit = Infinity): number[] {
  const lacks = multibyte && limit > 0 ? lackTest(system) : null, found: number[] = [];
  let offset = 0;
  for (const piece of lacks === null ? [] : pieces) {
    const isSafe = piece instanceof Uint8Array && (system.type === "utf-16" || system.table === "iso-8859-1");
    const codes = codesOf(piece), chars = piece instanceof PackedChars ? piece.palette.chars : null;
    for (let index = 0; !isSafe && index < codes.length; index++) {
      const code = codes[index]!;
      if (code > 0x7f && lacks!(chars?.[code] ?? code) && found.push(offset + index) >= limit) return found;
    }
    offset += piece.length;
  }
  return found;
}
