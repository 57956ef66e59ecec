/**
 * Linux hands out memory 4 KB at a time unless asked otherwise, and for a large text those page faults can cost
 * more than decoding it. Asking takes a call into the C library, so it needs `--allow-ffi`; without that, or on
 * another system, nothing happens.
 */

const HUGE_PAGE = 2n << 20n;
const MADV_HUGEPAGE = 14;
/** Below this many bytes, opening the library costs more than it saves. */
const WORTHWHILE_SIZE = 4 << 20;

type Advise = (address: bigint, length: bigint, advice: number) => number;

let advise: Advise | null | undefined;

function findAdvise(): Advise | null {
  if (Deno.build.os !== "linux" || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    return null;
  }
  try {
    return Deno.dlopen("libc.so.6", { madvise: { parameters: ["usize", "usize", "i32"], result: "i32" } })
      .symbols.madvise;
  } catch {
    return null;
  }
}

/** Asks for huge pages under a new array, and returns it. */
export function inHugePages<T extends Uint8Array | Uint16Array | Uint32Array>(array: T): T {
  const size = array.byteLength;
  if (size < WORTHWHILE_SIZE) return array;
  if (advise === undefined) advise = findAdvise();
  if (advise === null) return array;
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(array.buffer as ArrayBuffer));
  const start = address + HUGE_PAGE - 1n & -HUGE_PAGE, end = address + BigInt(size) & -HUGE_PAGE;
  advise(start, end - start, MADV_HUGEPAGE);
  return array;
}
