/** File operations on absolute paths. Each passes the gate in `file-policy.ts`, and fails with a `FileFailure`. */
import { collect, release, sameBytes } from "./bytes.ts";
import { identity } from "./environment.ts";
import {
  checkRead,
  checkWrite,
  FileFailure,
  type HeldFile,
  heldFile,
  isTemporary,
  isUnder,
  linkTarget,
  orNull,
  policy,
  refuseInSandbox,
  resolveFolder,
  resolveLinks,
  systemCall,
} from "./file-policy.ts";
import { isGranted } from "./permissions.ts";
import {
  createFile,
  isSpecialName,
  replaceContents,
  type Replaced,
  type Replacement,
  withFile,
  writeChunks,
  writeInPlace,
} from "./safe-writes.ts";
import { type Read, timedStream, timesStreams } from "./timed-streams.ts";
import { readStandardInputInto, standardError, standardOutput } from "./streams.ts";
import { allocateText } from "./text-memory.ts";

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
const MAX_FILE_SIZE = 1_500_000_000;

const OUTPUT_STREAMS = new Map([["/dev/stdout", standardOutput], ["/dev/stderr", standardError]]);
export const INPUT_STREAM = "/dev/stdin";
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
    accessed: info.atime?.getTime() ?? 0,
    modified: info.mtime?.getTime() ?? 0,
    changed: info.ctime?.getTime() ?? 0,
  };
}

const BLANK_STATUS = {
  size: 0,
  links: 1,
  uid: 0,
  gid: 0,
  inode: 0,
  device: 0,
  accessed: 0,
  modified: 0,
  changed: 0,
};

function heldStatus(path: string, held: Uint8Array | "directory"): FileStatus {
  if (held === "directory") return { ...BLANK_STATUS, kind: held, mode: 0o40755 };
  const old = orNull(() => statusOnDisk(path, true)) ?? { ...BLANK_STATUS, mode: 0o100644 };
  return { ...old, kind: "file", size: held.length };
}

export function statusOf(path: string, followLinks = true): FileStatus {
  const held = heldFile(checkRead(path, followLinks), followLinks);
  return held === undefined ? statusOnDisk(path, followLinks) : heldStatus(path, held ?? missing());
}

/** Null when there is no such file, or it cannot be reached. */
export function fileStatus(path: string, followLinks = true): FileStatus | null {
  // Deno would want every permission to look at these.
  const isStream = path === NULL_DEVICE || path === INPUT_STREAM || OUTPUT_STREAMS.has(path);
  return isStream
    ? { ...BLANK_STATUS, kind: "other", mode: 0o20666 }
    : orNull(() => statusOf(path, followLinks));
}

export function fileKind(path: string): FileKind | null {
  return fileStatus(path)?.kind ?? null;
}

/** Whether the system would let the file be read, written, or run or entered. */
export function isAccessible(
  path: string,
  access: "read" | "write" | "execute",
  status = fileStatus(path),
): boolean {
  if (status === null) return false;
  const bit = access === "read" ? 4 : access === "write" ? 2 : 1, user = identity.userId();
  if (user === 0) return access !== "execute" || status.kind === "directory" || (status.mode & 0o111) !== 0;
  if (user === status.uid) return (status.mode & bit << 6) !== 0;
  if (
    status.kind === "file" && access !== "execute" && heldFile(path) === undefined && isGranted(access, path)
  ) {
    return orNull(() => withFile(path, { [access]: true }, () => true)) ?? false;
  }
  // Without knowing the user, any class of user will do.
  return (status.mode & bit * (user === null ? 0o111 : identity.groupId() === status.gid ? 0o11 : 1)) !== 0;
}

function checkSize(size: number): void {
  if (size > MAX_FILE_SIZE) {
    throw new FileFailure("EFBIG", `File is larger than the limit of ${MAX_FILE_SIZE / 1e6} MB`);
  }
}

/** One byte more than the size lets a read find the end. */
function allocateFor(size: number): Uint8Array {
  checkSize(size);
  try {
    return allocateText(Uint8Array, size + 1);
  } catch {
    throw new FileFailure("ENOMEM", "File is too large for the available memory");
  }
}

const RELAY_SIZE = 1 << 17;

const USUAL_STREAM_SIZE = 1 << 16;

/** Reads up to `limit` bytes from a source that had `size` a moment ago; null for a stream. */
function readUpTo(read: Read, size: number | null, limit: number): Uint8Array {
  const expected = size ?? USUAL_STREAM_SIZE;
  let bytes = allocateFor(Math.min(expected, limit)), length = 0;
  // In a virtual machine, fresh pages cost half as much again when the kernel is the first to touch them.
  const relay = bytes.length > 8 * RELAY_SIZE ? new Uint8Array(RELAY_SIZE) : null;
  while (length < limit) {
    if (length === bytes.length) {
      const full = bytes;
      checkSize(length + 1);
      (bytes = allocateFor(Math.min(2 * length + 4096, MAX_FILE_SIZE))).set(full);
      release(full);
    }
    const room = bytes.subarray(length, Math.min(length + RELAY_SIZE, limit));
    const count = read(relay?.subarray(0, room.length) ?? room);
    if (count === null) break;
    if (relay !== null) room.set(relay.subarray(0, count));
    checkSize(length += count);
    // The room had a byte to spare, so a file that ends where it was expected to has no more.
    if (length === size && count < room.length) break;
  }
  return bytes.subarray(0, length);
}

/** What a file really holds, whatever is held back. */
export function readFromDisk(path: string, start = 0, end = Infinity): Uint8Array {
  if (timesStreams() && end === Infinity && systemCall(() => Deno.statSync(path)).isFifo) {
    return readUpTo(timedStream(path), null, end).subarray(start);
  }
  return withFile(path, { read: true }, (file) => {
    if (start > 0) file.seekSync(start, Deno.SeekMode.Start);
    const { isFile, size } = file.statSync(), expected = isFile && size > start ? size - start : null;
    return systemCall(
      () => readUpTo((into) => file.readSync(into), expected, Math.max(end - start, 0)),
      "Read error",
    );
  });
}

/** A file's contents, in an array of the caller's own. The rest of its `ArrayBuffer` is the caller's too. */
export function readFileBytes(path: string, start = 0, end = Infinity): Uint8Array {
  if (path === NULL_DEVICE) return new Uint8Array(0);
  if (path === INPUT_STREAM) return readUpTo(readStandardInputInto, null, end).subarray(start);
  const held = heldFile(checkRead(path));
  if (held === null) missing();
  return held instanceof Uint8Array ? held.slice(start, end) : readFromDisk(path, start, end);
}

/** Whether a file has exactly these contents. It is read no further than the first difference. */
export function fileHolds(path: string, chunks: Iterable<Uint8Array>): boolean {
  return orNull(() => {
    const held = heldFile(checkRead(path));
    if (held !== undefined) return held instanceof Uint8Array && sameBytes(chunks, held);
    return withFile(path, { read: true }, (file) => {
      let present = new Uint8Array(1);
      for (const chunk of chunks) {
        if (present.length < chunk.length) present = new Uint8Array(chunk.length);
        const count = file.readSync(present.subarray(0, chunk.length)) ?? 0;
        if (!sameBytes([chunk], present.subarray(0, count))) return false;
      }
      return file.readSync(present) === null;
    });
  }) ?? false;
}

/** Does a change, or holds back what `outcome` says that it would leave. */
function change(path: string, followLinks: boolean, outcome: () => HeldFile, perform: () => void): void {
  const heldPath = checkWrite(path, followLinks);
  if (heldPath === null) return void systemCall(perform);
  policy.held!.set(heldPath, outcome());
  if (linkTarget(heldPath) !== null) policy.maskedLinks.add(heldPath);
}

function checkFolderOf(path: string): void {
  if (fileKind(path.replace(/[^/]*$/, "")) !== "directory") missing();
}

function refuseExisting(path: string): void {
  if (fileStatus(path, false) !== null) throw new FileFailure("EEXIST", "File exists");
}

export interface WriteOptions extends Replacement {
  /** Where to write, keeping the rest of the file. */
  readonly at?: number | "end" | null;
  readonly mustBeNew?: boolean;
}

function contentsAfter(
  path: string,
  chunks: Iterable<Uint8Array>,
  { at = null, mustBeNew }: WriteOptions,
): Uint8Array {
  checkFolderOf(path);
  if (mustBeNew) refuseExisting(path);
  if (fileKind(path) === "directory") throw new FileFailure("EISDIR", "Is a directory");
  const bytes = collect(chunks), old = at === null ? null : orNull(() => readFileBytes(path));
  if (old === null && typeof at !== "number") return bytes;
  const offset = typeof at === "number" ? at : old!.length;
  const contents = new Uint8Array(Math.max(old?.length ?? 0, offset + bytes.length));
  contents.set(old ?? []);
  contents.set(bytes, offset);
  return contents;
}

function writeToDisk(path: string, chunks: Iterable<Uint8Array>, options: WriteOptions): Replaced {
  const { at = null, mustBeNew, mode } = options, kind = at === null ? null : fileKind(path);
  if (mustBeNew) createFile(path, chunks, mode);
  else if (at === null || (at === "end" && kind === null)) return replaceContents(path, chunks, options);
  else if (at === "end" && (isSpecialName(path) || kind !== "file")) {
    withFile(path, { append: true }, (file) => writeChunks(file, chunks));
  } else writeInPlace(path, chunks, at);
  return { existed: kind !== null, info: null };
}

/** Writes a file, in one of the ways of `safe-writes.ts`. Returns its new size and time, if they come for free. */
export function writeFile(
  path: string,
  chunks: Iterable<Uint8Array>,
  options: WriteOptions = {},
): Pick<FileStatus, "size" | "modified"> | undefined {
  const stream = OUTPUT_STREAMS.get(path);
  if (stream !== undefined) { for (const chunk of chunks) stream.write(chunk); }
  if (stream !== undefined || path === NULL_DEVICE) return;
  let result: Replaced = { existed: false, info: null };
  change(
    path,
    true,
    () => contentsAfter(path, chunks, options),
    () => result = writeToDisk(path, chunks, options),
  );
  const { existed, info } = result;
  if (!existed) policy.rearrangements++;
  return info?.mtime ? { size: info.size, modified: info.mtime.getTime() } : undefined;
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
  return orNull(() =>
    linkTarget(policy.held === null ? checkRead(path, false) : resolveFolder(checkRead(path, false)))
  );
}

export function makeDirectory(path: string, mode = 0o777): void {
  change(
    path,
    false,
    () => (checkFolderOf(path), refuseExisting(path), "directory"),
    () => Deno.mkdirSync(path, { mode }),
  );
}

function nothingLeftOf(path: string): null {
  if (statusOf(path, false).kind === "directory" && listDirectory(path).length > 0) {
    throw new FileFailure("ENOTEMPTY", "Directory not empty");
  }
  return null;
}

/** Removes a file, a link or an empty folder. */
export function remove(path: string): void {
  change(path, false, () => nothingLeftOf(path), () => Deno.removeSync(path));
}

function moveByCopying(from: string, to: string): void {
  const { kind, mode, modified } = statusOf(from, false);
  if (kind === "directory") {
    makeDirectory(to, mode);
    for (const name of listDirectory(from)) moveByCopying(`${from}/${name}`, `${to}/${name}`);
  } else if (kind === "link") makeLink(readLink(from)!, to, true);
  else {
    writeFile(to, [readFileBytes(from)], { mode });
    setModificationTime(to, modified);
  }
  remove(from);
}

export function rename(from: string, to: string): void {
  if (checkWrite(from, false) !== null || checkWrite(to, false) !== null) {
    if (isUnder(to, from) && to !== from) throw new FileFailure("EINVAL", "Invalid argument");
    if (resolveFolder(from) !== resolveFolder(to)) moveByCopying(from, to);
    return;
  }
  try {
    systemCall(() => Deno.renameSync(from, to));
  } catch (failure) {
    if (!(failure instanceof FileFailure) || failure.code !== "EXDEV") throw failure;
    moveByCopying(from, to);
  }
}

/** Replaces what is at `path`. Links are held back as copies. A sandbox allows none, since one could lead out of it. */
export function makeLink(target: string, path: string, symbolic: boolean): void {
  if (policy.sandbox !== null) refuseInSandbox();
  if (fileStatus(path, false) !== null) remove(path);
  const source = target.startsWith("/") ? target : path.replace(/[^/]*$/, "") + target;
  // A write to a temporary file is real, and must not reach another file through a hard link.
  if (!symbolic && policy.held !== null && !isTemporary(resolveLinks(source))) {
    return void writeFile(path, [readFileBytes(source)], { mustBeNew: true });
  }
  change(
    path,
    false,
    () => orNull(() => readFileBytes(source)),
    () => (symbolic ? Deno.symlinkSync : Deno.linkSync)(target, path),
  );
}

export function setOwner(path: string, uid: number, gid: number): void {
  if (checkWrite(path) === null) systemCall(() => Deno.chownSync(path, uid, gid));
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
