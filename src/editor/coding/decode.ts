/** From bytes to characters, detecting what the coding leaves open. */
import { release, sameBytes } from "../../host/bytes.ts";
import { defvar } from "../../runtime/define.ts";
import { codesOf, type StoredChars } from "../../text/palette.ts";
import { findBytes, Found } from "./byte-kinds.ts";
import { encodeChunks } from "./encode.ts";
import { decodeIso2022 } from "./iso-2022.ts";
import { legacyCodec } from "./legacy.ts";
import { detectEol, inhibitEolConversion, toNewlines } from "./line-ends.ts";
import { type Coding, codingNamed, type CodingSystem, isEscaped, priorities } from "./systems.ts";
import { decodeUtf16 } from "./utf-16.ts";
import { decodeUtf8, packUtf8, utf8Fit } from "./utf-8.ts";

const inhibitNullDetection = defvar(
  "inhibit-null-byte-detection",
  null,
  "Non-nil stops a NUL byte from marking a text as binary.",
);

/** The system that a byte-order mark at the start stands for. */
export function systemOfSignature(bytes: Uint8Array): CodingSystem | null {
  const start = bytes[0]! << 8 | bytes[1]!;
  if (start === 0xefbb && bytes[2] === 0xbf) return codingNamed("utf-8-with-signature").system;
  if (start !== 0xfffe && start !== 0xfeff) return null;
  return codingNamed(start === 0xfffe ? "utf-16le-with-signature" : "utf-16be-with-signature").system;
}

const UTF16_SAMPLE = 512;

/** UTF-16 without a byte-order mark, told by its mostly Latin text: every other byte is NUL, and no character is. */
export function unmarkedUtf16(bytes: Uint8Array): Coding | null {
  const units = Math.min(bytes.length >> 1, UTF16_SAMPLE), latin = [0, 0];
  for (let index = 0; index < 2 * units; index += 2) {
    const first = bytes[index]!, second = bytes[index + 1]!;
    if (first !== 0 && second !== 0) continue;
    const char = first | second;
    if (char < 0x20 && (char < 9 || char > 13)) return null;
    latin[Number(first === 0)]!++;
  }
  if (units < 2 || bytes.length % 2 === 1 || Math.max(...latin) < 0.75 * units) return null;
  return codingNamed(latin[0]! > latin[1]! ? "utf-16le" : "utf-16be");
}

/** Of the control bytes, ISO 8859 text may hold only the curved quotes and dashes of Windows. */
function hasControlBytes(bytes: Uint8Array): boolean {
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    if (byte >> 5 === 4 && (byte < 0x91 || byte > 0x96)) return true;
  }
  return false;
}

/** Bytes that are being decoded, and what is known of them. */
class Input {
  readonly found: number;
  hasSignature = false;
  #utf8Fit: ReturnType<typeof utf8Fit> | null = null;

  constructor(public bytes: Uint8Array, readonly isFile: boolean, requested: Coding | null = null) {
    const isSettled = requested?.eol === "unix" && requested.system.type !== "undecided";
    this.found = findBytes(bytes, isSettled ? Found.NonAscii : Found.NonAscii | Found.Null | Found.Return);
  }

  skipSignature(count: number): void {
    this.hasSignature = true;
    this.bytes = this.bytes.subarray(count);
    this.#utf8Fit = null;
  }

  /** Whether they could be in a system. */
  fits(system: CodingSystem): boolean {
    if (system.type === "raw-text") return true;
    if (system.type === "utf-8") {
      const isSigned = systemOfSignature(this.bytes)?.type === "utf-8";
      if (system.signature === true && !isSigned) return false;
      if ((this.found & Found.NonAscii) === 0) return true;
      this.#utf8Fit ??= utf8Fit(this.bytes);
      return this.#utf8Fit === "whole" || (this.#utf8Fit === "truncated" && this.isFile);
    }
    if (system.type === "charset") {
      return !system.table.startsWith("iso-8859") || !hasControlBytes(this.bytes);
    }
    return !isEscaped(system) && legacyCodec(system)?.accepts(this.bytes) === true;
  }

  /** The codings that they could be in, the likeliest first. None if they are plain ASCII. */
  *candidates(prefersUtf8: boolean): Generator<Coding> {
    if (this.found & Found.Null && !inhibitNullDetection.isSet) {
      const signed = this.bytes.length % 2 === 0 ? systemOfSignature(this.bytes) : null;
      yield signed?.type === "utf-16" ? { system: signed, eol: null } : codingNamed("no-conversion");
    } else if (this.found & Found.NonAscii) {
      const order = prefersUtf8 ? [codingNamed("utf-8"), ...priorities()] : priorities();
      for (const coding of order) if (this.fits(coding.system)) yield coding;
    }
  }
}

/** The likeliest coding of some bytes, without its line ends. */
export function detectCoding(bytes: Uint8Array): Coding {
  const [likeliest] = new Input(bytes, false).candidates(true);
  return likeliest ?? codingNamed("undecided");
}

/** The codings that bytes could be in, the likeliest first. */
export function detectCodings(bytes: Uint8Array): Coding[] {
  const found = [...new Input(bytes, false).candidates(false)], eol = detectEol(bytes);
  return (found.length > 0 ? found : [codingNamed("undecided")]).map((coding) =>
    coding.system.type === "utf-16" ? codingNamed("no-conversion") : withEol(coding, eol)
  );
}

/** The very same coding, and so the name that it was given by, unless `eol` settles its line ends. */
function withEol(coding: Coding, eol: Coding["eol"]): Coding {
  return coding.eol !== null || eol === null ? coding : { system: coding.system, eol };
}

/** Settles the system, and skips its byte-order mark. */
function settle(input: Input, requested: Coding): Coding {
  let coding = requested;
  if (coding.system.type === "undecided") {
    const [detected] = input.candidates(coding.system.names[0] === "prefer-utf-8");
    if (detected !== undefined) coding = withEol(detected, requested.eol);
  }
  const { system, eol } = coding, signed = system.signature === false ? null : systemOfSignature(input.bytes);
  if (signed === system || (system.signature === "auto" && signed?.type === system.type)) {
    input.skipSignature(system.type === "utf-8" ? 3 : 2);
    return signed === system ? coding : { system: signed, eol };
  }
  const isPlainUtf8 = system.signature === "auto" && system.type === "utf-8" && input.fits(system);
  return isPlainUtf8 ? { system: codingNamed("utf-8").system, eol } : coding;
}

function decodeChars(input: Input, system: CodingSystem): StoredChars {
  const { bytes } = input;
  if (system.type === "utf-16") return decodeUtf16(bytes, system.names[0]!.startsWith("utf-16le"));
  if (isEscaped(system)) return decodeIso2022(bytes, legacyCodec(system)!);
  if (system.type === "raw-text" || (input.found & Found.NonAscii) === 0) return bytes;
  return legacyCodec(system)?.decode(bytes) ?? (input.isFile ? packUtf8(bytes) : decodeUtf8(bytes));
}

export interface Decoded {
  /** For a "raw-text" coding, still bytes. */
  readonly chars: StoredChars;
  /** With whatever could be detected. */
  readonly coding: Coding;
  /** Whether encoding the characters in that coding gives the same bytes again. */
  readonly isExact: boolean;
}

/** Whether decoding loses nothing, but for line ends. */
function isReversible({ bytes, hasSignature }: Input, system: CodingSystem): boolean {
  if (system.signature !== false && !hasSignature) return false;
  if (system.type === "utf-16") return bytes.length % 2 === 0;
  if (!isEscaped(system)) return true;
  const pieces = [decodeIso2022(bytes, legacyCodec(system)!)];
  return sameBytes(encodeChunks({ pieces, multibyte: true }, { system, eol: "unix" }), bytes);
}

function convert(input: Input, settled: Coding, isExact: boolean, keepsMixedEnds: boolean): Decoded {
  const chars = decodeChars(input, settled.system), codes = codesOf(chars);
  if (codes.buffer !== input.bytes.buffer) release(input.bytes);
  if (inhibitEolConversion.isSet || settled.eol === "unix") return { chars, coding: settled, isExact };
  const hasReturn = (input.found & Found.Return) !== 0 && codes.includes(13),
    found = detectEol(codes, hasReturn);
  const isMixed = settled.eol !== null && found !== settled.eol && (found === "unix" || found === "dos");
  if (isMixed && keepsMixedEnds) return { chars, coding: { system: settled.system, eol: "unix" }, isExact };
  const coding = withEol(settled, found);
  const length = hasReturn ? toNewlines(codes, coding.eol).length : chars.length;
  return { chars: chars.subarray(0, length), coding, isExact: isExact && !isMixed };
}

/**
 * Decodes in place where it can, so the caller gives up the whole buffer of `bytes`. Those of a file count as
 * UTF-8 even if they end in the middle of a character.
 */
export function decode(bytes: Uint8Array, requested: Coding, isFile = true): Decoded {
  const input = new Input(bytes, isFile, requested), settled = settle(input, requested);
  return convert(input, settled, isReversible(input, settled.system), false);
}

/** Like `decode`, but line ends stay if they are not all as requested. Null, with the bytes intact, if others would be lost. */
export function decodeExactly(bytes: Uint8Array, requested: Coding): Decoded | null {
  const input = new Input(bytes, true, requested), settled = settle(input, requested);
  return isReversible(input, settled.system) ? convert(input, settled, true, true) : null;
}
