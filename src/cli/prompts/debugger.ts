/** `--debug`: stops at an error or at `(debug)`, in a prompt if there is a terminal to ask on. */
import { inputOf, placeOf } from "../../builtins/system/findings.ts";
import { Exit } from "../../builtins/system/session.ts";
import { currentBuffer } from "../../editor/buffer.ts";
import { saveCurrentBuffer } from "../../editor/excursions.ts";
import { standardError, standardInput, standardOutput } from "../../host/streams.ts";
import { scoped } from "../../runtime/bindings.ts";
import { variable } from "../../runtime/define.ts";
import { errorMessageText } from "../../runtime/errors.ts";
import { emptyEnvironment, evaluation, Evaluator, programEnvironment } from "../../runtime/eval.ts";
import { currentFrames } from "../../runtime/frames.ts";
import { Subr } from "../../runtime/functions.ts";
import { compilation } from "../../runtime/hot-spot.ts";
import { debuggerFunction, debugOnNextCall } from "../../runtime/interruptions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { services } from "../../runtime/services.ts";
import { conditionCase } from "../../runtime/signals.ts";
import { currentLocation, locationOf } from "../../runtime/source-locations.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Sym, t, type Value } from "../../runtime/values.ts";
import { describeFrame, withBriefPrinting } from "../failures.ts";
import { placeText } from "../reporting/formats.ts";
import { shownPlace } from "../places.ts";
import { readAll, readEntry } from "./repl.ts";
import { Status } from "../status.ts";
import { oneLine } from "../reporting/terminal.ts";

const LINES_AROUND = 3;
/** The most characters shown on either side of point. */
const CHARACTERS_AROUND = 600;
const FRAMES_AT_PROMPT = 10;
const POINT_MARK = "▮";

const HELP = [
  "c  continue      s  step to the next form   q  quit",
  "b  all calls     l  lexical variables       t  text around point",
  "Anything else is evaluated here; to see a variable named like a command, write (progn c).",
];

function show(lines: readonly string[]): void {
  standardOutput.flush();
  standardError.write(lines.map((line) => `${oneLine(line)}\n`).join(""));
}

function brief(value: Value): string {
  return withBriefPrinting(() => printToText(value, true));
}

function heading([reason = null, ...details]: Value[]): string {
  switch (reason instanceof Sym ? reason.name : "") {
    case "error":
      return `error: ${errorMessageText(details[0] ?? null)}`;
    case "t":
      return `before ${brief(evaluation.origin?.form ?? null)}`;
    case "debug":
      return "entering a function";
    case "watchpoint":
      return `${brief(details[2] ?? null)} ${brief(details[0] ?? null)} to ${brief(details[1] ?? null)}`;
    default:
      return ["stopped", ...[reason, ...details].filter((value) => value !== null).map(brief)].join(" ");
  }
}

function callLines(most = Infinity): string[] {
  const frames = currentFrames();
  const lines = withBriefPrinting(() => frames.slice(0, most).map((frame) => `  in ${describeFrame(frame)}`));
  return frames.length > most ? [...lines, `  and ${frames.length - most} more calls`] : lines;
}

function variableLines(environment: Value): string[] {
  const bindings = listToArray(environment).filter((entry) => entry instanceof Cons);
  return bindings
    .filter(({ car }, index) =>
      (car as Sym).obarray !== null && bindings.findIndex((inner) => inner.car === car) === index
    )
    .map(({ car, cdr }) => `  ${brief(car)} = ${brief(cdr)}`);
}

function textLines(): string[] {
  const buffer = currentBuffer(), { point } = buffer;
  const linesOf = (from: number, to: number): string[] =>
    buffer.substring(buffer.clip(from), buffer.clip(to)).multibyteText.split("\n");
  const before = linesOf(point - CHARACTERS_AROUND, point).slice(-LINES_AROUND - 1);
  const after = linesOf(point, point + CHARACTERS_AROUND).slice(0, LINES_AROUND + 1);
  const place = inputOf(buffer) === null ? "" : ` (${placeText(shownPlace(placeOf(buffer, point)))})`;
  return [
    `In buffer ${buffer.name!.multibyteText}, point is ${point}${place}:`,
    ...(before.join("\n") + POINT_MARK + after.join("\n")).split("\n").map((line) => `  | ${line}`),
  ];
}

/** Returns when the program is to go on: true if by one step. */
function prompt(environment: Value): boolean {
  const evaluator = new Evaluator(environment);
  const views = new Map<string, () => string[]>([
    ["b", () => callLines()],
    ["l", () => variableLines(environment)],
    ["t", textLines],
    ["h", () => HELP],
  ]);
  for (;;) {
    const entry = readEntry("debug> ")?.trim() ?? "q";
    if (entry === "q") throw new Exit(Status.error);
    if (entry === "c" || entry === "s") return entry === "s";
    const evaluated = (): string[] =>
      readAll(entry).map((form) => printToText(evaluator.evaluate(form), true));
    show(conditionCase(t, views.get(entry) ?? evaluated, (error) => [`error: ${errorMessageText(error)}`]));
  }
}

function report(args: Value[]): boolean {
  const place = currentLocation(), environment = programEnvironment() ?? emptyEnvironment;
  show([`${place === null ? "elbatch" : placeText(shownPlace(place))}: ${heading(args)}`]);
  if (!standardInput.isTerminal() || !standardError.isTerminal()) {
    show([...callLines(), ...variableLines(environment), ...textLines()]);
    return false;
  }
  if (args[0] !== t) show([...callLines(FRAMES_AT_PROMPT), ...textLines(), "Type h for help."]);
  return prompt(environment);
}

function stop(args: Value[]): Value {
  variable("internal-when-entered-debugger").value = -1;
  if (args[0] === intern("exit")) return args[1] ?? null;
  // A step passes over the forms that macros and the library contribute.
  const passing = args[0] === t && locationOf(evaluation.origin?.form ?? null) === null;
  const steps = passing || scoped(() => {
    saveCurrentBuffer();
    services.saveMatchData();
    return report(args);
  });
  if (steps) debugOnNextCall.value = t;
  return null;
}

export function installDebugger(): void {
  // Compiled code has no variables to look at, and cannot be stepped.
  compilation.sparesPrograms = true;
  variable("debug-on-error").value = t;
  variable("debug-ignored-errors").value = null;
  debuggerFunction.value = new Subr("elbatch-debugger", [arg.rest], "Stop as --debug does.", stop);
}
