/** Making, copying, renaming and deleting files. */
import { readInput } from "../../editor/file-contents.ts";
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { defoperation, nameArg } from "../../editor/file-handlers.ts";
import { FileFailure, isUnder, orNull, policy, resolveLinks } from "../../host/file-policy.ts";
import * as files from "../../host/files.ts";
import { defun } from "../../runtime/define.ts";
import { asDirectory, baseName, directoryPart, withoutFinalSlash } from "../../runtime/file-names.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t, type Value } from "../../runtime/values.ts";
import { temporaryDirectory } from "../system/environment.ts";
import { millisecondsOf } from "./attributes.ts";

const { flag, option, text } = arg;

/** Where a file goes: into `newName` if that names a directory. Refuses to replace one unless `overwrite` allows. */
function destination(source: string, newName: string, overwrite: Value): string {
  const path = newName.endsWith("/") ? newName + baseName(withoutFinalSlash(source)) : newName;
  const refuses = overwrite === null || typeof overwrite === "number";
  if (refuses && files.fileStatus(path, false) !== null) {
    signal("file-already-exists", str("File already exists"), str(path));
  }
  return path;
}

defoperation(
  "copy-file",
  [pathArg, pathArg, option, flag, flag, flag],
  "Copy FILE to NEWNAME.",
  (file, newname, okIfAlreadyExists, keepTime, preserveUidGid, preservePermissions) => {
    const source = attempting("Opening input file", [file], () => files.statusOf(file));
    if (source.kind !== "file") {
      const reason = source.kind === "directory" ? "Is a directory" : "Invalid argument";
      signal("file-error", str("Non-regular file"), str(reason), str(file));
    }
    const path = destination(file, newname, okIfAlreadyExists), old = files.fileStatus(path);
    if (old !== null && old.inode !== 0 && old.inode === source.inode && old.device === source.device) {
      signal("file-error", str("Input and output files are the same"), str("Success"), str(file), str(path));
    }
    const bytes = readInput(file);
    attempting("Opening output file", [path], () => {
      files.writeFile(path, [bytes], { mode: source.mode & 0o777 });
      if (preserveUidGid) orNull(() => files.setOwner(path, source.uid, source.gid));
      if (preservePermissions) files.setMode(path, source.mode & 0o7777);
      if (keepTime) files.setModificationTime(path, source.modified);
    });
  },
).interactive = '"fCopy file: \\nGCopy to: \\np\\nP"';

defoperation(
  "rename-file",
  [pathArg, pathArg, option],
  "Give FILE the name NEWNAME.",
  (file, newname, okIfAlreadyExists) => {
    // A missing file is the first complaint, before any about the new name.
    const path = destination(file, newname, files.fileStatus(file, false) === null ? t : okIfAlreadyExists);
    attempting("Renaming", [file, path], () => files.rename(withoutFinalSlash(file), path));
  },
).interactive = '"fRename file: \\nGNew name: \\np"';

function link(action: string, target: string, name: string, overwrite: Value, symbolic: boolean): void {
  const path = destination(target, name, overwrite);
  attempting(action, [target, path], () => {
    if (!symbolic) files.statusOf(target, false);
    const kind = files.fileStatus(path, false)?.kind;
    if (kind === "directory") signal("file-already-exists", str("File exists"), str(target), str(path));
    if (symbolic || path !== target) files.makeLink(target, path, symbolic);
  });
}

defoperation(
  "add-name-to-file",
  [pathArg, pathArg, option],
  "Make NEWNAME a hard link to FILE.",
  (file, newname, okIfAlreadyExists) => link("Adding new name", file, newname, okIfAlreadyExists, false),
).interactive = '"fLink to file: \\nGName of the link: \\np"';
defoperation(
  "make-symbolic-link",
  [text, pathArg, option],
  "Make LINKNAME a symbolic link to TARGET.",
  (target, linkname, okIfAlreadyExists) =>
    link("Making symbolic link", target, linkname, okIfAlreadyExists, true),
).interactive = '"FLink to file: \\nGName of the link: \\np"';

/** Removes what may not be there. */
function removeIfPresent(path: string): void {
  try {
    files.remove(path);
  } catch (failure) {
    if (!(failure instanceof FileFailure) || failure.code !== "ENOENT") throw failure;
  }
}

defoperation("delete-file", [nameArg, option], "Delete FILENAME, if it exists.", (filename, _trash) => {
  const path = pathArg.check(str(filename));
  if (files.fileStatus(path, false)?.kind === "directory") {
    signal("file-error", str("Removing old name: is a directory"), str(filename));
  }
  attempting("Removing old name", [path], () => removeIfPresent(path));
}).interactive = '"fDelete file: "';

function removeTree(path: string): void {
  if (files.fileStatus(path, false)?.kind === "directory") {
    for (const name of files.listDirectory(path)) removeTree(`${path}/${name}`);
  }
  files.remove(path);
}

defoperation(
  "delete-directory",
  [pathArg, flag, option],
  "Delete DIRECTORY; with RECURSIVE, its contents too.",
  (directory, recursive, _trash) => {
    const path = withoutFinalSlash(directory), kind = files.fileStatus(path, false)?.kind;
    attempting(recursive && kind === "file" ? "Opening directory" : "Removing directory", [path], () => {
      if (kind !== undefined && kind !== "directory") throw new FileFailure("ENOTDIR", "Not a directory");
      if (!recursive) files.remove(path);
      else if (kind !== undefined) removeTree(path);
    });
  },
).interactive = '"DDelete directory: "';

/** Returns whether the directory was there already. */
function makeDirectory(path: string, parents: boolean): boolean {
  if (parents && files.fileKind(path) === "directory") return true;
  const parent = withoutFinalSlash(directoryPart(path));
  if (parents && parent !== path) makeDirectory(parent, true);
  attempting("Creating directory", [path], () => files.makeDirectory(path));
  return false;
}

defoperation(
  "make-directory",
  [pathArg, flag],
  "Create the directory DIR; with PARENTS, those above it too.",
  (dir, parents) => makeDirectory(withoutFinalSlash(dir), parents),
).interactive = '"FMake directory: \\np"';

/** With the flag `nofollow` a change is meant for a link itself, which cannot be changed. */
function refuseLink(path: string, noFollow: Value): void {
  if (noFollow !== null && files.readLink(path) !== null) {
    throw new FileFailure("ENOTSUP", "Operation not supported");
  }
}

defoperation(
  "set-file-modes",
  [pathArg, arg.fixnum, option],
  "Set the permission bits of FILENAME to MODE.",
  (filename, mode, flag) =>
    attempting("Doing chmod", [filename], () => {
      refuseLink(filename, flag);
      files.setMode(filename, mode & 0o7777);
    }),
).interactive = '(let ((file (read-file-name "File: "))) (list file (read-file-modes nil file)))';
defoperation(
  "set-file-times",
  [pathArg, option, option],
  "Set the modification time of FILENAME to TIMESTAMP, or now.",
  (filename, timestamp, flag) => {
    const time = millisecondsOf(timestamp);
    attempting("Setting file times", [filename], () => {
      refuseLink(filename, flag);
      files.setModificationTime(filename, time);
    });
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

const RANDOM_LETTERS = 6;

function temporaryName(prefix: string): string {
  const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  return prefix +
    Array.from(
      crypto.getRandomValues(new Uint8Array(RANDOM_LETTERS)),
      (byte) => letters[byte % letters.length],
    ).join("");
}

/** Programs may need a temporary file, so under `--check` one is really made, unless it is among the user's own. */
function exemptFromPreview(path: string, temporaryFolder: string): void {
  orNull(() => {
    const real = resolveLinks(path),
      isTemporary = directoryPart(real) === asDirectory(resolveLinks(temporaryFolder));
    if (isTemporary && !isUnder(real, files.currentDirectory())) policy.temporary.push(real);
  });
}

defun("make-temp-name", [text], "Return PREFIX with a random ending.", (prefix) => temporaryName(prefix));

defun(
  "make-temp-file",
  [text, flag, optional(text), option],
  "Create a new file, or with DIR-FLAG a directory, and return its name.",
  (prefix, dirFlag, suffix, contents) => {
    const folder = asDirectory(pathArg.check(temporaryDirectory.value));
    const path = pathArg.check(
      intern("expand-file-name").call(str(temporaryName(prefix) + (suffix ?? "")), str(folder)),
    );
    if (policy.held !== null) exemptFromPreview(path, folder);
    attempting(
      `Creating ${dirFlag ? "directory" : "file"} with prefix`,
      [path.slice(0, -RANDOM_LETTERS - (suffix ?? "").length)],
      () =>
        dirFlag
          ? files.makeDirectory(path, 0o700)
          : files.writeFile(path, [], { mustBeNew: true, mode: 0o600 }),
    );
    if (contents instanceof LispString && !dirFlag) {
      intern("write-region").call(contents, null, str(path), null, 0);
    }
    return path;
  },
);
