/** Programs that run beside the script. A worker tends them, and each question to it blocks until it answers. */
import { Mailbox, type Reply, type Request } from "./child-protocol.ts";
import { FileFailure, orNull, policy, systemCall } from "./file-policy.ts";
import { installRoot } from "./install.ts";
import { demandRunAccess } from "./permissions.ts";
import { beforeExit } from "./process.ts";
import { flushStreams } from "./streams.ts";
import { checkMayRun, type Command, commandOptions, throughShell } from "./subprocess.ts";

export type ChildEvent =
  | { kind: "output"; id: number; isError: boolean; bytes: Uint8Array }
  | Extract<Reply, { kind: "ended" }>;

/** A poll is cut into waits of at most so many milliseconds, and an answer that takes far longer will never come. */
const LONGEST_WAIT = 200, PATIENCE = 60_000;

let connection: { worker: Worker; mailbox: Mailbox; isAwaited: boolean } | null = null;
/** The process numbers of the children that have not ended, by our own numbers. */
const running = new Map<number, number>();
let lastId = 0;

function connect(): NonNullable<typeof connection> {
  beforeExit.push(() => running.forEach((_, id) => signalChild(id, "SIGHUP")));
  const worker = new Worker(new URL("src/host/child-worker.ts", installRoot), { type: "module" });
  return { worker, mailbox: new Mailbox(), isAwaited: false };
}

function ask(request: Request): Reply {
  const { worker, mailbox } = connection ??= connect();
  const awaitReply = (): void => {
    if (Atomics.wait(mailbox.length, 0, 0, PATIENCE) === "timed-out") {
      throw new FileFailure("EIO", "The worker that tends programs does not answer");
    }
  };
  // A time-out may have cut the last question short.
  if (connection.isAwaited) awaitReply();
  Atomics.store(mailbox.length, 0, 0);
  worker.postMessage({ request, memory: mailbox.memory });
  connection.isAwaited = true;
  awaitReply();
  connection.isAwaited = false;
  const reply: Reply = JSON.parse(new TextDecoder().decode(mailbox.json.slice(0, mailbox.length[0])));
  if (reply.kind === "failed") throw new FileFailure("EINVAL", reply.reason);
  return reply;
}

export function startChild(command: Command, mergesErrors: boolean): { id: number; pid: number } {
  checkMayRun();
  const wrapped = throughShell(command, mergesErrors ? "2>&1" : ""), id = ++lastId;
  demandRunAccess(wrapped.program);
  const reply = ask({ kind: "start", id, program: wrapped.program, options: commandOptions(wrapped) });
  const { pid } = reply as Extract<Reply, { kind: "started" }>;
  running.set(id, pid);
  return { id, pid };
}

/** Sends input to a child; null ends its input. */
export function feedChild(id: number, bytes: Uint8Array | null): void {
  ask(bytes === null ? { kind: "close", id } : { kind: "write", id, bytes });
}

export function isChildRunning(id: number): boolean {
  return running.has(id);
}

/** Says whether the child was there to get the signal. */
export function signalChild(id: number, signal: string): boolean {
  const pid = running.get(id);
  return pid !== undefined &&
    orNull(() => systemCall(() => (Deno.kill(pid, signal as Deno.Signal), true))) !== null;
}

/** The next thing that any child does, if it comes soon enough. */
export function nextChildEvent(milliseconds: number): ChildEvent | null {
  flushStreams();
  policy.rearrangements++;
  const reply = ask({ kind: "poll", wait: Math.min(milliseconds, LONGEST_WAIT) });
  if (reply.kind === "output") return { ...reply, bytes: connection!.mailbox.output.slice(0, reply.length) };
  if (reply.kind !== "ended") return null;
  running.delete(reply.id);
  return reply;
}
