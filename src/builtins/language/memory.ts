/** Garbage collection, which V8 does by itself and does not report on. */
import { defun, defvar } from "../../runtime/define.ts";
import { isFunction } from "../../runtime/functions.ts";
import { runHook } from "../../runtime/hooks.ts";
import { arg } from "../../runtime/parameters.ts";
import { wrongType } from "../../runtime/signals.ts";
import { Float, LispObject } from "../../runtime/values.ts";

const UNUSED = "Has no effect: V8 decides when to collect garbage.";

defvar("gc-cons-threshold", 800000, UNUSED, { check: "integer" });
defvar("gc-cons-percentage", new Float(1), UNUSED);
defvar("garbage-collection-messages", null, UNUSED, { check: "boolean" });
defvar("gc-elapsed", new Float(0), "The seconds spent in `garbage-collect'.");
defvar("purify-flag", null, "Always nil: there is no pure storage.");
defvar("memory-full", null, "Always nil: running out of memory ends the process.");

const collections = defvar("gcs-done", 0, "How often `garbage-collect' has been called.", {
  check: "integer",
});
const afterCollecting = defvar("post-gc-hook", null, "Hook that `garbage-collect' runs.");

defun("garbage-collect", [], "Run `post-gc-hook', and return nil: there are no statistics.", () => {
  collections.value = Number(collections.value) + 1;
  runHook(afterCollecting.symbol);
}).interactive = "nil";
defun(
  "garbage-collect-maybe",
  [arg.natural],
  "Return nil: no collection is due, whatever the FACTOR.",
  (_factor) => false,
);
defun("purecopy", [arg.any], "Return OBJ.", (obj) => obj);

class Finalizer extends LispObject {
  get typeName(): string {
    return "finalizer";
  }
}

defun(
  "make-finalizer",
  [arg.any],
  "Return a finalizer. Its FUNCTION is never called.",
  (fn) => isFunction(fn) ? new Finalizer() : wrongType("functionp", fn),
);
