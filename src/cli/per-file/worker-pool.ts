/** `-j`: spreads inputs over workers, and replays their output in the order of the inputs. */
import { installRoot } from "../../host/install.ts";
import { demandAccess } from "../../host/permissions.ts";
import { standardError, standardOutput } from "../../host/streams.ts";
import type { Input } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import type { Processor } from "./run.ts";
import type { PerFilePlan } from "../planning/plan.ts";
import { UsageError } from "../status.ts";
import { type Reply, type Request, WORKER_NAME } from "./worker-protocol.ts";

/** How many inputs a worker may have waiting, so that it never idles between two. */
const QUEUE_LENGTH = 2;
/** How far ahead of the slowest input the others may get; their output waits in memory. */
const MAX_LEAD = 512;

class Member {
  readonly #worker = new Worker(new URL("main.ts", installRoot), { type: "module", name: WORKER_NAME });
  readonly #waiting: ((reply: Reply) => void)[] = [];

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#waiting.shift()!(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      for (const resolve of this.#waiting.splice(0)) {
        resolve({ output: [], result: `a worker failed: ${event.message}` });
      }
    };
  }

  get load(): number {
    return this.#waiting.length;
  }

  ask(request: Request): Promise<Reply> {
    this.#worker.postMessage(request);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

function replay({ output, result }: Reply): Outcome {
  for (const [stream, bytes] of output) (stream === "output" ? standardOutput : standardError).write(bytes);
  if (typeof result === "string") throw new UsageError(result);
  return result;
}

export class WorkerPool implements Processor {
  readonly #members: Member[];
  #isEnding = false;

  constructor(size: number, private readonly plan: PerFilePlan, private readonly paths: readonly string[]) {
    demandAccess("read", [decodeURIComponent(installRoot.pathname)]);
    this.#members = Array.from({ length: size }, () => new Member());
  }

  #askAll(request: Request): Promise<Reply[]> {
    return Promise.all(this.#members.map((member) => member.ask(request)));
  }

  /** Every worker loads the libraries, and one speaks for all. */
  async begin(): Promise<Outcome> {
    const replies = await this.#askAll({ kind: "begin", plan: this.plan, paths: this.paths });
    return replay(
      replies.find(({ result }) => typeof result === "string" || result.state === "failed") ?? replies[0]!,
    );
  }

  async *outcomes(inputs: readonly Input[]): AsyncGenerator<Outcome> {
    const replies: Promise<Reply>[] = [];
    let next = 0;
    const feed = (): void => {
      while (next < inputs.length && replies.length < MAX_LEAD && !this.#isEnding) {
        const member = this.#members.reduce((idlest, other) => other.load < idlest.load ? other : idlest);
        // The last inputs wait for whichever worker is free first.
        const room = inputs.length - next > QUEUE_LENGTH * this.#members.length ? QUEUE_LENGTH : 1;
        if (member.load >= room) return;
        replies.push(
          member.ask({ kind: "process", input: inputs[next++]! }).then((reply) => {
            this.#isEnding ||= typeof reply.result === "string" || reply.result.exit !== null;
            feed();
            return reply;
          }),
        );
      }
    };
    for (feed(); replies.length > 0; feed()) yield replay(await replies.shift()!);
  }

  async end(): Promise<Outcome[]> {
    return (await this.#askAll({ kind: "end" })).map(replay);
  }
}
