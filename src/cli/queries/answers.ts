/** The options that print something and end the run. */
import { standardOutput } from "../../host/streams.ts";
import { variable } from "../../runtime/define.ts";
import { isFbound } from "../../runtime/functions.ts";
import { arg } from "../../runtime/parameters.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t, type Value } from "../../runtime/values.ts";
import { call, importLoadPath, perform } from "../actions.ts";
import type { Argument } from "../planning/arguments.ts";
import { COMPLETIONS } from "./completions.ts";
import { attempt, namesOf } from "../failures.ts";
import { helpText, VERSION } from "./help.ts";
import { settingsOf } from "../planning/settings.ts";
import { Status, UsageError } from "../status.ts";
import { didYouMean } from "../reporting/suggestions.ts";

/** Asks Lisp for a text, with the files of `-l` loaded so that their definitions count too. */
function lookUp(split: readonly Argument[], question: () => Value): string | null {
  let answer: Value = null;
  const failure = attempt(() => {
    importLoadPath();
    for (const { option, value = "" } of split) {
      if (option?.name === "directory") perform({ kind: "directory", value });
      if (option?.name === "load") perform({ kind: "library", value });
    }
    // Parts of the library load as they are looked at, and some announce themselves.
    variable("inhibit-message").value = t;
    answer = question();
  });
  if (failure !== null) throw new UsageError(failure.message);
  return answer === null ? null : arg.text.check(answer).replace(/\n?$/, "\n");
}

function notFound(message: string): never {
  throw new UsageError(message, Status.findings);
}

function unknownName(name: string): never {
  const hint = didYouMean(name, namesOf((symbol) => symbol.special || isFbound(symbol)));
  notFound(`‘${name}’ is no function or variable${hint}`);
}

function answerTo({ option, value = "" }: Argument, split: readonly Argument[]): string {
  switch (option!.name) {
    case "version":
      return VERSION;
    case "completions":
      return COMPLETIONS[value]!();
    case "describe":
      return lookUp(split, () => call("elbatch--describe", intern(value).lisp)) ?? unknownName(value);
    case "apropos":
      return lookUp(split, () => call("elbatch--apropos", str(value))) ??
        notFound(`no name matches ‘${value}’`);
    default:
      return helpText();
  }
}

export function answerQuery(query: Argument, split: readonly Argument[]): number {
  settingsOf([query]);
  standardOutput.write(answerTo(query, split));
  return Status.success;
}
