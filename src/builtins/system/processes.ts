/** Synchronous subprocesses. */
import { defaultDirectory, ensureBuffer } from "../../editor/buffer-list.ts";
import { Buffer, checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { codingForRead, codingForWrite, lastCodingUsed } from "../../editor/coding/choice.ts";
import { encode } from "../../editor/coding/encode.ts";
import { codingSymbol, toCoding } from "../../editor/coding/systems.ts";
import { deleteRange, insertChars } from "../../editor/edit.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { decodeForBuffer } from "../../editor/file-contents.ts";
import { absoluteFileName, attempting, pathArg, signalFileError } from "../../editor/file-errors.ts";
import { FileFailure } from "../../host/file-policy.ts";
import { fileKind, fileStatus, readFileBytes, writeFile } from "../../host/files.ts";
import { checkMayRun, runProgram } from "../../host/subprocess.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { withoutFinalSlash } from "../../runtime/file-names.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { arg, optional, rest } from "../../runtime/parameters.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, t, type Value } from "../../runtime/values.ts";
import { textBetween } from "../files/reading.ts";
import { currentEnvironment, execPath } from "./environment.ts";

const { any, flag, option, text } = arg;
const fileKeyword = intern(":file");

const defaultCodings = defvar(
  "default-process-coding-system",
  new Cons(intern("utf-8-unix"), intern("utf-8-unix")),
  "The coding systems for a program's output and input.",
);
const execSuffixes = defvar("exec-suffixes", list(str("")), "The endings to try on a program's name.");

const SIGNAL_TEXTS: Record<string, string> = {
  SIGHUP: "Hangup",
  SIGINT: "Interrupt",
  SIGQUIT: "Quit",
  SIGABRT: "Aborted",
  SIGKILL: "Killed",
  SIGSEGV: "Segmentation fault",
  SIGPIPE: "Broken pipe",
  SIGALRM: "Alarm clock",
  SIGTERM: "Terminated",
  SIGUSR1: "User defined signal 1",
  SIGUSR2: "User defined signal 2",
};

function findProgram(name: string): string | undefined {
  const suffixes = listToArray(execSuffixes.value).map(text.check);
  return (name.startsWith("/") ? [null] : listToArray(execPath.value))
    .flatMap((directory) => suffixes.map((suffix) => absoluteFileName(name + suffix, directory)))
    .find((path) => {
      const status = fileStatus(path);
      return status?.kind === "file" && (status.mode & 0o111) !== 0;
    });
}

defun(
  "executable-find",
  [text, option],
  "Return the file of the program COMMAND, from `exec-path'.",
  (command, _remote) => findProgram(command),
);

function missing(action: string, name: string): never {
  signalFileError(new FileFailure("ENOENT", "No such file or directory"), action, name);
}

function store(name: Value, bytes: Uint8Array): void {
  const path = pathArg.check(name);
  attempting("Opening process output file", [path], () => writeFile(path, [bytes]));
}

function deliver(bytes: Uint8Array, target: Value): void {
  if (carSafe(target) === fileKeyword) return store(car(cdr(target)), bytes);
  if (target === null || typeof target === "number") return;
  withBuffer(
    target === t ? currentBuffer() : target instanceof Buffer ? target : ensureBuffer(text.check(target)),
    () => {
      const { chars, coding } = decodeForBuffer(
        bytes,
        toCoding(codingForRead.value ?? car(defaultCodings.value)),
      );
      lastCodingUsed.value = codingSymbol(coding);
      insertChars(chars);
    },
  );
}

/** `destination` is where the output goes, or a list of that and where errors go. */
function callProcess(name: string, input: Uint8Array | null, destination: Value, args: string[]): Value {
  attempting("Running program", [name], checkMayRun);
  const split = destination instanceof Cons && destination.car !== fileKeyword;
  const output = split ? destination.car : destination,
    errors = split && destination.cdr !== null ? car(destination.cdr) : t;
  const directory = pathArg.check(defaultDirectory.value);
  if (fileKind(directory) !== "directory") missing("Setting current directory", directory);
  const program = findProgram(name) ?? missing("Searching for program", name);
  const variables = [...currentEnvironment().set("PWD", withoutFinalSlash(directory))].filter(([, value]) =>
    value !== null
  );
  const environment = Object.fromEntries(variables) as Record<string, string>;
  const outcome = attempting(
    "Running program",
    [program],
    () => runProgram({ program, args, directory, environment, input, mergeErrors: errors === t }),
  );
  deliver(outcome.output, output);
  if (errors instanceof LispString) store(errors, outcome.errors);
  if (typeof output === "number") return null;
  return typeof outcome.status === "number"
    ? outcome.status
    : str(SIGNAL_TEXTS[outcome.status] ?? outcome.status);
}

defun(
  "call-process",
  [text, optional(pathArg), option, option, rest(text)],
  "Run PROGRAM with ARGS on INFILE, send its output to DESTINATION, and return its status.",
  (program, infile, destination, _display, args) =>
    callProcess(
      program,
      infile === null
        ? null
        : attempting("Opening process input file", [infile], () => readFileBytes(infile)),
      destination,
      args,
    ),
);
defalias("process-file", "call-process");

defun(
  "call-process-region",
  [any, any, text, flag, option, option, rest(text)],
  "Like `call-process', with the text from START to END as the input; DELETE removes it.",
  (start, end, program, delete_, buffer, _display, args) => {
    const input = encode(
      textBetween(start, end),
      toCoding(codingForWrite.value ?? cdr(defaultCodings.value)),
    );
    if (delete_ && !(start instanceof LispString)) {
      deleteRange(...checkRegion(start ?? currentBuffer().begv, start === null ? currentBuffer().zv : end));
    }
    return callProcess(program, input, buffer, args);
  },
);
