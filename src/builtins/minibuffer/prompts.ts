/** Asking on the standard streams, which is what a batch run has for a minibuffer. */
import { readStandardInputLine, standardOutput } from "../../host/streams.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { bytesToChars } from "../../runtime/string-bytes.ts";
import { charsToText, str } from "../../runtime/strings.ts";

const inhibitInteraction = defvar("inhibit-interaction", null, "Non-nil makes every question an error.");

/** What is left of an input line: a carriage return ends an answer too. */
let answers: string[] = [];

defun("elbatch--ask", [arg.text], "Print PROMPT, and return the next line of standard input.", (prompt) => {
  if (inhibitInteraction.isSet) signal("inhibited-interaction");
  standardOutput.write(prompt);
  standardOutput.flush();
  if (answers.length === 0) {
    const line = readStandardInputLine() ?? signal("end-of-file", str("Error reading from stdin"));
    answers = charsToText(bytesToChars(line)).split("\r");
  }
  return answers.shift()!;
});
