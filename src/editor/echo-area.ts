/** The message that the echo area shows. */
import { variable } from "../runtime/define.ts";
import { funcall, isFunction } from "../runtime/functions.ts";
import { LispString } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { messageListeners } from "./messages.ts";

const inhibitMessage = variable("inhibit-message");
const noninteractive = variable("noninteractive");
const setFunction = variable("set-message-function");
const clearFunction = variable("clear-message-function");

export const echoArea: { message: LispString | null } = { message: null };

/** Shows a message, or none, by way of the functions that an interactive session consults. */
function offer(message: LispString | null): void {
  if (message !== null) {
    const verdict = isFunction(setFunction.value) ? funcall(setFunction.value, message) : null;
    echoArea.message = verdict === null ? message : verdict instanceof LispString ? verdict : null;
  } else if (
    !isFunction(clearFunction.value) || funcall(clearFunction.value) !== intern("dont-clear-message")
  ) {
    echoArea.message = null;
  }
}

messageListeners.push((text) => {
  const message = text?.length === 0 ? null : text;
  if (inhibitMessage.isSet) echoArea.message = null;
  else if (noninteractive.isSet) echoArea.message = message;
  else offer(message);
});
