/** Turns operands into the list of inputs. */
import { FileFailure, resolveLinks } from "../../host/file-policy.ts";
import { fileStatus, INPUT_STREAM, readFileBytes } from "../../host/files.ts";
import { requestAccess } from "../../host/permissions.ts";
import { aboutFile, type Diagnostic } from "../reporting/diagnostics.ts";
import { argumentPath, displayName } from "../places.ts";
import type { PerFilePlan } from "../planning/plan.ts";
import type { Settings } from "../planning/settings.ts";
import { UsageError } from "../status.ts";
import { Walker } from "./walker.ts";

export const STANDARD_INPUT = "<stdin>";

export interface Input {
  /** As the user is shown it. */
  readonly name: string;
  /** Null for standard input. */
  readonly path: string | null;
  /** The contents, for standard input. */
  readonly bytes?: Uint8Array;
}

export interface Inputs {
  readonly inputs: Input[];
  /** Folders that cannot be read, and globs that match nothing. */
  readonly problems: Diagnostic[];
}

function listedNames(list: string): string[] {
  try {
    if (list !== "-") requestAccess("read", argumentPath(list));
    const text = new TextDecoder().decode(readFileBytes(list === "-" ? INPUT_STREAM : argumentPath(list)));
    return text.split(text.includes("\0") ? "\0" : /\r?\n/).filter((name) => name !== "");
  } catch (failure) {
    throw failure instanceof FileFailure
      ? new UsageError(`--files-from ${list}: ${failure.reason}`)
      : failure;
  }
}

/** A file's share depends on its name alone, so it stays when other files come and go. */
function isInShard({ name }: Input, shard: Settings["shard"]): boolean {
  if (shard === null) return true;
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) {
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  }
  return ((hash ^ hash >>> 15) >>> 0) % shard[1] === shard[0] - 1;
}

export async function gatherInputs({ operands, settings }: PerFilePlan): Promise<Inputs> {
  const { filesFrom, stdinName, inPlace, preview, shard, include, exclude } = settings;
  const inputs: Input[] = [], problems: Diagnostic[] = [], seen = new Set<string>();
  // A file is written once, whatever names it goes by; printed, it comes as often as it is named.
  const writes = inPlace || preview !== null;
  const add = (path: string, isLink: boolean): void => {
    const identity = isLink ? resolveLinks(path) : path;
    if (!writes || !seen.has(identity)) inputs.push({ name: displayName(path), path });
    if (writes) seen.add(identity);
  };
  const listed = filesFrom.flatMap(listedNames), isFiltered = include.length + exclude.length > 0;
  let walker: Walker | undefined;
  for (const [index, name] of [...operands, ...listed].entries()) {
    const isListed = index >= operands.length;
    if (name === "-" && !isListed) {
      inputs.push({ name: stdinName ?? STANDARD_INPUT, path: null, bytes: readFileBytes(INPUT_STREAM) });
      continue;
    }
    const path = argumentPath(name);
    requestAccess("read", path);
    const kind = fileStatus(path)?.kind, isGlob = kind === undefined && !isListed && /[*?[{]/.test(name);
    if (kind === "directory" || isGlob) {
      walker ??= await Walker.create(settings);
      const found = isGlob ? walker.glob(name) : walker.folder(path);
      found.forEach((file) => add(file, false));
      problems.push(...walker.problems.splice(0));
      if (isGlob && found.length === 0) problems.push(aboutFile("unreadable", name, "No file matches"));
    } else if (!isListed || !isFiltered || (walker ??= await Walker.create(settings)).accepts(path)) {
      add(path, writes && kind !== undefined);
    }
  }
  return { inputs: inputs.filter((input) => isInShard(input, shard)), problems };
}
