/** The standard streams. Output is buffered; `flushStreams` must run before the process ends. */
import { joinBytes } from "./bytes.ts";
import { FileFailure, systemCall } from "./file-policy.ts";
import { type Read, timedStream, timesStreams } from "./timed-streams.ts";

/** Thrown when the reader of an output stream has gone. It is no `Error`, so no Lisp handler sees it. */
export class ClosedPipe {}

const BUFFER_SIZE = 1 << 16;
const encoder = new TextEncoder();

/** UTF-8, except that the lone surrogates U+DC80 to U+DCFF stand for bytes. */
export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  text.split(/([\udc80-\udcff])/u).forEach((piece, index) => {
    if (index % 2 === 1) bytes[length++] = piece.charCodeAt(0) & 0xff;
    else length += encoder.encodeInto(piece, bytes.subarray(length)).written;
  });
  return bytes.subarray(0, length);
}

export type Sink = (bytes: Uint8Array) => void;

/** Stops this thread for a while. */
export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats a call for as long as a non-blocking stream is not ready for it. */
export function patiently<T>(action: string, call: () => T): T {
  for (;;) {
    try {
      return systemCall(call, action);
    } catch (failure) {
      const code = failure instanceof FileFailure ? failure.code : null;
      if (code === "EPIPE") throw new ClosedPipe();
      if (code !== "EAGAIN" && code !== "EWOULDBLOCK") throw failure;
      block(1);
    }
  }
}

function sinkOf(name: string, stream: () => { writeSync(bytes: Uint8Array): number }): Sink {
  return (bytes) => {
    for (let done = 0; done < bytes.length;) {
      done += patiently(`Writing to ${name}`, () => stream().writeSync(bytes.subarray(done)));
    }
  };
}

export class OutputStream {
  /** Counts writes, so that a caller can tell whether there were any. */
  writes = 0;
  #pending = "";
  #sink: Sink;

  /** `eager` says whether a write goes out at once. */
  constructor(
    sink: Sink,
    private readonly eager: (text: string) => boolean,
    readonly isTerminal: () => boolean,
  ) {
    this.#sink = sink;
  }

  write(data: string | Uint8Array): void {
    if (data.length === 0) return;
    this.writes++;
    if (typeof data === "string") {
      this.#pending += data;
      if (this.#pending.length >= BUFFER_SIZE || this.eager(data)) this.flush();
    } else {
      this.flush();
      this.#sink(data);
    }
  }

  flush(): void {
    const text = this.#pending;
    this.#pending = "";
    if (text !== "") this.#sink(encodeText(text));
  }

  /** Sends later output to `sink`, and returns the former one. */
  redirect(sink: Sink): Sink {
    this.flush();
    const former = this.#sink;
    this.#sink = sink;
    return former;
  }
}

let outputIsTerminal: boolean | undefined;

export const standardOutput: OutputStream = new OutputStream(
  sinkOf("standard output", () => Deno.stdout),
  (text) => standardOutput.isTerminal() && text.includes("\n"),
  () => outputIsTerminal ??= Deno.stdout.isTerminal(),
);

export const standardError: OutputStream = new OutputStream(
  sinkOf("standard error", () => Deno.stderr),
  () => true,
  () => Deno.stderr.isTerminal(),
);

export function flushStreams(): void {
  standardOutput.flush();
  standardError.flush();
}

let unread: Uint8Array = new Uint8Array(0);
/** Once a worker reads the input it must go on doing so, as it may hold some. */
let timedInput: Read | undefined;

export const standardInput = {
  /** Whether anything tried to read it. */
  used: false,
  isTerminal: (): boolean => Deno.stdin.isTerminal(),
};

/** Reads some input, and says how many bytes; null at its end. */
export function readStandardInputInto(bytes: Uint8Array): number | null {
  standardInput.used = true;
  if (unread.length === 0) {
    standardOutput.flush();
    if (timesStreams()) timedInput ??= timedStream(null);
    if (timedInput !== undefined) return timedInput(bytes);
    return patiently("Reading standard input", () => Deno.stdin.readSync(bytes));
  }
  const taken = unread.subarray(0, bytes.length);
  bytes.set(taken);
  unread = unread.subarray(taken.length);
  return taken.length;
}

function readChunk(): Uint8Array | null {
  if (unread.length > 0) {
    const chunk = unread;
    unread = new Uint8Array(0);
    return chunk;
  }
  const chunk = new Uint8Array(BUFFER_SIZE), count = readStandardInputInto(chunk);
  return count === null ? null : chunk.subarray(0, count);
}

/** The next line without its newline, or null at the end of the input. */
export function readStandardInputLine(): Uint8Array | null {
  const chunks: Uint8Array[] = [];
  for (let chunk = readChunk(); chunk !== null; chunk = readChunk()) {
    const newline = chunk.indexOf(10);
    if (newline >= 0) {
      unread = chunk.subarray(newline + 1);
      return joinBytes([...chunks, chunk.subarray(0, newline)]);
    }
    chunks.push(chunk);
  }
  return chunks.length === 0 ? null : joinBytes(chunks);
}
