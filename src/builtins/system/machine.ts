/** The machine, and where elbatch is installed on it. */
import { identity } from "../../host/environment.ts";
import { installRoot } from "../../host/install.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Float, listFrom } from "../../runtime/values.ts";

const { flag, option } = arg;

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
const installFolder = decodeURIComponent(installRoot.pathname);
defvar(
  "invocation-directory",
  str(`${installFolder}bin/`),
  "The directory that holds the command `elbatch'.",
);
defvar("exec-directory", str(`${installFolder}bin/`), "The directory of elbatch's own programs.");
defvar("data-directory", str(installFolder), "The directory that elbatch is installed in.");
defvar("init-file-user", null, "Always nil: no init file is loaded.");
defvar("user-init-file", null, "Always nil: no init file is loaded.");

defun("system-name", [], "Return the name of this machine.", () => identity.hostName());
defun(
  "num-processors",
  [option],
  "Return how many processors there are.",
  (_query) => navigator.hardwareConcurrency,
);
defun("emacs-pid", [], "Return the number of this process.", () => identity.processId());
defun(
  "load-average",
  [flag],
  "Return the system's three load averages, in hundredths unless USE-FLOATS.",
  (useFloats) =>
    listFrom(
      (identity.loadAverage() ?? error("The load average is not available")).map((load) =>
        useFloats ? new Float(load) : Math.trunc(100 * load)
      ),
    ),
);
