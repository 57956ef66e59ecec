/** Emacs's characters: Unicode's code points, more past those, and at the top one for each raw byte. */

export const MAX_CHAR = 0x3fffff;
/** The raw byte B, from 0x80 on, is the character `RAW_BYTE_BASE + B`. */
export const RAW_BYTE_BASE = 0x3fff00;
export const FIRST_RAW_BYTE = 0x3fff80;

export type CharArray = Uint8Array | Uint16Array | Uint32Array;

/** The type of the narrowest array for characters with these bits. */
export function arrayTypeFor(bits: number): typeof Uint8Array | typeof Uint16Array | typeof Uint32Array {
  return bits < 0x100 ? Uint8Array : bits < 0x10000 ? Uint16Array : Uint32Array;
}
