/** Environment variables, the user and the system. */
import { environmentVariables, identity } from "../../host/environment.ts";
import { orNull } from "../../host/file-policy.ts";
import { readFileBytes } from "../../host/files.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { asDirectory, home } from "../../runtime/file-names.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Float, listFrom, type Value } from "../../runtime/values.ts";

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
export const shellFileName = defvar("shell-file-name", str("/bin/sh"), "The shell that runs shell commands.");
const SYSTEM_TYPES: Record<string, string> = { linux: "gnu/linux", darwin: "darwin", windows: "windows-nt" };
defvar(
  "system-type",
  intern(SYSTEM_TYPES[identity.operatingSystem] ?? "berkeley-unix"),
  "The kind of operating system.",
);
defvar("system-configuration", str(identity.target), "The processor and system that this runs on.");
defvar("system-configuration-options", str(""), "The options that Emacs was built with: none.");
defvar("system-configuration-features", str(""), "The optional parts that Emacs was built with: none.");
defvar("path-separator", str(":"), "What separates the directories of a search path.");
defvar("null-device", str("/dev/null"), "The file that discards what is written to it.");
defvar("invocation-name", str("elbatch"), "The name of this program.");
defvar("user-emacs-directory", str("~/.emacs.d/"), "The directory for a user's own Emacs files.");
defvar("init-file-user", null, "Always nil: no init file is loaded.");
defvar("user-init-file", null, "Always nil: no init file is loaded.");

/** Gives Lisp its view of the environment. */
export function importEnvironment(): void {
  const variables = environmentVariables();
  const entries = Object.entries(variables).map(([name, value]) => str(`${name}=${value}`));
  processEnvironment.value = listFrom(entries);
  initialEnvironment.value = listFrom(entries);
  execPath.value = listFrom((variables.PATH ?? "").split(":").map((directory) => str(directory || ".")));
  if (variables.SHELL) shellFileName.value = str(variables.SHELL);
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

export function lookUpEnvironment(name: string): string | null {
  const entry = listToArray(processEnvironment.value).find((entry) =>
    entry instanceof LispString && entry.text.startsWith(name) && (entry.text[name.length] ?? "=") === "="
  ) as LispString | undefined;
  return entry === undefined || entry.text === name ? null : entry.multibyteText.slice(name.length + 1);
}

home.directory = () => lookUpEnvironment("HOME") ?? "/";

function substituteVariables(string: string): string {
  return string.replace(
    /\$(?:\$|(\w+)|\{([^{}]+)\})/g,
    (whole, bare, braced) => whole === "$$" ? "$" : lookUpEnvironment(bare ?? braced) ?? "",
  );
}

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
  (string, _whenUndefined) => substituteVariables(string),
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
    const entries = listToArray(processEnvironment.value),
      entry = str(value === null ? variable : `${variable}=${value}`);
    const index = entries.findIndex((old) =>
      old instanceof LispString && old.multibyteText.split("=")[0] === variable
    );
    processEnvironment.value = listFrom(index < 0 ? [entry, ...entries] : entries.with(index, entry));
    return value;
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
          directory === "" ? null : str(asDirectory(directory))
        ),
      )
      : null,
);

function accounts(kind: "passwd" | "group"): string[][] {
  const bytes = orNull(() => readFileBytes(`/etc/${kind}`)) ?? new Uint8Array(0);
  return new TextDecoder().decode(bytes).split("\n").filter((line) => line !== "").map((line) =>
    line.split(":")
  );
}

export function accountName(kind: "passwd" | "group", id: number | null): string | null {
  return accounts(kind).find((fields) => fields[2] === `${id}`)?.[0] ?? null;
}

function loginName(): string {
  return lookUpEnvironment("LOGNAME") ?? lookUpEnvironment("USER") ??
    accountName("passwd", identity.userId()) ?? "unknown";
}

defun(
  "user-login-name",
  [optional(arg.natural)],
  "Return the name of this user, or of the one with UID.",
  (uid) => uid === null ? loginName() : accountName("passwd", uid),
);
defun(
  "user-real-login-name",
  [],
  "Return the name of this process's user.",
  () => accountName("passwd", identity.userId()) ?? loginName(),
);
defun("user-full-name", [option], "Return the full name of this user, or of UID.", (uid) => {
  const field = typeof uid === "number" ? 2 : 0,
    key = uid === null ? loginName() : typeof uid === "number" ? `${uid}` : text.check(uid);
  return (uid === null ? lookUpEnvironment("NAME") : null) ??
    accounts("passwd").find((fields) => fields[field] === key)?.[4]?.split(",")[0];
});
defun("group-name", [arg.natural], "Return the name of the group GID.", (gid) => accountName("group", gid));
defun(
  "system-users",
  [],
  "Return the names of the system's users.",
  () => listFrom(accounts("passwd").map(([name]) => str(name!))),
);
defun(
  "system-groups",
  [],
  "Return the names of the system's groups.",
  () => listFrom(accounts("group").map(([name]) => str(name!))),
);
for (const name of ["user-uid", "user-real-uid", "file-user-uid"]) {
  defun(name, [], "Return the number of this user.", () => identity.userId());
}
for (const name of ["group-gid", "group-real-gid", "file-group-gid"]) {
  defun(name, [], "Return the number of this user's group.", () => identity.groupId());
}
defun("system-name", [], "Return the name of this machine.", () => identity.hostName());
defun("emacs-pid", [], "Return the number of this process.", () => identity.processId());
defun(
  "load-average",
  [flag],
  "Return the system's three load averages, in hundredths unless USE-FLOATS.",
  (useFloats) =>
    listFrom(identity.loadAverage().map((load) => useFloats ? new Float(load) : Math.trunc(100 * load))),
);
