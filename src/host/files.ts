/** File operations on absolute paths. Each passes the gate in `file-policy.ts`, and fails with a `FileFailure`. */
import {
  checkRead,
  checkWrite,
  FileFailure,
  type HeldFile,
  heldFile,
  orNull,
  policy,
  refuseInSandbox,
  resolveLinks,
  systemCall,
} from "./file-policy.ts";
import { joinBytes, readStandardInput, standardError, standardOutput } from "./streams.ts";

export type FileKind = "file" | "directory" | "link" | "other";

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  /** Type and permission bits. */
  readonly mode: number;
  readonly links: number;
  readonly uid: number;
  readonly gid: number;
  readonly inode: number;
  readonly device: number;
  /** In milliseconds. */
  readonly accessed: number;
  readonly modified: number;
  readonly changed: number;
}

/** Positions must fit 31 bits, with room to insert. */
export const MAX_FILE_SIZE = 2_000_000_000;

const OUTPUT_STREAMS = new Map([["/dev/stdout", standardOutput], ["/dev/stderr", standardError]]);
const NULL_DEVICE = "/dev/null";

export function currentDirectory(): string {
  return Deno.cwd();
}

export function changeDirectory(path: string): void {
  systemCall(() => Deno.chdir(path));
}

function missing(): never {
  throw new FileFailure("ENOENT", "No such file or directory");
}

function statusOnDisk(path: string, followLinks: boolean): FileStatus {
  const info = systemCall(() => followLinks ? Deno.statSync(path) : Deno.lstatSync(path));
  return {
    kind: info.isFile ? "file" : info.isDirectory ? "directory" : info.isSymlink ? "link" : "other",
    size: info.size,
    mode: info.mode ?? 0o644,
    links: info.nlink ?? 1,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    inode: info.ino ?? 0,
    device: info.dev,
    accessed: Number(info.atime),
    modified: Number(info.mtime),
    changed: Number(info.ctime),
  };
}

function heldStatus(path: string, held: Uint8Array | "directory"): FileStatus {
  const blank = { links: 1, uid: 0, gid: 0, inode: 0, device: 0, accessed: 0, modified: 0, changed: 0 };
  if (held === "directory") return { ...blank, kind: held, size: 0, mode: 0o40755 };
  return {
    mode: 0o100644,
    ...blank,
    ...orNull(() => statusOnDisk(path, true)),
    kind: "file",
    size: held.length,
  };
}

/** Null when there is no such file, or it cannot be reached. */
export function fileStatus(path: string, followLinks = true): FileStatus | null {
  return orNull(() => {
    const held = heldFile(checkRead(path));
    return held === undefined ? statusOnDisk(path, followLinks) : held && heldStatus(path, held);
  });
}

export function fileKind(path: string): FileKind | null {
  return fileStatus(path)?.kind ?? null;
}

function withFile<T>(path: string, options: Deno.OpenOptions, use: (file: Deno.FsFile) => T): T {
  return systemCall(() => {
    using file = Deno.openSync(path, options);
    return use(file);
  });
}

/** Whether the system would let the file be opened for reading, or for writing. */
export function isAccessible(path: string, access: "read" | "write"): boolean {
  const status = fileStatus(path);
  if (status === null) return false;
  if (status.kind !== "file" || heldFile(path) !== undefined) {
    return (status.mode & (access === "read" ? 0o444 : 0o222)) !== 0;
  }
  if (access === "write" && Deno.permissions.querySync({ name: "write", path }).state !== "granted") {
    return (status.mode & 0o222) !== 0;
  }
  return orNull(() => withFile(path, { [access]: true }, () => true)) ?? false;
}

function readToEnd(file: Deno.FsFile, size: number): Uint8Array {
  if (size > MAX_FILE_SIZE) {
    throw new FileFailure("EFBIG", `File is larger than the limit of ${MAX_FILE_SIZE} bytes`);
  }
  // The spare room lets a buffer adopt the array and edit in it.
  let bytes = new Uint8Array(size + (size >> 2) + 256), length = 0;
  for (let count; (count = file.readSync(bytes.subarray(length, length + (1 << 30)))) !== null;) {
    length += count;
    if (length > MAX_FILE_SIZE) return readToEnd(file, length);
    if (length === bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(2 * length));
  }
  return bytes.subarray(0, length);
}

/** A file's contents, in an array of the caller's own. The rest of its `ArrayBuffer` is the caller's too. */
export function readFileBytes(path: string): Uint8Array {
  if (path === "/dev/stdin" || path === NULL_DEVICE) {
    return path === NULL_DEVICE ? new Uint8Array(0) : readStandardInput();
  }
  const held = heldFile(checkRead(path));
  if (held === null) missing();
  return held instanceof Uint8Array ? held.slice() : readFromDisk(path);
}

/** What a file really holds, whatever is held back. */
export function readFromDisk(path: string): Uint8Array {
  return withFile(path, { read: true }, (file) => readToEnd(file, file.statSync().size));
}

/** The first bytes of a file. */
export function readFileStart(path: string, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  return withFile(checkRead(path), { read: true }, (file) => bytes.subarray(0, file.readSync(bytes) ?? 0));
}

function writeChunks(file: Deno.FsFile, chunks: Iterable<Uint8Array>): void {
  for (const chunk of chunks) {
    for (let done = 0; done < chunk.length;) done += file.writeSync(chunk.subarray(done));
  }
}

/** A source of chunks may reuse one array for them all. */
export function collect(chunks: Iterable<Uint8Array>): Uint8Array {
  return joinBytes(Array.from(chunks, (chunk) => chunk.slice()));
}

/** Does a change, or holds back what `outcome` says that it would leave. */
function change(path: string, outcome: () => HeldFile, perform: () => void): void {
  const heldPath = checkWrite(path);
  if (heldPath === null) systemCall(perform);
  else policy.held!.set(heldPath, outcome());
}

function checkFolderOf(path: string): void {
  if (fileKind(path.replace(/[^/]*$/, "")) !== "directory") missing();
}

function refuseExisting(path: string): void {
  if (fileStatus(path, false) !== null) throw new FileFailure("EEXIST", "File exists");
}

export interface WriteOptions {
  /** True appends; a number writes at that offset. */
  readonly at?: boolean | number;
  readonly mustBeNew?: boolean;
  readonly mode?: number;
}

export function writeFile(
  path: string,
  chunks: Iterable<Uint8Array>,
  { at = false, mustBeNew, mode }: WriteOptions = {},
): void {
  if (path === NULL_DEVICE || OUTPUT_STREAMS.has(path)) {
    return OUTPUT_STREAMS.get(path)?.write(collect(chunks));
  }
  const options = {
    write: true,
    create: true,
    createNew: mustBeNew,
    append: at === true,
    truncate: at === false,
    mode,
  };
  change(path, () => {
    checkFolderOf(path);
    if (mustBeNew) refuseExisting(path);
    const old = at === false ? new Uint8Array(0) : orNull(() => readFileBytes(path)) ?? new Uint8Array(0);
    const bytes = collect(chunks), offset = typeof at === "number" ? at : old.length;
    return joinBytes([old.subarray(0, offset), bytes, old.subarray(offset + bytes.length)]);
  }, () =>
    withFile(path, options, (file) => {
      if (typeof at === "number") file.seekSync(at, Deno.SeekMode.Start);
      writeChunks(file, chunks);
    }));
}

/**
 * Replaces a file, or the one that a link points to, so that it always holds either its old or its new
 * contents. Permissions are kept, and so is the owner where the system allows.
 */
export function writeAtomically(path: string, chunks: Iterable<Uint8Array>): void {
  change(path, () => collect(chunks), () => {
    const direct = orNull(() => statusOnDisk(path, false));
    const target = direct?.kind === "link" ? resolveLinks(path) : path;
    const old = target === path ? direct : orNull(() => statusOnDisk(target, true));
    if (old !== null && (old.mode & 0o222) === 0) throw new FileFailure("EACCES", "File is read-only");
    const temporary = target.replace(/[^/]*$/, `.elbatch-${Math.random().toString(36).slice(2)}`);
    try {
      withFile(temporary, { write: true, createNew: true, mode: old === null ? 0o666 : 0o600 }, (file) => {
        writeChunks(file, chunks);
        const fresh = file.statSync();
        if (old !== null && (fresh.uid !== old.uid || fresh.gid !== old.gid)) {
          orNull(() => systemCall(() => Deno.chownSync(temporary, old.uid, old.gid)));
        }
      });
      if (old !== null) Deno.chmodSync(temporary, old.mode & 0o7777);
      Deno.renameSync(temporary, target);
    } catch (failure) {
      orNull(() => systemCall(() => Deno.removeSync(temporary)));
      throw failure;
    }
  });
}

/** The names in a folder, unsorted, without `.` and `..`. */
export function listDirectory(path: string): string[] {
  const onDisk = heldFile(checkRead(path)) === "directory"
    ? []
    : systemCall(() => Array.from(Deno.readDirSync(path), ({ name }) => name));
  if (policy.held === null) return onDisk;
  const names = new Set(onDisk), folder = resolveLinks(path).replace(/\/?$/, "/");
  for (const [file, held] of policy.held) {
    const name = file.slice(folder.length);
    if (file.startsWith(folder) && !name.includes("/")) names[held === null ? "delete" : "add"](name);
  }
  return [...names];
}

export function readLink(path: string): string | null {
  return orNull(() => systemCall(() => Deno.readLinkSync(checkRead(path))));
}

export function makeDirectory(path: string, mode = 0o777): void {
  change(
    path,
    () => (checkFolderOf(path), refuseExisting(path), "directory"),
    () => Deno.mkdirSync(path, { mode }),
  );
}

/** Removes a file, a link or an empty folder. */
export function remove(path: string): void {
  change(path, () => fileStatus(path, false) === null ? missing() : null, () => Deno.removeSync(path));
}

export function rename(from: string, to: string): void {
  if (checkWrite(from) === null && checkWrite(to) === null) {
    return systemCall(() => Deno.renameSync(from, to));
  }
  if (fileKind(from) === "directory") {
    makeDirectory(to);
    for (const name of listDirectory(from)) rename(`${from}/${name}`, `${to}/${name}`);
  } else writeFile(to, [readFileBytes(from)]);
  remove(from);
}

/** Links are held back as copies. A sandbox allows none, since one could lead out of it. */
export function makeLink(target: string, path: string, symbolic: boolean): void {
  if (policy.sandbox !== null) refuseInSandbox();
  const source = target.startsWith("/") ? target : path.replace(/[^/]*$/, "") + target;
  change(
    path,
    () => orNull(() => readFileBytes(source)),
    () => (symbolic ? Deno.symlinkSync : Deno.linkSync)(target, path),
  );
}

export function setMode(path: string, mode: number): void {
  if (checkWrite(path) === null) systemCall(() => Deno.chmodSync(path, mode));
}

export function setModificationTime(path: string, milliseconds: number): void {
  if (checkWrite(path) === null) {
    systemCall(() => Deno.utimeSync(path, new Date(milliseconds), new Date(milliseconds)));
  }
}

/** The permission bits that new files lose; with `mask`, sets them. */
export function creationMask(mask?: number): number {
  return mask === undefined ? Deno.umask() : Deno.umask(mask);
}
