/** Arrays of bytes, and series of chunks whose source may reuse one array for them all. */

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

export function collect(chunks: Iterable<Uint8Array>): Uint8Array {
  let bytes = new Uint8Array(0), length = 0;
  for (const chunk of chunks) {
    if (length + chunk.length > bytes.length) {
      const full = bytes;
      (bytes = new Uint8Array(2 * length + chunk.length)).set(full.subarray(0, length));
      release(full);
    }
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes.subarray(0, length);
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

function occursAt(chunk: DataView, whole: DataView, offset: number): boolean {
  const length = chunk.byteLength;
  if (offset + length > whole.byteLength) return false;
  let index = 0;
  while (index + 4 <= length && chunk.getInt32(index, true) === whole.getInt32(offset + index, true)) {
    index += 4;
  }
  while (index < length && chunk.getUint8(index) === whole.getUint8(offset + index)) index++;
  return index === length;
}

export function sameBytes(chunks: Iterable<Uint8Array>, bytes: Uint8Array): boolean {
  const whole = viewOf(bytes);
  let offset = 0;
  for (const chunk of chunks) {
    if (!occursAt(viewOf(chunk), whole, offset)) return false;
    offset += chunk.length;
  }
  return offset === bytes.length;
}

/** Gives back at once the memory of a large array that nobody needs any more. */
export function release({ buffer }: ArrayBufferView): void {
  if (buffer.byteLength > 1 << 22) (buffer as ArrayBuffer).transfer(0);
}
