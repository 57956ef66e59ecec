/** The messages between `-j`'s pool and its workers. Each request gets one reply. */
import type { Input } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import type { PerFilePlan } from "../planning/plan.ts";

/** A worker starts from `main.ts` too, and knows its role by this name. */
export const WORKER_NAME = "elbatch-worker";

export type Request =
  | { readonly kind: "begin"; readonly plan: PerFilePlan; readonly paths: readonly string[] }
  | { readonly kind: "process"; readonly input: Input }
  | { readonly kind: "end" };

export interface Reply {
  /** What the worker wrote meanwhile, in order. */
  readonly output: readonly (readonly [stream: "output" | "error", bytes: Uint8Array])[];
  /** A string is the message of what ends the whole run. */
  readonly result: Outcome | string;
}
