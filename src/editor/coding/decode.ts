/** From bytes to characters, detecting what the coding leaves open. */
import { defvar } from "../../runtime/define.ts";
import { type CharArray, RAW_BYTE_BASE } from "../../runtime/strings.ts";
import { legacyCodec } from "./legacy.ts";
import { type Coding, codingNamed, type CodingSystem, type Eol, isNamed } from "./systems.ts";

export const inhibitEolConversion = defvar(
  "inhibit-eol-conversion",
  null,
  "Non-nil leaves line ends unconverted.",
);
const inhibitNullDetection = defvar(
  "inhibit-null-byte-detection",
  null,
  "Non-nil stops a NUL byte from marking a text as binary.",
);

/** The index of the first byte that is not ASCII, or the length. */
export function asciiLength(bytes: Uint8Array): number {
  let index = 0;
  if (bytes.length > 64 && bytes.byteOffset % 4 === 0) {
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
    while (index < words.length && (words[index]! & 0x80808080) === 0) index++;
    index *= 4;
  }
  while (index < bytes.length && bytes[index]! < 0x80) index++;
  return index;
}

/** The character of the multibyte UTF-8 sequence at an index, or -1 if none is there. */
function sequenceAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!, length = lead < 0xc2 || lead > 0xf7 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || index + length > bytes.length) return -1;
  let char = lead & (0xff >> length + 1);
  for (let offset = 1; offset < length; offset++) {
    const byte = bytes[index + offset]!;
    if ((byte & 0xc0) !== 0x80) return -1;
    char = char << 6 | byte & 0x3f;
  }
  return utf8Length(char) !== length || char >> 11 === 0x1b ? -1 : char;
}

export function utf8Length(char: number): number {
  return char < 0x80 ? 1 : char < 0x800 ? 2 : char < 0x10000 ? 3 : char < 0x200000 ? 4 : 5;
}

interface Survey {
  readonly length: number;
  /** All the characters' bits together; those of a raw byte, if a sequence is invalid. */
  readonly bits: number;
}

function surveyUtf8(bytes: Uint8Array, start: number): Survey {
  let length = start, bits = 0;
  for (let index = start; index < bytes.length; length++) {
    if (bytes[index]! < 0x80) index++;
    else {
      const char = sequenceAt(bytes, index);
      bits |= char < 0 ? RAW_BYTE_BASE : char;
      index += char < 0 ? 1 : utf8Length(char);
    }
  }
  return { length, bits };
}

/** An array for `length` characters, with room after them in its buffer for a buffer to edit in. */
function allocate(length: number, bits: number): CharArray {
  const Type = bits < 0x100 ? Uint8Array : bits < 0x10000 ? Uint16Array : Uint32Array;
  return new Type(length + (length >> 3)).subarray(0, length);
}

function decodeUtf8(bytes: Uint8Array, { length, bits }: Survey): CharArray {
  if (bits === 0) return bytes;
  const chars = bits < 0x100 ? bytes.subarray(0, length) : allocate(length, bits);
  for (let index = 0, count = 0; count < length; count++) {
    const byte = bytes[index]!, char = byte < 0x80 ? byte : sequenceAt(bytes, index);
    chars[count] = char < 0 ? RAW_BYTE_BASE + byte : char;
    index += char < 0x80 ? 1 : utf8Length(char);
  }
  return chars;
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): CharArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), units = bytes.length >>> 1;
  const unitAt = (index: number): number => index < units ? view.getUint16(2 * index, littleEndian) : 0;
  const chars = new Uint32Array(units + 1);
  let count = 0;
  for (let index = 0; index < units; index++) {
    const unit = unitAt(index), paired = unit >> 10 === 0x36 && unitAt(index + 1) >> 10 === 0x37;
    chars[count++] = paired ? 0x10000 + ((unit & 0x3ff) << 10 | unitAt(++index) & 0x3ff) : unit;
  }
  if (bytes.length % 2 === 1) chars[count++] = bytes.at(-1)! + (bytes.at(-1)! < 0x80 ? 0 : RAW_BYTE_BASE);
  return chars.subarray(0, count);
}

/** Bytes as the characters of a multibyte text. */
export function asRawChars(bytes: Uint8Array): CharArray {
  if (asciiLength(bytes) === bytes.length) return bytes;
  const chars = allocate(bytes.length, RAW_BYTE_BASE);
  for (let index = 0; index < bytes.length; index++) {
    chars[index] = bytes[index]! + (bytes[index]! < 0x80 ? 0 : RAW_BYTE_BASE);
  }
  return chars;
}

/** The system that a byte-order mark at the start stands for. */
export function systemOfSignature(bytes: Uint8Array): CodingSystem | null {
  const start = bytes[0]! << 8 | bytes[1]!;
  const name = start === 0xfffe
    ? "utf-16le"
    : start === 0xfeff
    ? "utf-16be"
    : start === 0xefbb && bytes[2] === 0xbf
    ? "utf-8"
    : null;
  return name === null ? null : codingNamed(`${name}-with-signature`).system;
}

/** The control bytes that Latin-1 text may hold: the curved quotes and dashes of Windows. */
function isLatin1(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte < 0x80 || byte >= 0xa0 || (byte >= 0x91 && byte <= 0x96));
}

/** What to try for bytes that are not UTF-8, as `prefer-coding-system` sets it. */
export const preference: { legacy: CodingSystem | null } = { legacy: null };

function detectSystem(bytes: Uint8Array, open: CodingSystem, survey: () => Survey): CodingSystem {
  const signed = systemOfSignature(bytes);
  if (signed !== null) return signed;
  if (open.names[0] === "undecided" && !inhibitNullDetection.isSet && bytes.includes(0)) {
    return codingNamed("no-conversion").system;
  }
  const { bits } = survey();
  if (bits === 0) return open;
  if (bits < 0x200000) return codingNamed("utf-8").system;
  return preference.legacy ?? codingNamed(isLatin1(bytes) ? "iso-latin-1" : "raw-text").system;
}

function detectEol(chars: CharArray): Eol | null {
  let newline = chars.indexOf(10);
  if (chars.indexOf(13) < 0) return newline < 0 ? null : "unix";
  if (newline < 0) return "mac";
  for (; newline >= 0; newline = chars.indexOf(10, newline + 1)) if (chars[newline - 1] !== 13) return "unix";
  return "dos";
}

function convertLineEnds(chars: CharArray, eol: Eol): CharArray {
  if (eol === "unix") return chars;
  let count = 0;
  for (let index = 0; index < chars.length; index++) {
    const char = chars[index]!;
    if (char !== 13 || eol === "mac" || chars[index + 1] !== 10) {
      chars[count++] = char === 13 && eol === "mac" ? 10 : char;
    }
  }
  return chars.subarray(0, count);
}

export interface Decoded {
  /** For a "raw-text" coding, still bytes. */
  readonly chars: CharArray;
  /** With whatever could be detected. */
  readonly coding: Coding;
}

/** Decodes in place where it can, so the caller gives `bytes` up. */
export function decode(bytes: Uint8Array, requested: Coding): Decoded {
  let surveyed: Survey | null = null;
  const survey = (): Survey => surveyed ??= surveyUtf8(bytes, asciiLength(bytes));
  let system = requested.system.type === "undecided"
    ? detectSystem(bytes, requested.system, survey)
    : requested.system;
  const signed = system.signature === false ? null : systemOfSignature(bytes);
  if (signed?.type === system.type) {
    if (system.signature === "auto") system = signed;
    bytes = bytes.subarray(system.type === "utf-8" ? 3 : 2);
  } else if (isNamed(requested, "utf-8-auto")) system = codingNamed("utf-8").system;
  const chars = system.type === "raw-text"
    ? bytes
    : system.type === "utf-16"
    ? decodeUtf16(bytes, system.names[0]!.startsWith("utf-16le"))
    : legacyCodec(system)?.decode(bytes) ?? decodeUtf8(bytes, survey());
  const eol = system.names[0] === "no-conversion" || inhibitEolConversion.isSet
    ? "unix"
    : requested.eol ?? detectEol(chars);
  return { chars: convertLineEnds(chars, eol ?? "unix"), coding: { system, eol } };
}
