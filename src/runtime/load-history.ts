/** What each loaded file has defined. */
import { defvar } from "./define.ts";
import { Cons, type Value } from "./values.ts";

export const loadHistory = defvar("load-history", null, "A list (FILE DEFINITION...) for each file loaded.");
export const currentLoadList = defvar(
  "current-load-list",
  null,
  "What the file being loaded has defined, newest first.",
);

/** `entry` is a variable, or a cons such as `(defun . NAME)`. */
export function recordDefinition(entry: Value): void {
  if (currentLoadList.isSet) currentLoadList.value = new Cons(entry, currentLoadList.value);
}
