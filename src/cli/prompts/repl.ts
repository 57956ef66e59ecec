/** `--repl`. */
import { currentBuffer } from "../../editor/buffer.ts";
import { readStandardInputLine, standardError, standardInput, standardOutput } from "../../host/streams.ts";
import { printToText } from "../../runtime/printer.ts";
import { Reader } from "../../runtime/reader.ts";
import { conditionCase } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { emptyEnvironment, Evaluator } from "../../runtime/eval.ts";
import { t, type Value } from "../../runtime/values.ts";
import { forgetPrintedOutput } from "../../editor/messages.ts";
import { attempt, diagnosticOf } from "../failures.ts";
import { gnuText } from "../reporting/formats.ts";
import { oneLine, painterFor } from "../reporting/terminal.ts";

export function readAll(text: string): Value[] {
  const reader = new Reader(text), forms: Value[] = [];
  while (!reader.atEnd()) forms.push(reader.read());
  return forms;
}

function isUnfinished(text: string): boolean {
  return conditionCase(t, () => (readAll(text), false), ({ car }) => car === intern("end-of-file"));
}

/** Reads lines until they hold whole forms; null at the end of the input. */
export function readEntry(prompt: string): string | null {
  let text = "";
  do {
    standardOutput.flush();
    if (standardInput.isTerminal()) standardError.write(text === "" ? prompt : " ".repeat(prompt.length));
    const line = readStandardInputLine();
    if (line === null) return text || null;
    text += `${new TextDecoder().decode(line)}\n`;
  } while (isUnfinished(text));
  return text;
}

function evaluateAndPrint(evaluator: Evaluator, form: Value): void {
  const writes = standardOutput.writes, value = evaluator.evaluate(form);
  standardOutput.write(`${standardOutput.writes > writes ? "\n" : ""}${printToText(value, true)}\n`);
  forgetPrintedOutput();
}

/** Evaluates forms from standard input, and prints their values. An error ends only its own entry. */
export function readEvalPrint(): void {
  const evaluator = new Evaluator(emptyEnvironment);
  for (;;) {
    const entry = readEntry(`${oneLine(currentBuffer().name!.multibyteText)}> `);
    if (entry === null) break;
    const failure = attempt(() => readAll(entry).forEach((form) => evaluateAndPrint(evaluator, form)));
    standardOutput.flush();
    if (failure !== null) standardError.write(gnuText(diagnosticOf(failure), painterFor(standardError)));
  }
  if (standardInput.isTerminal()) standardError.write("\n");
}
