/** A time limit cannot interrupt a system call, but can a wait for a worker. So a worker reads pipes under one. */
import { installIsReadable, installRoot } from "./install.ts";
import { Relay } from "./stream-protocol.ts";
import { timeLeft } from "./time-limit.ts";

/** Reads some bytes, and says how many; null at the end. */
export type Read = (into: Uint8Array) => number | null;

/** Whether a time limit is running, and the worker can be loaded. */
export function timesStreams(): boolean {
  return timeLeft() !== undefined && installIsReadable;
}

/** Reads the pipe at `path`, or for null the standard input, by a worker. */
export function timedStream(path: string | null): Read {
  const relay = new Relay();
  new Worker(new URL("src/host/stream-worker.ts", installRoot), { type: "module" })
    .postMessage({ path, memory: relay.memory });
  let rest: Uint8Array = new Uint8Array(0);
  return (into) => {
    if (rest.length === 0) rest = relay.ask();
    const taken = rest.subarray(0, into.length);
    into.set(taken);
    rest = rest.subarray(taken.length);
    return taken.length || null;
  };
}
