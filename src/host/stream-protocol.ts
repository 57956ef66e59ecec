/** The memory through which `timed-streams.ts` gets bytes from its worker. */
import { FileFailure } from "./file-policy.ts";

export const enum Turn {
  /** Nothing is wanted. */
  Nobody,
  Worker,
  /** An answer is ready. */
  Reader,
}

export class Relay {
  static readonly CAPACITY = 1 << 16;
  /** The turn, and the length of the answer: negated if that is a failure, as JSON. */
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;

  constructor(readonly memory = new SharedArrayBuffer(8 + Relay.CAPACITY)) {
    this.#words = new Int32Array(memory, 0, 2);
    this.#bytes = new Uint8Array(memory, 8);
  }

  waitFor(turn: Turn): void {
    for (let now; (now = Atomics.load(this.#words, 0)) !== turn;) Atomics.wait(this.#words, 0, now);
  }

  answer(bytes: Uint8Array, length = bytes.length): void {
    this.#bytes.set(bytes);
    this.#words[1] = length;
    Atomics.store(this.#words, 0, Turn.Reader);
    Atomics.notify(this.#words, 0);
  }

  fail({ code, reason }: FileFailure): void {
    const json = new TextEncoder().encode(JSON.stringify({ code, reason }));
    this.answer(json, -json.length);
  }

  /** Waits for the next bytes; there are none at the end. A question that a time-out cut short still stands. */
  ask(): Uint8Array {
    Atomics.compareExchange(this.#words, 0, Turn.Nobody, Turn.Worker);
    Atomics.notify(this.#words, 0);
    this.waitFor(Turn.Reader);
    const length = this.#words[1]!, bytes = this.#bytes.slice(0, Math.abs(length));
    if (length < 0) {
      const { code, reason } = JSON.parse(new TextDecoder().decode(bytes));
      throw new FileFailure(code, reason);
    }
    Atomics.store(this.#words, 0, Turn.Nobody);
    return bytes;
  }
}
