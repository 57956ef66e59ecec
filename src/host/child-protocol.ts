/** What `children.ts` and its worker say to each other. */

export type Request =
  | { kind: "start"; id: number; program: string; options: Deno.CommandOptions }
  | { kind: "write"; id: number; bytes: Uint8Array }
  | { kind: "close"; id: number }
  /** Asks for the next event, waiting so many milliseconds for one. */
  | { kind: "poll"; wait: number };

export type Reply =
  | { kind: "nothing" }
  | { kind: "started"; pid: number }
  | { kind: "failed"; reason: string }
  | { kind: "output"; id: number; isError: boolean; length: number }
  | { kind: "ended"; id: number; code: number; signal: string | null };

/** The memory that replies come through: a word that holds the length of one's JSON, that JSON, and any output. */
export class Mailbox {
  static readonly CAPACITY = 1 << 16;
  readonly length: Int32Array;
  readonly json: Uint8Array;
  readonly output: Uint8Array;

  constructor(readonly memory = new SharedArrayBuffer(2 * Mailbox.CAPACITY)) {
    this.length = new Int32Array(memory, 0, 1);
    this.json = new Uint8Array(memory, 4, Mailbox.CAPACITY - 4);
    this.output = new Uint8Array(memory, Mailbox.CAPACITY);
  }
}
