/** The worker of `timed-streams.ts`: it makes the reads that may never return. */
import { FileFailure, systemCall } from "./file-policy.ts";
import { Relay, Turn } from "./stream-protocol.ts";
import { patiently } from "./streams.ts";

function serve(relay: Relay, path: string | null): void {
  const stream = path === null ? Deno.stdin : Deno.openSync(path), chunk = new Uint8Array(Relay.CAPACITY);
  for (;;) {
    relay.waitFor(Turn.Worker);
    const count = patiently("Read error", () => stream.readSync(chunk));
    relay.answer(chunk.subarray(0, count ?? 0));
    if (count === null && path !== null) return stream.close();
  }
}

addEventListener("message", (message) => {
  const { path, memory } = (message as MessageEvent<{ path: string | null; memory: SharedArrayBuffer }>).data;
  const relay = new Relay(memory);
  try {
    systemCall(() => serve(relay, path));
  } catch (failure) {
    relay.fail(failure instanceof FileFailure ? failure : new FileFailure("EACCES", String(failure)));
  }
  self.close();
});
