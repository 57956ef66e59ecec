/** A worker of `-j`: a Lisp world of its own, whose output goes to the pool. */
import { flushStreams, standardError, standardOutput } from "../../host/streams.ts";
import { fatalMessage } from "../reporting/fatal.ts";
import { FileRunner } from "./file-runner.ts";
import type { Outcome } from "./outcome.ts";
import { startLisp } from "../start.ts";
import { type Reply, type Request, WORKER_NAME } from "./worker-protocol.ts";

let runner: FileRunner;

async function serve(request: Request): Promise<Outcome> {
  if (request.kind === "process") return runner.process(request.input);
  if (request.kind === "end") return runner.end();
  startLisp();
  runner = await FileRunner.create(request.plan, request.paths);
  return runner.begin();
}

export function isPoolWorker(): boolean {
  return self.name === WORKER_NAME;
}

export function servePool(): void {
  const port = self as unknown as MessagePort, output: Reply["output"][number][] = [];
  standardOutput.redirect((bytes) => output.push(["output", bytes.slice()]));
  standardError.redirect((bytes) => output.push(["error", bytes.slice()]));
  port.onmessage = async ({ data }: MessageEvent<Request>) => {
    const result = await serve(data).catch(fatalMessage);
    flushStreams();
    const reply: Reply = { output: output.splice(0), result };
    port.postMessage(reply, reply.output.map(([, bytes]) => bytes.buffer as ArrayBuffer));
  };
}
