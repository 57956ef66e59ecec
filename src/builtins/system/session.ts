/** The program's arguments, its identity and its end. */
import { discardUnwinders } from "../../runtime/bindings.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { errorMessageText } from "../../runtime/errors.ts";
import { funcall } from "../../runtime/functions.ts";
import { someHookFunction } from "../../runtime/hooks.ts";
import { arg } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { services } from "../../runtime/services.ts";
import { conditionCase } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t } from "../../runtime/values.ts";
import { redirectOf } from "../../runtime/variables.ts";

defvar("emacs-version", str("30.1"), "The version of Emacs whose behaviour elbatch follows.");
defvar("emacs-major-version", 30, "The major part of `emacs-version'.");
defvar("emacs-minor-version", 1, "The minor part of `emacs-version'.");
defvar("noninteractive", t, "Non-nil when there is no user at a terminal, which is always.", {
  check: "boolean",
});
defvar("elbatch--per-file", null, "Non-nil when the script runs once for each file.");

export const commandLineArgs = defvar(
  "command-line-args",
  null,
  "The command line, without the options that only set things up.",
);
export const argumentsLeft = defvar(
  "command-line-args-left",
  null,
  "The arguments that have not been handled yet.",
);
redirectOf(defvar("argv", null, "Another name of `command-line-args-left'.", { shadowable: true }).symbol)
  .alias = argumentsLeft.symbol;
intern("argv").redirect!.defaultCell.value = undefined;
export const currentArgument = defvar("argi", null, "The argument that is being handled.", {
  shadowable: true,
});
export const switchAlist = defvar("command-switch-alist", null, "Further options, each (OPTION . FUNCTION).");
export const argumentFunctions = defvar(
  "command-line-functions",
  null,
  "Functions that may handle an unknown argument.",
);
export const startDirectory = defvar(
  "command-line-default-directory",
  null,
  "The directory that file arguments are relative to.",
);
defvar("command-line-processed", t, "Non-nil once the handling of the command line has begun.");
export const backtraceOnError = defvar(
  "backtrace-on-error-noninteractive",
  t,
  "Nil makes an uncaught error print only its message.",
);

const exitHook = defvar("kill-emacs-hook", null, "Functions to call when the run ends.");
defvar(
  "kill-emacs-query-functions",
  null,
  "Functions that may refuse an interactive exit; `kill-emacs' ignores them.",
);

/** Thrown to end the run. It is no `Error`, so no Lisp handler sees it. */
export class Exit {
  constructor(readonly status: number) {}
}

let exiting = false;

/** Runs `kill-emacs-hook`, once; an error in it is only reported. */
export function runExitHook(): void {
  if (exiting) return;
  exiting = true;
  someHookFunction(exitHook.symbol, (hookFunction) => {
    conditionCase(intern("error"), () => void funcall(hookFunction), (failure) => {
      services.message(
        `Error in kill-emacs-hook (${printToText(hookFunction, true)}): ${errorMessageText(failure)}`,
      );
    });
    return false;
  });
}

defun(
  "kill-emacs",
  [arg.option, arg.option],
  "Run `kill-emacs-hook' and exit, with STATUS if it is an integer.",
  (status, _restart) => {
    runExitHook();
    discardUnwinders();
    throw new Exit(typeof status === "number" ? status & 0xff : 0);
  },
).interactive = '"P"';
