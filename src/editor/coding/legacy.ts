/** The legacy encodings, through iconv-lite. A byte that means nothing in one is a raw byte. */
import { iconv } from "../../host/packages.ts";
import { charToText, RAW_BYTE_BASE, textToChars } from "../../runtime/strings.ts";
import type { CodingSystem } from "./systems.ts";

const MAX_SEQUENCE = 4;

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

export class LegacyCodec {
  readonly #encodings = new Map<number, Uint8Array | null>();
  readonly #limit: number | null;

  constructor(readonly charset: string) {
    this.#limit = charset === "us-ascii" ? 0x80 : charset === "iso-8859-1" ? 0x100 : null;
  }

  /** The text of some bytes, if it encodes to those bytes again. */
  #exactly(bytes: Uint8Array): string | null {
    const text = iconv().decode(bytes, this.charset, { stripBOM: false });
    return !text.includes("\ufffd") && sameBytes(iconv().encode(text, this.charset), bytes) ? text : null;
  }

  decode(bytes: Uint8Array): Uint8Array | Uint32Array {
    if (this.#limit !== null) {
      return this.#limit > 0xff
        ? bytes
        : Uint32Array.from(bytes, (byte) => byte < 0x80 ? byte : RAW_BYTE_BASE + byte);
    }
    return textToChars(this.#exactly(bytes) ?? this.#decodeDamaged(bytes));
  }

  #decodeDamaged(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length;) {
      let length = 1,
        piece = bytes[at]! < 0x80 ? charToText(bytes[at]!) : this.#exactly(bytes.subarray(at, at + 1));
      while (piece === null && length < MAX_SEQUENCE) {
        piece = this.#exactly(bytes.subarray(at, at + ++length));
      }
      text += piece ?? charToText(RAW_BYTE_BASE + bytes[at]!);
      at += piece === null ? 1 : length;
    }
    return text;
  }

  /** The bytes of a non-ASCII character, or null if the encoding lacks it. */
  encode(char: number): Uint8Array | null {
    if (!this.#encodings.has(char)) this.#encodings.set(char, this.#lookUp(char));
    return this.#encodings.get(char) ?? null;
  }

  #lookUp(char: number): Uint8Array | null {
    if (this.#limit !== null) return char < this.#limit ? Uint8Array.of(char) : null;
    const text = charToText(char), bytes = iconv().encode(text, this.charset);
    return this.#exactly(bytes) === text ? bytes : null;
  }
}

const codecs = new Map<CodingSystem, LegacyCodec>();

/** Null for a system that is no legacy encoding. */
export function legacyCodec(system: CodingSystem): LegacyCodec | null {
  if (/^(?:raw-text|undecided|utf-8|utf-16)$/.test(system.type)) return null;
  return codecs.get(system) ?? codecs.set(system, new LegacyCodec(system.charset!)).get(system)!;
}
