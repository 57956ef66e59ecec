/** The primitives under `lisp/system/process.el`, which keeps all that a process object holds. */
import { bytesToString, stringToBytes } from "../../editor/file-contents.ts";
import { attempting } from "../../editor/file-errors.ts";
import { givenSymbol } from "../../editor/coding/systems.ts";
import { feedChild, isChildRunning, nextChildEvent, signalChild, startChild } from "../../host/children.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, instance, nullable } from "../../runtime/parameters.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, LispObject, list, type Value } from "../../runtime/values.ts";
import { signalName, signalText } from "./process-signals.ts";
import { codingsOfProgram, commandFor } from "./processes.ts";

const { any, fixnum, text } = arg;

class Process extends LispObject {
  constructor(readonly name: LispString, readonly state: Value) {
    super();
  }

  get typeName(): string {
    return "process";
  }

  override describe(): string {
    return `process ${this.name.multibyteText}`;
  }
}

defvar("process--running", null, "Each (ID . PROCESS) whose program has not ended.");

/** The status of a program that a signal ended is this plus the signal's number. */
const SIGNAL_STATUS_BASE = 128;

const processArg = instance(Process, "processp");

defun("processp", [any], "Return t if OBJECT is a process.", (object) => object instanceof Process);
defun("process-name", [processArg], "Return the name of PROCESS.", (process) => process.name);
defun(
  "process--wrap",
  [arg.string, any],
  "Return a process called NAME that holds STATE.",
  (name, state) => new Process(name, state),
);
defun("process--state", [processArg], "Return the state that PROCESS holds.", (process) => process.state);

defun(
  "process--spawn",
  [text, any, arg.flag],
  "Start PROGRAM with ARGS, and return (ID PID DECODING . ENCODING); APART keeps its errors from its output.",
  (program, args, apart) => {
    const command = commandFor(program, listToArray(args).map(text.check));
    const { id, pid } = attempting("Running program", [program], () => startChild(command, !apart));
    const [decoding, encoding] = codingsOfProgram(program);
    return new Cons(id, new Cons(pid, new Cons(givenSymbol(decoding), givenSymbol(encoding))));
  },
);
defun(
  "process--feed",
  [fixnum, nullable(arg.string)],
  "Send BYTES to the program ID; nil ends its input.",
  (id, bytes) => attempting("Writing to process", [], () => feedChild(id, bytes && stringToBytes(bytes))),
);
defun(
  "process--signal",
  [fixnum, any],
  "Send SIGNAL, a number or a name, to the program ID; say whether it got it.",
  (id, signal) => signal === 0 ? isChildRunning(id) : signalChild(id, signalName(signal)),
);
defun(
  "process--next-event",
  [arg.real],
  "Return (ID output BYTES), (ID errors BYTES), (ID exit CODE) or (ID signal NUMBER TEXT); or nil after SECONDS.",
  (seconds) => {
    const event = attempting("Reading from process", [], () => nextChildEvent(Math.max(seconds, 0) * 1000));
    if (event === null) return null;
    if (event.kind === "output") {
      return list(event.id, intern(event.isError ? "errors" : "output"), bytesToString(event.bytes));
    }
    if (event.signal === null) return list(event.id, intern("exit"), event.code);
    return list(event.id, intern("signal"), event.code - SIGNAL_STATUS_BASE, str(signalText(event.signal)));
  },
);
