/** Environment variables, and the settings that are taken from them. */
import { bytesToString, stringToBytes } from "../../editor/file-contents.ts";
import { systemText } from "../../editor/file-errors.ts";
import { environmentVariables } from "../../host/environment.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { asDirectory, home } from "../../runtime/file-names.ts";
import { funcall, isFunction } from "../../runtime/functions.ts";
import { findTail, listToArray } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { isAscii, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, t, type Value } from "../../runtime/values.ts";

const { flag, option, text } = arg;

const processEnvironment = defvar(
  "process-environment",
  null,
  "The environment for subprocesses, each entry NAME=VALUE.",
);
const initialEnvironment = defvar(
  "initial-environment",
  null,
  "The environment that elbatch was started in.",
);
export const execPath = defvar("exec-path", null, "The directories in which programs are looked for.");
const shellFileName = defvar("shell-file-name", str("/bin/sh"), "The shell that runs shell commands.");
export const temporaryDirectory = defvar(
  "temporary-file-directory",
  null,
  "The directory for temporary files.",
);

/** Gives Lisp its view of the environment. */
export function importEnvironment(): void {
  const variables = environmentVariables();
  const entries = Object.entries(variables).map(([name, value]) => str(`${name}=${value}`));
  processEnvironment.value = listFrom(entries);
  initialEnvironment.value = listFrom(entries);
  execPath.value = listFrom((variables.PATH ?? "").split(":").map((directory) => str(directory || ".")));
  shellFileName.value = str(variables.SHELL || "/bin/sh");
  temporaryDirectory.value = str(asDirectory(variables.TMPDIR || "/tmp"));
}

/** The variables of an environment list; an entry without a value hides later ones. */
export function currentEnvironment(entries: Value = processEnvironment.value): Map<string, string | null> {
  const variables = new Map<string, string | null>();
  for (const entry of listToArray(entries)) {
    const [, name, value] = entry instanceof LispString
      ? /^([^=]*)(?:=(.*))?$/s.exec(entry.multibyteText)!
      : [];
    if (name !== undefined && !variables.has(name)) variables.set(name, value ?? null);
  }
  return variables;
}

/** The tail of an environment list that starts with the entry for a variable. */
function entryOf(name: string, entries: Value): Cons | null {
  const isPlain = isAscii(name);
  return findTail(entries, (entry) => {
    if (!(entry instanceof LispString)) return false;
    const text = isPlain ? entry.text : systemText(entry.multibyteText);
    return text.startsWith(name) && (text[name.length] ?? "=") === "=";
  });
}

export function lookUpEnvironment(name: string, entries: Value = processEnvironment.value): string | null {
  const tail = entryOf(name, entries), entry = tail === null ? name : systemText(text.check(tail.car));
  return entry === name ? null : entry.slice(name.length + 1);
}

home.directory = () => lookUpEnvironment("HOME") ?? "/";

/** A variable that is not set vanishes, unless `whenUndefined` keeps it or is a function that gives its text. */
export function substituteVariables(string: string, whenUndefined: Value = null): string {
  return string.replace(/\$(?:\$|([\p{L}\d_]+)|\{([^{}]+)\})/gu, (whole, bare, braced) => {
    const value = whole === "$$" ? "$" : lookUpEnvironment(bare ?? braced);
    if (value !== null || whenUndefined === null) return value ?? "";
    const given = isFunction(whenUndefined) ? funcall(whenUndefined, str(bare ?? braced)) : null;
    return given === null ? whole : text.check(given);
  });
}

defun(
  "getenv-internal",
  [text, option],
  "Like `getenv', in the list ENV if given, where a variable that is marked as unset gives t.",
  (variable, env) =>
    env instanceof Cons
      ? lookUpEnvironment(variable, env) ?? (entryOf(variable, env) && t)
      : lookUpEnvironment(variable),
);
defun(
  "getenv",
  [text, option],
  "Return the value of the environment variable VARIABLE.",
  (variable, _frame) => lookUpEnvironment(variable),
);
defun(
  "substitute-env-vars",
  [text, option],
  "Expand the environment variables in STRING.",
  (string, whenUndefined) => substituteVariables(string, whenUndefined),
);

defcommand(
  "setenv",
  '"sVariable: \\nsValue: "',
  [text, optional(text), flag],
  "Set the environment variable VARIABLE to VALUE, or remove it.",
  (variable, value, substitute) => {
    if (variable.includes("=")) error(`Environment variable name ‘${variable}’ contains ‘=’`);
    if (value !== null && substitute) value = substituteVariables(value);
    if (variable === "TZ") intern("set-time-zone-rule").call(value === null ? null : str(value));
    const encoded = (text: string): LispString => bytesToString(stringToBytes(str(text)));
    const entry = encoded(value === null ? variable : `${variable}=${value}`);
    const tail = entryOf(variable, processEnvironment.value);
    if (tail === null) processEnvironment.value = new Cons(entry, processEnvironment.value);
    else tail.car = entry;
    return value === null ? null : encoded(value);
  },
);

defun(
  "parse-colon-path",
  [arg.any],
  "Return the directories of SEARCH-PATH; nil stands for an empty one.",
  (searchPath) =>
    searchPath instanceof LispString
      ? listFrom(
        substituteVariables(searchPath.multibyteText).split(":").map((directory) =>
          directory === "" ? null : str(asDirectory(directory.replace(/^\/+/, "/")))
        ),
      )
      : null,
);
