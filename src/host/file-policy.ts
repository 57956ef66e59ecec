/** The one gate of every file operation: what a sandbox allows, and the writes that `--check` holds back. */

/** A refusal by the operating system or the sandbox; `code` is an errno name. */
export class FileFailure {
  constructor(readonly code: string, readonly reason: string) {}
}

/** Runs a system call, turning its failure into a `FileFailure`. */
export function systemCall<T>(call: () => T): T {
  try {
    return call();
  } catch (failure) {
    if (!(failure instanceof Error) || failure.name === "NotCapable" || failure instanceof RangeError) {
      throw failure;
    }
    const reason = /^(?:.*?: )?([A-Z][^:]*?) \(os error \d+\)/.exec(failure.message)?.[1] ?? failure.message;
    throw new FileFailure(
      (failure as { code?: string }).code ?? (failure.name === "NotFound" ? "ENOENT" : "EINVAL"),
      reason,
    );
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

const MAX_LINKS = 40;

/** An absolute path with every symbolic link resolved, even where its end does not exist. */
export function resolveLinks(path: string, links = 0): string {
  const real = orNull(() => systemCall(() => Deno.realPathSync(path)));
  if (real !== null) return real;
  if (links > MAX_LINKS) throw new FileFailure("ELOOP", "Too many levels of symbolic links");
  const [, parent, name] = /^(.*)\/([^/]+)\/*$/s.exec(path) ?? [];
  if (parent === undefined) return path;
  const folder = resolveLinks(parent || "/", links).replace(/\/$/, "");
  if (name === "." || name === "..") return (name === "." ? folder : folder.replace(/\/[^/]*$/, "")) || "/";
  const target = orNull(() => systemCall(() => Deno.readLinkSync(`${folder}/${name}`)));
  return target === null
    ? `${folder}/${name}`
    : resolveLinks(target.startsWith("/") ? target : `${folder}/${target}`, links + 1);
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
  /** The script's own temporary files and folders, which are really written even so. */
  readonly temporary: string[];
  /** Counts writes, so that a caller can tell whether there were any. */
  writes: number;
} = { sandbox: null, held: null, temporary: [], writes: 0 };

export function refuseInSandbox(): never {
  throw new FileFailure("EACCES", "Not allowed by --sandbox");
}

export function checkRead(path: string): string {
  if (policy.sandbox === null) return path;
  const real = resolveLinks(path);
  return policy.sandbox.readable.some((folder) => isUnder(real, folder)) ? path : refuseInSandbox();
}

let writeRequested = false;

/** One question for all files, rather than Deno's one for each; not if the flags already allow this one. */
export function requestAccess(name: "read" | "write", path: string): void {
  if (Deno.permissions.querySync({ name, path }).state === "prompt") Deno.permissions.requestSync({ name });
}

/** Checks a write, and returns the path under which to hold it back, or null to do it. */
export function checkWrite(path: string): string | null {
  policy.writes++;
  if (policy.sandbox !== null && !policy.sandbox.writable.has(resolveLinks(path))) refuseInSandbox();
  if (policy.held !== null && !policy.temporary.some((temporary) => isUnder(path, temporary))) {
    return resolveLinks(path);
  }
  if (!writeRequested) requestAccess("write", path);
  writeRequested = true;
  return null;
}

/** What is held back for a path, if anything. */
export function heldFile(path: string): HeldFile | undefined {
  return policy.held === null || policy.held.size === 0 ? undefined : policy.held.get(resolveLinks(path));
}
