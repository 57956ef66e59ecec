/** Making, copying, renaming and deleting files. */
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { FileFailure, isUnder, policy } from "../../host/file-policy.ts";
import * as files from "../../host/files.ts";
import { environmentVariable } from "../../host/environment.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { asDirectory, baseName, directoryPart, withoutFinalSlash } from "../../runtime/file-names.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";
import { millisecondsOf } from "./visiting.ts";

const { flag, option, text } = arg;

const temporaryDirectory = defvar(
  "temporary-file-directory",
  str(asDirectory(environmentVariable("TMPDIR") || "/tmp")),
  "The directory for temporary files.",
);

/** Where a file goes: into `newName` if that names a directory. Refuses to replace one unless `overwrite` allows. */
function destination(source: string, newName: string, overwrite: Value): string {
  const path = newName.endsWith("/") ? newName + baseName(withoutFinalSlash(source)) : newName;
  const refuses = overwrite === null || typeof overwrite === "number";
  if (refuses && files.fileStatus(path, false) !== null) {
    signal("file-already-exists", str("File already exists"), str(path));
  }
  return path;
}

defun(
  "copy-file",
  [pathArg, pathArg, option, flag, flag, flag],
  "Copy FILE to NEWNAME.",
  (file, newname, okIfAlreadyExists, keepTime, _preserveUidGid, preservePermissions) => {
    const bytes = attempting("Opening input file", [file], () => files.readFileBytes(file)),
      source = files.fileStatus(file);
    const path = destination(file, newname, okIfAlreadyExists), old = files.fileStatus(path);
    if (old !== null && old.inode !== 0 && old.inode === source?.inode && old.device === source.device) {
      signal("file-error", str("Input and output files are the same"), str("Success"), str(file), str(path));
    }
    attempting("Opening output file", [path], () => {
      files.writeFile(path, [bytes], { mode: (source?.mode ?? 0o666) & 0o777 });
      if (source !== null && preservePermissions) files.setMode(path, source.mode & 0o7777);
      if (source !== null && keepTime) files.setModificationTime(path, source.modified);
    });
  },
);

defun(
  "rename-file",
  [pathArg, pathArg, option],
  "Give FILE the name NEWNAME.",
  (file, newname, okIfAlreadyExists) => {
    const path = destination(file, newname, okIfAlreadyExists);
    attempting("Renaming", [file, path], () => files.rename(withoutFinalSlash(file), path));
  },
);

function link(action: string, target: string, name: string, overwrite: Value, symbolic: boolean): void {
  const path = destination(target, name, overwrite);
  attempting(action, [target, path], () => {
    if (files.fileStatus(path, false) !== null) files.remove(path);
    files.makeLink(target, path, symbolic);
  });
}

defun(
  "add-name-to-file",
  [pathArg, pathArg, option],
  "Make NEWNAME a hard link to FILE.",
  (file, newname, okIfAlreadyExists) => link("Adding new name", file, newname, okIfAlreadyExists, false),
);
defun(
  "make-symbolic-link",
  [text, pathArg, option],
  "Make LINKNAME a symbolic link to TARGET.",
  (target, linkname, okIfAlreadyExists) =>
    link("Making symbolic link", target, linkname, okIfAlreadyExists, true),
);

defcommand(
  "delete-file",
  '"fDelete file: "',
  [arg.string, option],
  "Delete FILENAME, if it exists.",
  (filename, _trash) => {
    const path = pathArg.check(filename), kind = files.fileStatus(path, false)?.kind;
    if (kind === "directory") signal("file-error", str("Removing old name: is a directory"), filename);
    if (kind !== undefined || policy.sandbox !== null) {
      attempting(
        "Removing old name",
        [path],
        () => files.remove(path),
      );
    }
  },
);

function removeTree(path: string): void {
  if (files.fileStatus(path, false)?.kind === "directory") {
    for (const name of files.listDirectory(path)) removeTree(`${path}/${name}`);
  }
  files.remove(path);
}

defun(
  "delete-directory",
  [pathArg, flag, option],
  "Delete DIRECTORY; with RECURSIVE, its contents too.",
  (directory, recursive, _trash) => {
    const path = withoutFinalSlash(directory), kind = files.fileStatus(path, false)?.kind;
    attempting("Removing directory", [path], () => {
      if (kind !== undefined && kind !== "directory") throw new FileFailure("ENOTDIR", "Not a directory");
      if (!recursive) files.remove(path);
      else if (kind !== undefined) removeTree(path);
    });
  },
);

/** Returns whether the directory was there already. */
function makeDirectory(path: string, parents: boolean): boolean {
  if (parents && files.fileKind(path) === "directory") return true;
  const parent = withoutFinalSlash(directoryPart(path));
  if (parents && parent !== path) makeDirectory(parent, true);
  attempting("Creating directory", [path], () => files.makeDirectory(path));
  return false;
}

defun(
  "make-directory",
  [pathArg, flag],
  "Create the directory DIR; with PARENTS, those above it too.",
  (dir, parents) => makeDirectory(withoutFinalSlash(dir), parents),
);

defun(
  "set-file-modes",
  [pathArg, arg.fixnum, option],
  "Set the permission bits of FILENAME to MODE.",
  (filename, mode, _flag) =>
    attempting("Doing chmod", [filename], () => files.setMode(filename, mode & 0o7777)),
);
defun(
  "set-file-times",
  [pathArg, option, option],
  "Set the modification time of FILENAME to TIMESTAMP, or now.",
  (filename, timestamp, _flag) => {
    const time = timestamp === null ? Date.now() : millisecondsOf(timestamp);
    attempting("Setting file times", [filename], () => files.setModificationTime(filename, time));
    return true;
  },
);
defun(
  "default-file-modes",
  [],
  "Return the permission bits that new files may have.",
  () => ~files.creationMask() & 0o777,
);
defun(
  "set-default-file-modes",
  [arg.fixnum],
  "Let new files have only the permission bits MODE.",
  (mode) => void files.creationMask(~mode & 0o777),
);

function temporaryName(prefix: string): string {
  const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  return prefix +
    Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => letters[byte % letters.length]).join("");
}

defun("make-temp-name", [text], "Return PREFIX with a random ending.", (prefix) => temporaryName(prefix));

defun(
  "make-temp-file",
  [text, flag, optional(text), optional(arg.string)],
  "Create a new file, or with DIR-FLAG a directory, and return its name.",
  (prefix, dirFlag, suffix, contents) => {
    const folder = asDirectory(pathArg.check(temporaryDirectory.value));
    const path = pathArg.check(
      intern("expand-file-name").call(str(temporaryName(prefix) + (suffix ?? "")), str(folder)),
    );
    // Under --check, only what lies outside the tree being checked is really made.
    if (!isUnder(path, files.currentDirectory())) policy.temporary.push(path);
    attempting(
      `Creating ${dirFlag ? "directory" : "file"} with prefix`,
      [path.slice(0, -6 - (suffix ?? "").length)],
      () =>
        dirFlag
          ? files.makeDirectory(path, 0o700)
          : files.writeFile(path, [], { mustBeNew: true, mode: 0o600 }),
    );
    if (contents !== null && !dirFlag) intern("write-region").call(contents, null, str(path), null, 0);
    return path;
  },
);
