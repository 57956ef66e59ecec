/** `message`. */
import { showMessage } from "../../editor/messages.ts";
import { defun } from "../../runtime/define.ts";
import { formatString } from "../../runtime/format.ts";
import { arg } from "../../runtime/parameters.ts";
import { LispString } from "../../runtime/strings.ts";

defun(
  "message",
  [arg.any, arg.rest],
  "Show, and return, the text that `format-message' makes.",
  (formatText, args) => {
    const clears = formatText === null || (formatText instanceof LispString && formatText.length === 0);
    const message = clears ? null : formatString([formatText, ...args], true);
    showMessage(message);
    return message ?? formatText;
  },
);
