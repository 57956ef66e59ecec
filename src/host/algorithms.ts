/** The hashes and decompression that Deno has built in. Their modules load on first use. */

let hashes: typeof import("node:crypto") | undefined;

/** A string counts as its UTF-8. Asking for digits is several times as fast as asking for a buffer. */
export function hexDigest(algorithm: string, data: Uint8Array | string): string {
  return (hashes ??= process.getBuiltinModule("node:crypto")).createHash(algorithm).update(data).digest(
    "hex",
  );
}

export interface Inflated {
  /** What could be recovered. */
  readonly bytes: Uint8Array;
  readonly complete: boolean;
  /** How much of the input lies past the damage. */
  readonly unread: number;
}

/** A longer result would not fit in a string. */
const MAX_INFLATED = 500_000_000;

/** Decompresses gzip or zlib data. */
export function inflate(data: Uint8Array): Inflated {
  const { constants, unzipSync } = process.getBuiltinModule("node:zlib");
  const attempt = (length: number, finishFlush: number): Uint8Array | null => {
    try {
      return unzipSync(data.subarray(0, length), { finishFlush, maxOutputLength: MAX_INFLATED });
    } catch (failure) {
      if (failure instanceof RangeError) throw new RangeError("Invalid length of decompressed data");
      return null;
    }
  };
  const whole = data.length === 0 ? null : attempt(data.length, constants.Z_FINISH);
  if (whole !== null) return { bytes: whole, complete: true, unread: 0 };
  // The library does not say where it failed, so look for the longest start that it accepts.
  let sound = 0, damaged = data.length + 1, bytes: Uint8Array = new Uint8Array(0);
  for (let length = data.length; length > sound; length = (sound + damaged) >> 1) {
    const part = attempt(length, constants.Z_SYNC_FLUSH);
    if (part === null) damaged = length;
    else [sound, bytes] = [length, part];
  }
  return { bytes, complete: false, unread: Math.max(0, data.length - damaged) };
}

/** Compresses into the gzip format. */
export function deflate(data: Uint8Array): Uint8Array {
  return process.getBuiltinModule("node:zlib").gzipSync(data);
}
