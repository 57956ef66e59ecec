/** The names of file buffers. Those of files with one name are told apart by their folders. */
import { createBuffer, killListeners, unusedBufferName } from "../../editor/buffer-list.ts";
import { type Buffer, buffersByName, currentBuffer } from "../../editor/buffer.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { pathArg } from "../../editor/file-errors.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { baseName, withoutFinalSlash } from "../../runtime/file-names.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t } from "../../runtime/values.ts";

const style = defvar(
  "uniquify-buffer-name-style",
  intern("post-forward-angle-brackets"),
  "How folders tell file buffers apart: `post-forward-angle-brackets', `post-forward', `forward', `reverse' or nil.",
);

interface FileBuffer {
  readonly buffer: Buffer;
  readonly base: string;
  readonly folders: readonly string[];
  /** The name that it was last given here. One that has another was renamed by the script, and is left alone. */
  name: string;
}

const namesakes = new Map<string, Set<FileBuffer>>();
const entries = new WeakMap<Buffer, FileBuffer>();

function nameAt({ base, folders }: FileBuffer, depth: number): string {
  const shown = folders.slice(Math.max(folders.length - depth, 0));
  if (shown.length === 0) return base;
  if (style.value === intern("forward")) return [...shown, base].join("/");
  if (style.value === intern("reverse")) return [...shown, base].reverse().join("\\");
  return style.value === intern("post-forward")
    ? `${base}|${shown.join("/")}`
    : `${base}<${shown.join("/")}>`;
}

function rename(entry: FileBuffer, name: string): void {
  if (name !== entry.name) withBuffer(entry.buffer, () => intern("rename-buffer").call(str(name), t));
  entry.name = entry.buffer.name!.multibyteText;
}

/** Shows as many folders of each as it takes. */
function distinguish(group: readonly FileBuffer[], depth: number): void {
  for (const [name, alike] of Map.groupBy(group, (entry) => nameAt(entry, depth))) {
    const holder = buffersByName.get(name), isTaken = holder !== undefined && !entries.has(holder);
    const clashes = isTaken || new Set(alike.map((entry) => nameAt(entry, Infinity))).size > 1;
    const canDeepen = style.isSet && alike.some(({ folders }) => folders.length > depth);
    if (clashes && canDeepen) distinguish(alike, depth + 1);
    else alike.forEach((entry) => rename(entry, name));
  }
}

function nameGroup(base: string): void {
  const group = namesakes.get(base)!;
  for (const entry of group) {
    if (entry.buffer.name?.multibyteText !== entry.name) group.delete(entry), entries.delete(entry.buffer);
  }
  if (group.size === 0) namesakes.delete(base);
  else distinguish([...group], 0);
}

function forget(buffer: Buffer): void {
  const entry = entries.get(buffer);
  entries.delete(buffer);
  if (entry === undefined || !namesakes.get(entry.base)?.delete(entry)) return;
  nameGroup(entry.base);
}

killListeners.push(forget);

function baseOf(path: string): string {
  const base = baseName(withoutFinalSlash(path)) || path;
  return base.startsWith(" ") ? `|${base}` : base;
}

function nameAfter(buffer: Buffer, path: string): Buffer {
  const base = baseOf(path), folders = path.split("/").filter((part) => part !== "").slice(0, -1);
  const entry = { buffer, base, folders, name: buffer.name!.multibyteText };
  entries.set(buffer, entry);
  namesakes.set(base, (namesakes.get(base) ?? new Set()).add(entry));
  if (entry.name !== base || namesakes.get(base)!.size > 1) nameGroup(base);
  return buffer;
}

export function createFileBuffer(path: string): Buffer {
  return nameAfter(createBuffer(str(unusedBufferName(baseOf(path)))), path);
}

defun(
  "create-file-buffer",
  [pathArg],
  "Return a new buffer with a name that suits FILENAME.",
  (filename) => createFileBuffer(filename),
);
defun(
  "elbatch--name-after-file",
  [pathArg],
  "Give the current buffer a name that suits FILENAME.",
  (filename) => {
    forget(currentBuffer());
    nameAfter(currentBuffer(), filename);
  },
);
