/** What files there are, and what they are like. */
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { defoperation, matchPosition, nameArg } from "../../editor/file-handlers.ts";
import { sandboxAllowsWriting } from "../../host/file-policy.ts";
import { isGranted } from "../../host/permissions.ts";
import {
  fileKind,
  type FileStatus,
  fileStatus,
  isAccessible,
  listDirectory,
  readFileBytes,
  readLink,
} from "../../host/files.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { asDirectory, directoryPart, withoutFinalSlash } from "../../runtime/file-names.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { nth } from "../../runtime/sequences.ts";
import { compareStrings, type LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, Cons, list, listFrom, t, type Value } from "../../runtime/values.ts";
import { accountName } from "../system/users.ts";
import { ticksAt, toTime, toTimestamp } from "../time/values.ts";

const { flag, option } = arg;

defvar(
  "directory-files-no-dot-files-regexp",
  str("[^.]\\|\\.\\.\\."),
  "Matches every file name but . and ..",
);

defoperation(
  "file-exists-p",
  [pathArg],
  "Return t if FILENAME exists.",
  (filename) => fileKind(filename) !== null,
);
defoperation(
  "file-directory-p",
  [pathArg],
  "Return t if FILENAME is a directory.",
  (filename) => fileKind(filename) === "directory",
);
defoperation(
  "file-regular-p",
  [pathArg],
  "Return t if FILENAME is an ordinary file.",
  (filename) => fileKind(filename) === "file",
);
defoperation(
  "file-symlink-p",
  [pathArg],
  "Return the target of FILENAME if it is a symbolic link.",
  (filename) => readLink(filename),
);
defoperation(
  "file-readable-p",
  [pathArg],
  "Return t if FILENAME can be read.",
  (filename) => isAccessible(filename, "read"),
);
defoperation(
  "file-executable-p",
  [pathArg],
  "Return t if FILENAME can be run or entered.",
  (filename) => isAccessible(filename, "execute"),
);
defoperation(
  "file-accessible-directory-p",
  [pathArg],
  "Return t if FILENAME is a directory that can be entered.",
  (filename) => fileKind(`${filename}/.`) === "directory",
);

defoperation(
  "file-writable-p",
  [pathArg],
  "Return t if FILENAME can be written or created.",
  (filename) =>
    sandboxAllowsWriting(filename) && isAccessible(
      fileKind(filename) === null ? directoryPart(withoutFinalSlash(filename)) : filename,
      "write",
    ),
);

defun(
  "elbatch--may-read-p",
  [pathArg],
  "Return t unless looking at FILENAME needs a permission that Deno has not granted.",
  (filename) => isGranted("read", filename),
);

defoperation(
  "access-file",
  [nameArg, arg.text],
  "Signal an error that starts with STRING unless FILENAME can be read.",
  (filename, string) => {
    const path = pathArg.check(str(filename));
    attempting(
      string,
      [filename],
      () => fileKind(path) === "directory" ? listDirectory(path) : readFileBytes(path, 0, 1),
    );
  },
);

defoperation(
  "file-modes",
  [pathArg, option],
  "Return the permission bits of FILENAME, or nil.",
  (filename, flag) => {
    const status = fileStatus(filename, flag === null);
    return status && status.mode & 0o7777;
  },
);

defoperation(
  "file-newer-than-file-p",
  [pathArg, pathArg],
  "Return t if FILE1 exists, and FILE2 is older or missing.",
  (file1, file2) => (fileStatus(file1)?.modified ?? -Infinity) > (fileStatus(file2)?.modified ?? -Infinity),
);

const TYPE_LETTERS: Record<number, string> = { 1: "p", 2: "c", 4: "d", 6: "b", 10: "l", 12: "s" };

function modeString(mode: number): string {
  const triplets = [2, 1, 0].map((place) => {
    const bits = mode >> 3 * place,
      special = (mode >> 9 + place & 1) === 1 ? (place === 0 ? "Tt" : "Ss") : "-x";
    return "-r"[bits >> 2 & 1]! + "-w"[bits >> 1 & 1] + special[bits & 1];
  });
  return (TYPE_LETTERS[mode >> 12 & 15] ?? "-") + triplets.join("");
}

defun(
  "file-modes-number-to-symbolic",
  [arg.natural, optional(arg.character)],
  "Return MODE as `ls' shows it.",
  (mode, filetype) =>
    filetype === null ? modeString(mode) : String.fromCodePoint(filetype) + modeString(mode).slice(1),
);

export function fileTime(milliseconds: number): Value {
  return toTimestamp({ ticks: BigInt(milliseconds) * 1_000_000n, hz: 1_000_000_000n });
}

export function millisecondsOf(time: Value): number {
  return Number(ticksAt(toTime(time), 1000n));
}

function attributesOf(path: string, status: FileStatus, idFormat: Value): Value {
  const owner = (kind: "passwd" | "group", id: number): Value =>
    idFormat === intern("string") ? str(accountName(kind, id) ?? `${id}`) : id;
  const times = [status.accessed, status.modified, status.changed].map(fileTime);
  const type = status.kind === "link" ? str(readLink(path) ?? "") : bool(status.kind === "directory");
  const { links, uid, gid, size, mode, inode, device } = status;
  return list(
    type,
    links,
    owner("passwd", uid),
    owner("group", gid),
    ...times,
    size,
    str(modeString(mode)),
    t,
    inode,
    device,
  );
}

function fileAttributes(path: string, idFormat: Value): Value {
  const status = fileStatus(path, false);
  return status && attributesOf(path, status, idFormat);
}

defoperation(
  "file-attributes",
  [pathArg, option],
  "Return the list of the attributes of FILENAME, or nil.",
  (filename, idFormat) => fileAttributes(filename, idFormat),
);

/** Where each named part stands in a list of attributes. */
const ATTRIBUTE_INDICES = {
  "type": 0,
  "link-number": 1,
  "user-id": 2,
  "group-id": 3,
  "access-time": 4,
  "modification-time": 5,
  "status-change-time": 6,
  "size": 7,
  "modes": 8,
  "inode-number": 10,
  "device-number": 11,
};

for (const [name, index] of Object.entries(ATTRIBUTE_INDICES)) {
  defun(
    `file-attribute-${name}`,
    [arg.any],
    `Return the ${name} in ATTRIBUTES.`,
    (attributes) => nth(index, attributes),
  );
}

function directoryEntries(
  directory: string,
  match: LispString | null,
  nosort: boolean,
  count: number | null,
): LispString[] {
  const names = attempting(
    "Opening directory",
    [directory],
    () => [".", "..", ...listDirectory(directory)].map(str),
  );
  const matching = match === null ? names : names.filter((name) => matchPosition(match, name) >= 0);
  const taken = matching.slice(0, count ?? undefined);
  return nosort ? taken : taken.sort(compareStrings);
}

defoperation(
  "directory-files",
  [pathArg, flag, optional(arg.string), flag, optional(arg.natural)],
  "Return the names in DIRECTORY: absolute with FULL, and only those that MATCH.",
  (directory, full, match, nosort, count) =>
    listFrom(
      directoryEntries(directory, match, nosort, count).map((name) =>
        full ? str(asDirectory(directory) + name.text) : name
      ),
    ),
);

defoperation(
  "directory-files-and-attributes",
  [pathArg, flag, optional(arg.string), flag, option, optional(arg.natural)],
  "Like `directory-files', with each name consed onto its attributes.",
  (directory, full, match, nosort, idFormat, count) =>
    listFrom(
      directoryEntries(directory, match, nosort, count).map((name) => {
        const path = asDirectory(directory) + name.text;
        return new Cons(full ? str(path) : name, fileAttributes(path, idFormat));
      }),
    ),
);
