/** The signals of the operating system, as Lisp names and describes them. */
import { arg } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { error } from "../../runtime/signals.ts";
import type { Value } from "../../runtime/values.ts";

const SIGNAL_TEXTS: Record<string, string> = {
  SIGHUP: "Hangup",
  SIGINT: "Interrupt",
  SIGQUIT: "Quit",
  SIGILL: "Illegal instruction",
  SIGTRAP: "Trace/breakpoint trap",
  SIGABRT: "Aborted",
  SIGBUS: "Bus error",
  SIGFPE: "Floating point exception",
  SIGKILL: "Killed",
  SIGSEGV: "Segmentation fault",
  SIGPIPE: "Broken pipe",
  SIGALRM: "Alarm clock",
  SIGTERM: "Terminated",
  SIGUSR1: "User defined signal 1",
  SIGUSR2: "User defined signal 2",
  SIGXCPU: "CPU time limit exceeded",
  SIGXFSZ: "File size limit exceeded",
};

/** The signals whose numbers are the same on every system. */
const SIGNALS_BY_NUMBER = "0 HUP INT QUIT ILL TRAP ABRT 7 FPE KILL 10 SEGV 12 PIPE ALRM TERM";

/** The full name of a signal that Lisp gives by number or by name. */
export function signalName(signal: Value): string {
  const name = typeof signal === "number"
    ? SIGNALS_BY_NUMBER.split(" ")[signal]
    : arg.symbol.check(signal).name;
  const full = name?.toUpperCase().replace(/^(?:SIG)?/, "SIG") ?? "";
  const isKnown = full in SIGNAL_TEXTS || /^SIG(?:STOP|TSTP|CONT|WINCH)$/.test(full);
  return isKnown ? full : error(`Undefined signal name ${printToText(signal, false)}`);
}

export function signalText(name: string): string {
  return SIGNAL_TEXTS[name] ?? name;
}
