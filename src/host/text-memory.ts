/**
 * Memory for texts that buffers will adopt.
 *
 * For a large text, the page faults of fresh memory can cost more than decoding it. So we ask Linux for huge pages,
 * and have another thread fault in the end of the array while this one fills its start. Asking takes a call into
 * the C library, so it needs `--allow-ffi`; without that, or on another system, the memory is only slower.
 */

const HUGE_PAGE = 2n << 20n;
const MADV_HUGEPAGE = 14, MADV_POPULATE_WRITE = 23;
/** Below this many bytes, opening the library costs more than it saves. */
const WORTHWHILE_SIZE = 4 << 20;

const MADVISE = { name: "madvise", parameters: ["usize", "usize", "i32"], result: "i32" } as const;
const ADVISERS = { advise: MADVISE, adviseInBackground: { ...MADVISE, nonblocking: true } } as const;

type Advisers = Deno.DynamicLibrary<typeof ADVISERS>["symbols"];

let advisers: Advisers | null | undefined;

function findAdvisers(): Advisers | null {
  if (Deno.build.os !== "linux" || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    return null;
  }
  try {
    return Deno.dlopen("libc.so.6", ADVISERS).symbols;
  } catch {
    return null;
  }
}

/** Prepares a new buffer of which the bytes from `from` to `to` are about to be filled. No advice changes contents. */
export function prepareMemory(buffer: ArrayBuffer, from: number, to: number): void {
  if (to - from < WORTHWHILE_SIZE) return;
  if (advisers === undefined) advisers = findAdvisers();
  if (advisers === null) return;
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer));
  const pageAt = (offset: number): bigint => address + BigInt(offset) & -HUGE_PAGE;
  const start = pageAt(0) + HUGE_PAGE, shared = pageAt(from + Math.floor((to - from) * 0.4)) + HUGE_PAGE;
  advisers.advise(start, pageAt(buffer.byteLength) - start, MADV_HUGEPAGE);
  if (pageAt(to) > shared) advisers.adviseInBackground(shared, pageAt(to) - shared, MADV_POPULATE_WRITE);
}

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/**
 * An array of `length` elements, of which about `expected` will be used. Its `ArrayBuffer` has spare room before
 * it, where a buffer's first edits are likeliest to need their gap. Room that is not used takes no memory.
 */
export function allocateText<T>(Type: ArrayType<T>, length: number, expected = length): T {
  const width = Type.BYTES_PER_ELEMENT, room = ((expected >> 6) * 8 + 256) * width;
  const buffer = new ArrayBuffer(room + length * width);
  prepareMemory(buffer, room, room + expected * width);
  return new Type(buffer, room, length);
}
