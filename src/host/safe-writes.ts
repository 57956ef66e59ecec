/** Writing a file so that a failure, and where possible a kill, leaves its old contents. No policy applies here. */
import { FileFailure, orNull, resolveLinks, systemCall } from "./file-policy.ts";
import { isGranted } from "./permissions.ts";
import { beforeExit } from "./process.ts";

type Chunks = Iterable<Uint8Array>;

export function withFile<T>(path: string, options: Deno.OpenOptions, use: (file: Deno.FsFile) => T): T {
  return systemCall(() => {
    const file = Deno.openSync(path, options);
    try {
      return use(file);
    } finally {
      file.close();
    }
  });
}

function succeeds(call: () => unknown): boolean {
  return orNull(() => (systemCall(call), true)) ?? false;
}

let survivesSizeLimit = false;
/** Gathers small chunks, so that a small file takes one system call. */
let staging: Uint8Array | undefined;

function writeAll(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}

export function writeChunks(file: Deno.FsFile, chunks: Chunks): void {
  // Unless someone listens for this signal, passing the limit on a file's size kills the process.
  if (!survivesSizeLimit && Deno.build.os !== "windows") Deno.addSignalListener("SIGXFSZ", () => {});
  survivesSizeLimit = true;
  const staged = staging ??= new Uint8Array(1 << 15);
  let length = 0;
  systemCall(() => {
    for (const chunk of chunks) {
      if (length + chunk.length <= staged.length) {
        staged.set(chunk, length);
        length += chunk.length;
      } else {
        writeAll(file, staged.subarray(0, length));
        writeAll(file, chunk);
        length = 0;
      }
    }
    writeAll(file, staged.subarray(0, length));
  }, "Write error");
}

/** Makes a file that must not exist yet. A failure leaves none. */
export function createFile(path: string, chunks: Chunks, mode?: number): void {
  withFile(path, { write: true, createNew: true, mode }, (file) => {
    try {
      writeChunks(file, chunks);
    } catch (failure) {
      succeeds(() => Deno.removeSync(path));
      throw failure;
    }
  });
}

/** Writes from an offset, or at the end; with `truncates`, the file ends there. A failure is undone. */
export function writeInPlace(path: string, chunks: Chunks, offset: number | "end", truncates = false): void {
  const old = offset === "end" ? null : orNull(() => systemCall(() => Deno.readFileSync(path)));
  withFile(path, { write: true, create: true, append: offset === "end" }, (file) => {
    const { size } = file.statSync();
    try {
      if (offset !== "end") file.seekSync(offset, Deno.SeekMode.Start);
      writeChunks(file, chunks);
      const end = file.seekSync(0, Deno.SeekMode.Current);
      if (truncates && end < size) file.truncateSync(end);
    } catch (failure) {
      succeeds(() => file.truncateSync(size));
      if (old !== null) succeeds(() => (file.seekSync(0, Deno.SeekMode.Start), writeChunks(file, [old])));
      throw failure;
    }
  });
}

const TEMPORARY_SUFFIX = ".elbatch-tmp";
/** A temporary file that has not been written to for so many milliseconds was left by a killed run. */
const ABANDONED_AFTER = 5000;

export function isTemporaryName(name: string): boolean {
  return name.endsWith(TEMPORARY_SUFFIX);
}

/** Creates a file beside `target`. Its name follows from the target's, so that the next save finds a leftover. */
function createTemporary(target: string, mode: number): [path: string, file: Deno.FsFile] {
  const slash = target.lastIndexOf("/") + 1;
  const stem = `${target.slice(0, slash)}.${target.slice(slash, slash + 60).toWellFormed()}`;
  const create = (path: string): [string, Deno.FsFile] =>
    systemCall(() => [path, Deno.openSync(path, { write: true, createNew: true, mode })]);
  const usual = stem + TEMPORARY_SUFFIX;
  try {
    return create(usual);
  } catch (failure) {
    if (!(failure instanceof FileFailure) || failure.code !== "EEXIST") throw failure;
    succeeds(() =>
      Date.now() - Number(Deno.lstatSync(usual).mtime) > ABANDONED_AFTER && Deno.removeSync(usual)
    );
    return create(`${stem}.${Math.random().toString(36).slice(2)}${TEMPORARY_SUFFIX}`);
  }
}

/** The failures which show that a file cannot be replaced by another, though it may be written. */
const IRREPLACEABLE = ["EACCES", "EPERM", "EROFS", "ENOENT", "EBUSY", "EXDEV"];

function isIrreplaceable(failure: unknown, old: Deno.FileInfo | null): boolean {
  return old !== null && failure instanceof FileFailure && IRREPLACEABLE.includes(failure.code);
}

export interface Replacement {
  /** Whether to wait until the contents are on the disk. */
  readonly sync?: boolean;
  /** The permissions of a new file, before the umask. */
  readonly mode?: number;
}

/** Gives a new file the owner and permissions of `old`; false if it cannot have that owner. */
function takeIdentity(path: string, fresh: Deno.FileInfo, old: Deno.FileInfo): boolean {
  const hasOwner = fresh.uid === old.uid && fresh.gid === old.gid;
  if (!hasOwner && !succeeds(() => Deno.chownSync(path, old.uid, old.gid))) return false;
  if (old.mode !== null && fresh.mode !== old.mode) succeeds(() => Deno.chmodSync(path, old.mode! & 0o7777));
  return true;
}

/** Until a new file has the right group, that group gets no more than anyone. */
function interimMode(mode: number): number {
  return mode & (0o707 | (mode & 7) << 3);
}

/** Renames a file over `old`; false if only writing in place can change that one. */
function takePlace(path: string, target: string, old: Deno.FileInfo | null): boolean {
  try {
    systemCall(() => Deno.renameSync(path, target));
    return true;
  } catch (failure) {
    if (isIrreplaceable(failure, old)) return false;
    throw failure;
  }
}

/** The temporary files of saves that a time-out cut short, which skips their clean-up. */
const unfinished = new Set<string>();
beforeExit.push(() => unfinished.forEach((path) => succeeds(() => Deno.removeSync(path))));

/** Writes a new file, and puts it in the place of `target`. Returns what it is like, if it could be renamed. */
function swap(
  target: string,
  old: Deno.FileInfo | null,
  chunks: Chunks,
  { sync, mode = 0o666 }: Replacement,
): Deno.FileInfo | null {
  let path: string, file: Deno.FsFile, renamed = false;
  try {
    [path, file] = createTemporary(target, old === null ? mode : interimMode(old.mode ?? mode));
  } catch (failure) {
    if (!isIrreplaceable(failure, old)) throw failure;
    writeInPlace(target, chunks, 0, true);
    return null;
  }
  unfinished.add(path);
  try {
    writeChunks(file, chunks);
    if (sync) systemCall(() => file.syncSync(), "Write error");
    const fresh = file.statSync();
    renamed = (old === null || takeIdentity(path, fresh, old)) && takePlace(path, target, old);
    if (!renamed) writeInPlace(target, [Deno.readFileSync(path)], 0, true);
    return renamed ? fresh : null;
  } finally {
    file.close();
    if (!renamed) succeeds(() => Deno.removeSync(path));
    unfinished.delete(path);
  }
}

function linkStatus(path: string): Deno.FileInfo | null {
  return orNull(() => systemCall(() => Deno.lstatSync(path)));
}

/** Whether the name stands for a stream or a device, where there is nothing to keep. */
export function isSpecialName(path: string): boolean {
  return /^\/(?:dev\/fd|proc|sys)\/|\/$/.test(path);
}

export interface Replaced {
  /** Whether there was such a file before. */
  readonly existed: boolean;
  /** Its size and modification time now, where they are known without asking again. */
  readonly info: Pick<Deno.FileInfo, "size" | "mtime"> | null;
}

/**
 * Gives a file, or the one that a link points to, new contents. It is replaced atomically, unless that would
 * break a hard link or change its owner, or its folder does not allow it; then it is rewritten in place.
 */
export function replaceContents(path: string, chunks: Chunks, options: Replacement): Replaced {
  const direct = linkStatus(path), isSpecial = isSpecialName(path);
  const target = direct?.isSymlink && !isSpecial ? resolveLinks(path) : path;
  const old = target === path ? direct : linkStatus(target);
  if (isSpecial || (old !== null && !old.isFile)) {
    withFile(path, { write: true, create: true, truncate: true }, (file) => writeChunks(file, chunks));
    return { existed: old !== null, info: null };
  }
  // A rename would get round the file's own permissions.
  if (old !== null && ((old.mode ?? 0) & 0o200) === 0) withFile(target, { write: true }, () => {});
  const isReplaceable = (old?.nlink ?? 1) <= 1 && isGranted("write", target.replace(/[^/]*$/, ""));
  if (!isReplaceable) writeInPlace(target, chunks, 0, true);
  return { existed: old !== null, info: isReplaceable ? swap(target, old, chunks, options) : null };
}
