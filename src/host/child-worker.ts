/** The worker that tends running programs: Deno can do that only in an event loop, and Lisp never returns to one. */
import { Mailbox, type Reply, type Request } from "./child-protocol.ts";

interface Event {
  readonly reply: Reply;
  readonly bytes?: Uint8Array;
  /** Called once it is delivered. Waiting for that keeps a fast program from filling the memory. */
  readonly taken: () => void;
}

/** How long to wait for the last output of a program whose own children keep its streams open. */
const LINGER = 50;

const events: Event[] = [];
const inputs = new Map<number, WritableStreamDefaultWriter<Uint8Array>>();
let wake = (): void => {};

function announce(reply: Reply, bytes?: Uint8Array): Promise<void> {
  return new Promise((taken) => {
    events.push({ reply, bytes, taken });
    wake();
  });
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

async function tend(id: number, child: Deno.ChildProcess): Promise<void> {
  let announced = 0, delivered = 0, isOpen = true;
  const relay = async (stream: ReadableStream<Uint8Array>, isError: boolean): Promise<void> => {
    for await (const chunk of stream) {
      for (let start = 0; start < chunk.length; start += Mailbox.CAPACITY, delivered++) {
        const bytes = chunk.subarray(start, start + Mailbox.CAPACITY);
        announced++;
        await announce({ kind: "output", id, isError, length: bytes.length }, bytes);
      }
    }
  };
  const closed = Promise.all([relay(child.stdout, false), relay(child.stderr, true)]).then(() =>
    isOpen = false
  );
  const { code, signal } = await child.status;
  for (let seen = -1; isOpen && (seen !== announced || delivered < announced);) {
    seen = announced;
    await Promise.race([closed, pause(LINGER)]);
  }
  inputs.get(id)?.close().catch(() => {});
  inputs.delete(id);
  await announce({ kind: "ended", id, code, signal });
}

async function serve(request: Request, mailbox: Mailbox): Promise<Reply> {
  if (request.kind === "start") {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    const child = new Deno.Command(request.program, { ...request.options, ...streams }).spawn();
    inputs.set(request.id, child.stdin.getWriter());
    tend(request.id, child);
    return { kind: "started", pid: child.pid };
  }
  if (request.kind !== "poll") {
    // A program is free not to read its input.
    const input = inputs.get(request.id);
    (request.kind === "write" ? input?.write(request.bytes) : input?.close())?.catch(() => {});
    return { kind: "nothing" };
  }
  if (events.length === 0) {
    await Promise.race([
      pause(request.wait),
      new Promise<void>((resume) => wake = resume),
    ]);
  }
  const event = events.shift();
  mailbox.output.set(event?.bytes ?? []);
  event?.taken();
  return event?.reply ?? { kind: "nothing" };
}

addEventListener("message", async (message) => {
  const { request, memory } = (message as MessageEvent<{ request: Request; memory: SharedArrayBuffer }>).data;
  const mailbox = new Mailbox(memory);
  const reply = await serve(request, mailbox).catch((failure): Reply => ({
    kind: "failed",
    reason: failure.message,
  }));
  const json = new TextEncoder().encode(JSON.stringify(reply));
  mailbox.json.set(json);
  Atomics.store(mailbox.length, 0, json.length);
  Atomics.notify(mailbox.length, 0);
});
