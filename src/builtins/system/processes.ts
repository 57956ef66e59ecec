/** Synchronous subprocesses. */
import { defaultDirectory, ensureBuffer } from "../../editor/buffer-list.ts";
import { Buffer, checkRegion, currentBuffer } from "../../editor/buffer.ts";
import {
  codingForRead,
  codingForWrite,
  codingPair,
  lastCodingUsed,
  settingFor,
} from "../../editor/coding/choice.ts";
import { encode } from "../../editor/coding/encode.ts";
import { type Coding, givenSymbol, toCoding } from "../../editor/coding/systems.ts";
import { deleteRange, insertChars } from "../../editor/edit.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { decodeForBuffer } from "../../editor/file-contents.ts";
import { absoluteFileName, attempting, pathArg, systemText } from "../../editor/file-errors.ts";
import { FileFailure } from "../../host/file-policy.ts";
import { fileStatus, isAccessible, readFileBytes, statusOf, writeFile } from "../../host/files.ts";
import { checkMayRun, type Command, runProgram, startDetached } from "../../host/subprocess.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { withoutFinalSlash } from "../../runtime/file-names.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { arg, optional, rest } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, t, type Value } from "../../runtime/values.ts";
import { textBetween } from "../files/writing.ts";
import { currentEnvironment, execPath } from "./environment.ts";
import { signalText } from "./process-signals.ts";

const { any, flag, option, text } = arg;
const fileKeyword = intern(":file");

const defaultCodings = defvar(
  "default-process-coding-system",
  new Cons(intern("utf-8-unix"), intern("utf-8-unix")),
  "The coding systems for a program's output and input.",
);
export const processCodings = defvar(
  "process-coding-system-alist",
  null,
  "Each (REGEXP . CODING): the coding of matching programs; CODING may be a pair, or a function.",
);
const execSuffixes = defvar("exec-suffixes", list(str("")), "The endings to try on a program's name.");

/** The codings of a program's output and of its input. */
export function codingsOfProgram(name: string): [Coding, Coding] {
  const listed = codingPair(
    settingFor(processCodings.value, str(name)),
    list(intern("call-process"), str(name)),
  );
  const pair = listed ?? defaultCodings.value;
  return [toCoding(codingForRead.value ?? car(pair)), toCoding(codingForWrite.value ?? cdr(pair))];
}

/** The file of a program, or why there is none. */
function findProgram(name: string): string | FileFailure {
  let failure = new FileFailure("ENOENT", "No such file or directory");
  for (const directory of name.startsWith("/") ? [null] : listToArray(execPath.value ?? list(null))) {
    for (const suffix of listToArray(execSuffixes.value)) {
      const path = absoluteFileName(name + text.check(suffix), directory), status = fileStatus(path);
      if (status === null) continue;
      if (status.kind === "directory") failure = new FileFailure("EISDIR", "Is a directory");
      else if (isAccessible(path, "execute", status)) return path;
      else failure = new FileFailure("EACCES", "Permission denied");
    }
  }
  return failure;
}

defun(
  "executable-find",
  [text, option],
  "Return the file of the program COMMAND, from `exec-path'.",
  (command, _remote) => {
    const found = findProgram(command);
    return found instanceof FileFailure ? null : found;
  },
);

/** A text as a program is given it: up to any NUL, as the system would cut it. */
function forProgram(argument: string): string {
  const word = systemText(argument).split("\0")[0]!;
  return word.isWellFormed()
    ? word
    : error("A program cannot be given bytes that are not UTF-8", str(argument));
}

/** How to run a program from the current buffer. */
export function commandFor(name: string, args: readonly string[]): Command {
  attempting("Running program", [name], checkMayRun);
  const directory = pathArg.check(defaultDirectory.value ?? str("~"));
  attempting("Setting current directory", [directory], () => statusOf(`${directory}/.`));
  const program = attempting("Searching for program", [name], () => {
    const found = findProgram(systemText(name));
    if (found instanceof FileFailure) throw found;
    return found;
  });
  const environment: Record<string, string> = {};
  for (const [variable, value] of currentEnvironment()) {
    if (value === null || variable === "") continue;
    environment[variable] = variable === "PWD" ? withoutFinalSlash(directory) : forProgram(value);
  }
  return { program, args: args.map(forProgram), directory, environment };
}

/** What a program makes of some bytes; null if it fails. */
export function filterThrough(name: string, args: readonly string[], input: Uint8Array): Uint8Array | null {
  const command = commandFor(name, args);
  const { status, output } = attempting("Running program", [name], () => runProgram(command, input, false));
  return status === 0 ? output : null;
}

type Receiver = (bytes: Uint8Array) => void;

/** Empties the file at once, so that a program is not run if its output would be lost. */
function fileReceiver(name: Value, action: string): Receiver {
  const path = pathArg.check(name);
  const store: Receiver = (bytes) => attempting(action, [path], () => writeFile(path, [bytes]));
  store(new Uint8Array(0));
  return store;
}

function outputReceiver(target: Value, coding: Coding): Receiver | null {
  if (carSafe(target) === fileKeyword) return fileReceiver(car(cdr(target)), "Opening process output file");
  if (target === null || typeof target === "number") return null;
  const named = target === t ? currentBuffer() : target;
  const buffer = named instanceof Buffer ? named : ensureBuffer(text.check(named));
  if (!buffer.live) error("Selecting deleted buffer");
  return (bytes) =>
    withBuffer(buffer, () => {
      const decoded = decodeForBuffer(bytes, coding);
      lastCodingUsed.value = givenSymbol(decoded.coding);
      insertChars(decoded.chars);
    });
}

/** `destination` is where the output goes, or a list of that and where errors go. */
function callProcess(name: string, input: Uint8Array | null, destination: Value, args: string[]): Value {
  const split = destination instanceof Cons && destination.car !== fileKeyword;
  const output = split ? destination.car : destination,
    errors = split && destination.cdr instanceof Cons ? car(destination.cdr) : t;
  const command = commandFor(name, args);
  const takeOutput = outputReceiver(output, codingsOfProgram(name)[0]);
  const takeErrors = errors === null || errors === t ? null : fileReceiver(errors, "Cannot redirect stderr");
  return attempting("Running program", [command.program], () => {
    if (typeof output === "number" && input === null && takeErrors === null) {
      return startDetached(command), null;
    }
    const outcome = runProgram(command, input, errors === t && takeOutput !== null);
    takeOutput?.(outcome.output);
    takeErrors?.(outcome.errors);
    if (typeof output === "number") return null;
    return typeof outcome.status === "number" ? outcome.status : str(signalText(outcome.status));
  });
}

defun(
  "call-process",
  [text, optional(pathArg), option, option, rest(text)],
  "Run PROGRAM with ARGS on INFILE, send its output to DESTINATION, and return its status.",
  (program, infile, destination, _display, args) => {
    const input = infile === null
      ? null
      : attempting("Opening process input file", [infile], () => readFileBytes(infile));
    return callProcess(program, input, destination, args);
  },
);
defalias("process-file", "call-process");

defun(
  "call-process-region",
  [any, any, text, flag, option, option, rest(text)],
  "Like `call-process', with the text from START to END as the input; DELETE removes it.",
  (start, end, program, delete_, buffer, _display, args) => {
    const input = encode(textBetween(start, end), codingsOfProgram(program)[1]), source = currentBuffer();
    if (delete_ && !(start instanceof LispString)) {
      if (start === null) source.restrict(1, source.end);
      deleteRange(...checkRegion(start ?? 1, start === null ? source.end : end));
    }
    return callProcess(program, input, buffer, args);
  },
);
