/** The one gate of every file operation: what a sandbox allows, and the writes that `--check` holds back. */
import { requestAccess } from "./permissions.ts";

/** A refusal by the operating system or the sandbox; `code` is an errno name. */
export class FileFailure {
  /** `action` names the step that failed, where the caller cannot know it. */
  constructor(readonly code: string, readonly reason: string, readonly action?: string) {}
}

const CODES_BY_NAME: Record<string, string> = {
  NotFound: "ENOENT",
  BrokenPipe: "EPIPE",
  WouldBlock: "EAGAIN",
};

/** Runs a system call, turning its failure into a `FileFailure`. */
export function systemCall<T>(call: () => T, action?: string): T {
  // Taking a stack trace would cost several times as much as a call that fails.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return call();
  } catch (failure) {
    if (!(failure instanceof Error) || failure.name === "NotCapable" || failure instanceof RangeError) {
      throw failure;
    }
    const reason = /^(?:.*?: )?([A-Z][^:]*?) \(os error \d+\)/.exec(failure.message)?.[1] ?? failure.message;
    throw new FileFailure(
      (failure as { code?: string }).code ?? CODES_BY_NAME[failure.name] ?? "EINVAL",
      reason,
      action,
    );
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** What `call` returns, or null if the system refuses it. */
export function orNull<T>(call: () => T): T | null {
  try {
    return call();
  } catch (failure) {
    if (failure instanceof FileFailure) return null;
    throw failure;
  }
}

export function linkTarget(path: string): string | null {
  return policy.maskedLinks.has(path) ? null : orNull(() => systemCall(() => Deno.readLinkSync(path)));
}

const MAX_LINKS = 40;

/** An absolute path with every symbolic link resolved, even where its end does not exist. */
export function resolveLinks(path: string, links = 0): string {
  const real = policy.maskedLinks.size > 0 ? null : orNull(() => systemCall(() => Deno.realPathSync(path)));
  if (real !== null) return real;
  if (links > MAX_LINKS) throw new FileFailure("ELOOP", "Too many levels of symbolic links");
  const [, parent, name] = /^(.*)\/([^/]+)\/*$/s.exec(path) ?? [];
  if (parent === undefined) return path;
  const folder = resolveLinks(parent || "/", links).replace(/\/$/, "");
  if (name === "." || name === "..") return (name === "." ? folder : folder.replace(/\/[^/]*$/, "")) || "/";
  const target = linkTarget(`${folder}/${name}`);
  return target === null
    ? `${folder}/${name}`
    : resolveLinks(target.startsWith("/") ? target : `${folder}/${target}`, links + 1);
}

/** Like `resolveLinks`, but a link at the end stays: the path of a folder's entry, not of what it points to. */
export function resolveFolder(path: string): string {
  const [, folder, name] = /^(.*\/)([^/]+)$/s.exec(path) ?? [];
  if (name === undefined || name === "." || name === "..") return resolveLinks(path);
  return resolveLinks(folder!).replace(/\/?$/, "/") + name;
}

export function isUnder(path: string, folder: string): boolean {
  return `${path}/`.startsWith(folder.replace(/\/?$/, "/"));
}

export interface Sandbox {
  /** Folders and files, with their links resolved. */
  readonly readable: string[];
  readonly writable: Set<string>;
}

/** The contents that a file would have; null if it would be deleted. */
export type HeldFile = Uint8Array | "directory" | null;

export const policy: {
  sandbox: Sandbox | null;
  /** While this is set, writes land here, by resolved path, and reads see them. */
  held: Map<string, HeldFile> | null;
  /** The symbolic links whose removal is held back. */
  readonly maskedLinks: Set<string>;
  /** The script's own temporary files and folders, by resolved path, which are really written even so. */
  readonly temporary: string[];
  /** Counts writes, so that a caller can tell whether there were any. */
  writes: number;
  /** Counts whatever may have changed which files there are. */
  rearrangements: number;
} = { sandbox: null, held: null, maskedLinks: new Set(), temporary: [], writes: 0, rearrangements: 0 };

export function refuseInSandbox(): never {
  throw new FileFailure("EACCES", "Not allowed by --sandbox");
}

/** Deno would put U+FFFD in place of the bytes, and so reach another file. */
function checkName(path: string): void {
  if (!path.isWellFormed()) throw new FileFailure("EILSEQ", "A name that is not UTF-8 cannot be used");
}

function resolve(path: string, followLinks: boolean): string {
  return followLinks ? resolveLinks(path) : resolveFolder(path);
}

export function checkRead(path: string, followLinks = true): string {
  checkName(path);
  if (policy.sandbox === null) return path;
  const real = resolve(path, followLinks);
  return policy.sandbox.readable.some((folder) => isUnder(real, folder)) ? path : refuseInSandbox();
}

export function sandboxAllowsWriting(path: string): boolean {
  return policy.sandbox?.writable.has(orNull(() => resolveLinks(path)) ?? path) ?? true;
}

export function isTemporary(realPath: string): boolean {
  return policy.temporary.some((temporary) => isUnder(realPath, temporary));
}

/** Checks a write, and returns the path under which to hold it back, or null to do it. */
export function checkWrite(path: string, followLinks = true): string | null {
  checkName(path);
  policy.writes++;
  if (!followLinks) policy.rearrangements++;
  if (policy.sandbox !== null || policy.held !== null) {
    const real = resolve(path, followLinks);
    if (policy.sandbox?.writable.has(real) === false) refuseInSandbox();
    if (policy.held !== null && !isTemporary(real)) return real;
  }
  requestAccess("write", path);
  return null;
}

/** What is held back for a path, if anything. */
export function heldFile(path: string, followLinks = true): HeldFile | undefined {
  const { held } = policy;
  if (held === null || held.size === 0) return undefined;
  const entry = held.get(resolveFolder(path));
  return entry === undefined && followLinks ? held.get(resolveLinks(path)) : entry;
}
