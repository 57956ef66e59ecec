/** File names. */
import { bufferFileName } from "../../editor/buffer-list.ts";
import { absoluteFileName, attempting, pathArg, systemText } from "../../editor/file-errors.ts";
import { defoperation, findHandler, matchPosition, nameArg } from "../../editor/file-handlers.ts";
import { checkRead, orNull, resolveLinks } from "../../host/file-policy.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defun, defvar } from "../../runtime/define.ts";
import {
  asDirectory,
  baseName,
  directoryPart,
  home,
  isAbsoluteName,
  withoutFinalSlash,
} from "../../runtime/file-names.ts";
import { car, cdr, listToArray } from "../../runtime/lists.ts";
import { arg, nullable, optional } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, t } from "../../runtime/values.ts";
import { substituteVariables } from "../system/environment.ts";

const { flag, option, text } = arg;

const abbreviations = defvar(
  "directory-abbrev-alist",
  null,
  "Each (REGEXP . TEXT): what `abbreviate-file-name' puts in place of a directory.",
);

defun(
  "find-file-name-handler",
  [arg.string, arg.any],
  "Return the function of `file-name-handler-alist' that does OPERATION on FILENAME, or nil.",
  (filename, operation) => findHandler(() => filename, operation),
);

defoperation(
  "expand-file-name",
  [nameArg, option],
  "Make NAME absolute, against DEFAULT-DIRECTORY if given.",
  (name, defaultDirectory) =>
    absoluteFileName(
      name,
      defaultDirectory instanceof LispString || defaultDirectory === null ? defaultDirectory : str("/"),
    ),
);
defoperation(
  "file-name-directory",
  [nameArg],
  "Return the directory part of FILENAME, or nil.",
  (filename) => directoryPart(filename) || null,
);
defoperation(
  "file-name-nondirectory",
  [nameArg],
  "Return FILENAME without its directory.",
  (filename) => baseName(filename),
);
defoperation(
  "file-name-as-directory",
  [nameArg],
  "Return FILE with a final slash.",
  (file) => asDirectory(file),
);
defoperation(
  "directory-file-name",
  [nameArg],
  "Return DIRECTORY without its final slashes.",
  (directory) => withoutFinalSlash(directory),
);
defun("directory-name-p", [text], "Return t if NAME ends in a slash.", (name) => name.endsWith("/"));
defun(
  "file-name-absolute-p",
  [text],
  "Return t if FILENAME starts at the root or at home.",
  (filename) => isAbsoluteName(filename),
);

defun(
  "file-name-concat",
  [nullable(text), arg.rest],
  "Join DIRECTORY and COMPONENTS with slashes.",
  (directory, components) =>
    [directory ?? "", ...components.map((part) => part === null ? "" : text.check(part))]
      .filter((part) => part !== "")
      .reduce((path, part) => path === "" ? part : asDirectory(path) + part, ""),
);

defun(
  "file-name-split",
  [text],
  "Return the components of FILENAME.",
  (filename) => {
    const parts = filename === "" ? [] : filename === "/" ? ["", "", ""] : filename.split(/\/+/);
    // Exactly two slashes are a root of their own.
    return listFrom((/^\/\/[^/]/.test(filename) ? parts.with(0, "/") : parts).map(str));
  },
);

function withoutVersion(name: string): string {
  return !name.endsWith("~") ? name : name.replace(/(?:\.~[-\w:#@^.]+(?:~\d+)?)?~$/, "");
}

/** The index of the period before a name's extension, or -1. */
function extensionStart(name: string): number {
  const period = name.lastIndexOf(".");
  return period > name.lastIndexOf("/") + 1 ? period : -1;
}

export function withoutExtension(name: string): string {
  const plain = withoutVersion(name), period = extensionStart(plain);
  return period < 0 ? name : plain.slice(0, period);
}

defoperation(
  "file-name-sans-versions",
  [nameArg, flag],
  "Return NAME without a backup suffix.",
  (name, keepBackupVersion) => keepBackupVersion ? name : withoutVersion(name),
);
defun(
  "file-name-sans-extension",
  [text],
  "Return FILENAME without its last extension.",
  (filename) => withoutExtension(filename),
);
defun(
  "file-name-base",
  [option],
  "Return FILENAME without its directory and last extension.",
  (filename) => withoutExtension(baseName(text.check(filename ?? bufferFileName.value))),
);

defun(
  "file-name-extension",
  [text, flag],
  "Return the last extension of FILENAME; with PERIOD, including that.",
  (filename, period) => {
    const plain = withoutVersion(filename), start = extensionStart(plain);
    return start < 0 ? (period ? "" : null) : plain.slice(period ? start : start + 1);
  },
);

defun(
  "file-name-with-extension",
  [text, text],
  "Return FILENAME with EXTENSION in place of its own.",
  (filename, extension) => {
    if (filename === "") error("Empty filename");
    if (/^\.?$/.test(extension)) error(`Malformed extension: ${extension}`);
    if (filename.endsWith("/")) error(`Filename is a directory: ${filename}`);
    return `${withoutExtension(filename)}.${extension.replace(/^\./, "")}`;
  },
);

defun(
  "file-relative-name",
  [text, optional(arg.string)],
  "Return FILENAME relative to DIRECTORY.",
  (filename, directory) => {
    const path = absoluteFileName(filename), from = asDirectory(absoluteFileName(".", directory));
    let shared = from;
    while (!asDirectory(path).startsWith(shared)) shared = directoryPart(withoutFinalSlash(shared));
    const ups = "../".repeat(from.slice(shared.length).split("/").length - 1);
    if (path.length < shared.length) return ups === "" ? "." : withoutFinalSlash(ups);
    return ups + path.slice(shared.length) || "./";
  },
);

export function abbreviated(name: string): string {
  for (const entry of listToArray(abbreviations.value)) {
    const regexp = arg.string.check(car(entry));
    if (matchPosition(regexp, str(name)) < 0) continue;
    const end = scoped(() => {
      services.saveMatchData();
      intern("string-match").call(regexp, str(name));
      return intern("substring").call(str(name), intern("match-end").call(0));
    });
    name = text.check(cdr(entry)) + text.check(end);
  }
  const directory = withoutFinalSlash(home.directory());
  return directory.length > 1 && asDirectory(name).startsWith(`${directory}/`)
    ? `~${name.slice(directory.length)}`
    : name;
}

defoperation(
  "abbreviate-file-name",
  [nameArg],
  "Return FILENAME with the home directory written as ~.",
  (filename) => abbreviated(filename),
);

/** A name that starts afresh in the middle, at a second slash or a home directory, loses what came before. */
function fromLastRoot(name: string): string {
  for (let slash = name.length - 2; slash >= 0; slash--) {
    if (name[slash] === "/" && isAbsoluteName(name.slice(slash + 1))) return name.slice(slash + 1);
  }
  return name;
}

defoperation(
  "substitute-in-file-name",
  [nameArg],
  "Expand the environment variables in FILENAME.",
  (filename) =>
    filename.startsWith("/:") ? filename : fromLastRoot(substituteVariables(fromLastRoot(filename), t)),
);

defoperation(
  "file-truename",
  [nameArg, option, option],
  "Return FILENAME with every symbolic link resolved.",
  (filename, _counter, _prevDirs) => {
    // A `..` follows the link before it, so only the start of the name may be expanded.
    const [, start, rest] = /^(\/|~[^/]*|)(.*)$/s.exec(systemText(filename))!;
    const path = rest === ""
      ? pathArg.check(str(start!))
      : asDirectory(pathArg.check(str(start!))) + rest!.replace(/^\/+/, "");
    attempting("Resolving links", [path], () => checkRead(path));
    const real = orNull(() => resolveLinks(path)) ?? error(`Apparent cycle of symbolic links for ${path}`);
    return path.endsWith("/") ? asDirectory(real) : real;
  },
);
