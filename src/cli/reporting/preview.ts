/** `--check` and `--diff`: the changes that a run would make. */
import { sameBytes } from "../../host/bytes.ts";
import { orNull, policy, resolveLinks } from "../../host/file-policy.ts";
import { currentDirectory, readFromDisk } from "../../host/files.ts";
import { aboutFile, type Diagnostic } from "./diagnostics.ts";
import { type PatchPrinter, patchPrinter } from "./patch.ts";
import { displayName } from "../places.ts";

export class Preview {
  /** Held writes go by their real paths. */
  readonly #realStart = resolveLinks(currentDirectory()).replace(/\/?$/, "/");

  private constructor(private readonly printPatch: PatchPrinter | null) {
    policy.held = new Map();
  }

  /** From now on, writes are held back. */
  static async start(style: "check" | "diff"): Promise<Preview> {
    return new Preview(style === "diff" ? await patchPrinter() : null);
  }

  /** Tells of one change, if it is one; null stands for no file. */
  compare(name: string, old: Uint8Array | null, fresh: Uint8Array | null): Diagnostic[] {
    if (old === null || fresh === null ? old === fresh : sameBytes([fresh], old)) return [];
    this.printPatch?.(name, old, fresh);
    const verb = old === null ? "created" : fresh === null ? "deleted" : "changed";
    return [aboutFile("change", name, `The file would be ${verb}`)];
  }

  /** Tells of what is held back for a file, and forgets it. */
  release(path: string): Diagnostic[] {
    const real = resolveLinks(path), held = policy.held!.get(real);
    policy.held!.delete(real);
    if (held === undefined || held === "directory") return [];
    const name = real.startsWith(this.#realStart) ? real.slice(this.#realStart.length) : displayName(real);
    return this.compare(name, orNull(() => readFromDisk(real)), held);
  }

  releaseAll(): Diagnostic[] {
    return [...policy.held!.keys()].sort().flatMap((path) => this.release(path));
  }
}
