/** What makes a function a command, and whether it was called as one. */
import { protect } from "../../runtime/bindings.ts";
import { defun, defvar, variable } from "../../runtime/define.ts";
import { FRAME_SIZE, frameSlots, stack } from "../../runtime/frames.ts";
import { apply, Closure, indirectFunction, isAutoload, lambdaSymbol, Subr } from "../../runtime/functions.ts";
import { assq, carSafe, cdrSafe, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { readFromText } from "../../runtime/reader.ts";
import { services } from "../../runtime/services.ts";
import { LispString } from "../../runtime/strings.ts";
import { getProperty, intern } from "../../runtime/symbols.ts";
import { Cons, list, Sym, type Value } from "../../runtime/values.ts";

const interactiveSymbol = intern("interactive");
const noninteractive = variable("noninteractive");
const executingMacro = defvar("executing-kbd-macro", null, "The keyboard macro being run, if any.");

defvar("this-command", null, "The command being run.");
defvar("real-this-command", null, "The command being run, whatever it set `this-command' to.");
defvar("this-original-command", null, "The command being run, before remapping.");
defvar("last-command", null, "The previous command.");
defvar("real-last-command", null, "The previous command, whatever it set `this-command' to.");
defvar("last-command-event", null, "The last event of the keys that ran the command.");
defvar("current-prefix-arg", null, "The raw prefix argument of the command being run.");
defvar("prefix-arg", null, "The raw prefix argument for the next command.");

/** The nearest value of a property along a chain of function aliases. */
function aliasProperty(command: Value, property: string): Value {
  for (let link = command; link instanceof Sym; link = link.definition) {
    const value = getProperty(link, intern(property));
    if (value !== null) return value;
  }
  return null;
}

const openClosureGeneric = intern("oclosure-interactive-form");

/** There can be no open closure until the file that defines this function has loaded. */
function openClosureForm(closure: Closure): Value {
  return openClosureGeneric.definition === null ? null : openClosureGeneric.call(closure);
}

/** The `(interactive SPEC MODES...)` form in a definition. */
function declaredForm(definition: Value): Value {
  if (definition instanceof Closure) return definition.lambda.interactive ?? openClosureForm(definition);
  if (definition instanceof Subr) {
    return definition.interactive === null
      ? null
      : list(interactiveSymbol, readFromText(definition.interactive));
  }
  return carSafe(definition) === lambdaSymbol ? assq(interactiveSymbol, cdrSafe(cdrSafe(definition))) : null;
}

defun(
  "interactive-form",
  [arg.any],
  "Return the `interactive' form of CMD, or nil if it has none.",
  (cmd) => {
    const definition = indirectFunction(cmd);
    if (definition === null) return null;
    if (isAutoload(definition) && cmd instanceof Sym) services.autoload(definition as Cons, cmd);
    const form = aliasProperty(cmd, "interactive-form") ?? declaredForm(indirectFunction(cmd));
    return form === null ? null : list(interactiveSymbol, carSafe(cdrSafe(form)));
  },
);

defun(
  "commandp",
  [arg.any, arg.flag],
  "Return t if COMMAND can be called interactively, or unless FOR-CALL-INTERACTIVELY is a keyboard macro.",
  (command, forCallInteractively) => {
    const definition = indirectFunction(command);
    if (definition === null) return false;
    if (definition instanceof LispString || Array.isArray(definition)) return !forCallInteractively;
    if (isAutoload(definition)) return (listToArray(definition)[3] ?? null) !== null;
    return (declaredForm(definition) ?? aliasProperty(command, "interactive-form")) !== null;
  },
);

defun("command-modes", [arg.any], "Return the modes for which COMMAND is meant.", (command) => {
  return aliasProperty(command, "command-modes") ?? cdrSafe(cdrSafe(declaredForm(indirectFunction(command))));
});

defun(
  "prefix-numeric-value",
  [arg.any],
  "Return the number that the raw prefix argument RAW means.",
  (raw) => {
    const value = raw instanceof Cons ? raw.car : raw;
    return typeof value === "number" ? value : raw === intern("-") ? -1 : 1;
  },
);

/** The innermost interactive call: its command, and where on the stack its frame is. */
let interactiveCall: { command: Value; base: number } | null = null;

defun(
  "funcall-interactively",
  [arg.any, arg.rest],
  "Call COMMAND with ARGS, so that `called-interactively-p' is true in it.",
  (command, args) => {
    const outer = interactiveCall;
    interactiveCall = { command, base: stack.top };
    return protect(() => apply(command, args), () => interactiveCall = outer);
  },
);

function isCalledInteractively(): boolean {
  if (interactiveCall === null) return false;
  const { command, base } = interactiveCall, innermost = stack.top - FRAME_SIZE;
  if (innermost === base) return true;
  // Advice puts frames between the call and the command's own body, which still bears its name.
  const callee = frameSlots[innermost]!;
  if (!(callee instanceof Closure) || callee.name !== command) return false;
  for (let frame = base; frame < innermost; frame += FRAME_SIZE) {
    if (frameSlots[frame] === callee) return false;
  }
  return true;
}

function isCalledByUser(): boolean {
  return !noninteractive.isSet && !executingMacro.isSet && isCalledInteractively();
}

defun(
  "called-interactively-p",
  [arg.option],
  "Return t if the calling function was called as a command; if KIND is `interactive', by a user.",
  (kind) => kind === interactiveSymbol ? isCalledByUser() : isCalledInteractively(),
);

defun("interactive-p", [], "Return t if a user called the calling function as a command.", isCalledByUser);
