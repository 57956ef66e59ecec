/** File names. */
import { absoluteFileName, attempting, pathArg } from "../../editor/file-errors.ts";
import { checkRead, resolveLinks } from "../../host/file-policy.ts";
import { defun } from "../../runtime/define.ts";
import {
  asDirectory,
  baseName,
  directoryPart,
  home,
  isAbsoluteName,
  withoutFinalSlash,
} from "../../runtime/file-names.ts";
import { arg, nullable, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { listFrom } from "../../runtime/values.ts";
import { lookUpEnvironment } from "../system/environment.ts";

const { flag, option, text } = arg;

defun(
  "expand-file-name",
  [text, option],
  "Make NAME absolute, against DEFAULT-DIRECTORY if given.",
  (name, defaultDirectory) =>
    absoluteFileName(
      name,
      defaultDirectory instanceof LispString || defaultDirectory === null ? defaultDirectory : str("/"),
    ),
);
defun(
  "file-name-directory",
  [text],
  "Return the directory part of FILENAME, or nil.",
  (filename) => directoryPart(filename) || null,
);
defun(
  "file-name-nondirectory",
  [text],
  "Return FILENAME without its directory.",
  (filename) => baseName(filename),
);
defun("file-name-as-directory", [text], "Return FILE with a final slash.", (file) => asDirectory(file));
defun(
  "directory-file-name",
  [text],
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
  (filename) => listFrom(filename === "" ? [] : filename.split(/\/+/).map(str)),
);

function withoutVersion(name: string): string {
  return name.replace(/(?:\.~[-\w:#@^.]+(?:~\d+)?)?~$/, "");
}

/** The index of the period before a name's extension, or -1. */
function extensionStart(name: string): number {
  const period = name.lastIndexOf(".");
  return period > name.lastIndexOf("/") + 1 ? period : -1;
}

function withoutExtension(name: string): string {
  const plain = withoutVersion(name), period = extensionStart(plain);
  return period < 0 ? name : plain.slice(0, period);
}

defun(
  "file-name-sans-versions",
  [text, flag],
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
  [text],
  "Return FILENAME without its directory and last extension.",
  (filename) => withoutExtension(baseName(filename)),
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

defun("abbreviate-file-name", [text], "Return FILENAME with the home directory written as ~.", (filename) => {
  const directory = withoutFinalSlash(home.directory());
  return directory !== "/" && asDirectory(filename).startsWith(`${directory}/`)
    ? `~${filename.slice(directory.length)}`
    : filename;
});

/** A name that starts afresh in the middle, at a second slash or a tilde, loses what came before. */
function fromLastRoot(name: string): string {
  return name.replace(/^.*\/(?=\/|~(?:\/|$))/s, "");
}

defun(
  "substitute-in-file-name",
  [text],
  "Expand the environment variables in FILENAME.",
  (filename) =>
    fromLastRoot(
      fromLastRoot(filename).replace(
        /\$(?:\$|(\w+)|\{([^{}]+)\})/g,
        (whole, bare, braced) => whole === "$$" ? "$" : lookUpEnvironment(bare ?? braced) ?? whole,
      ),
    ),
);

defun(
  "file-truename",
  [text, option, option],
  "Return FILENAME with every symbolic link resolved.",
  (filename, _counter, _prevDirs) => {
    const path = filename.startsWith("/")
      ? filename
      : asDirectory(pathArg.check(str(isAbsoluteName(filename) ? "~" : "."))) + filename.replace(/^~/, "");
    const real = attempting("Resolving links", [path], () => resolveLinks(checkRead(path)));
    return path.endsWith("/") ? asDirectory(real) : real;
  },
);
