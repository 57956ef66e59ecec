import { LispObject } from "./values.ts";

export class BoolVector extends LispObject {
  /** Eight elements a byte, lowest bit first. The bits past `length` are zero. */
  readonly bytes: Uint8Array;

  constructor(readonly length: number) {
    super();
    this.bytes = new Uint8Array(Math.ceil(length / 8));
  }

  /** A vector whose bytes `byteAt` gives; the spare bits of the last are dropped. */
  static ofBytes(length: number, byteAt: (index: number) => number): BoolVector {
    const vector = new BoolVector(length), { bytes } = vector;
    for (let index = 0; index < bytes.length; index++) bytes[index] = byteAt(index);
    if (length % 8 !== 0) bytes[bytes.length - 1]! &= (1 << length % 8) - 1;
    return vector;
  }

  get typeName(): string {
    return "bool-vector";
  }

  get(index: number): boolean {
    return (this.bytes[index >>> 3]! >> (index & 7) & 1) === 1;
  }

  set(index: number, bit: boolean): void {
    if (bit) this.bytes[index >>> 3]! |= 1 << (index & 7);
    else this.bytes[index >>> 3]! &= ~(1 << (index & 7));
  }

  override equals(other: LispObject): boolean {
    return other instanceof BoolVector && other.length === this.length &&
      this.bytes.every((byte, n) => byte === other.bytes[n]);
  }
}
