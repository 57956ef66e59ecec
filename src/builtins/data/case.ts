/** Letter case, and case tables. */
import { checkRegion } from "../../editor/buffer.ts";
import {
  currentCase,
  currentCaseTable,
  isCaseTable,
  setCaseTable,
  setStandardCaseTable,
  standardCaseTable,
} from "../../editor/case-table.ts";
import { CaseAction, changeCase, changeCharCase, changeRegionCase } from "../../editor/casing.ts";
import { defcommand, defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { car, cdr, listToArray } from "../../runtime/lists.ts";
import { arg, parameter } from "../../runtime/parameters.ts";
import { MODIFIER_MASK } from "../../runtime/read-escapes.ts";
import { wrongType } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";
import { MAX_CHAR } from "../../text/characters.ts";

const regionExtractor = variable("region-extract-function");

function convertObject(object: Value, action: CaseAction): Value {
  if (object instanceof LispString) return changeCase(object, action);
  if (typeof object !== "number" || object < 0) wrongType("char-or-string-p", object);
  return object > (MODIFIER_MASK | MAX_CHAR)
    ? object
    : changeCharCase(object & MAX_CHAR, action) | object & MODIFIER_MASK;
}

function convertRegion(start: Value, end: Value, inPieces: boolean, action: CaseAction): void {
  if (!inPieces) return void changeRegionCase(...checkRegion(start, end), action);
  for (const piece of listToArray(funcall(regionExtractor.value, intern("bounds")))) {
    convertRegion(car(piece), cdr(piece), false, action);
  }
}

for (
  const [name, action, result] of [
    ["upcase", CaseAction.Up, "in upper case"],
    ["downcase", CaseAction.Down, "in lower case"],
    ["capitalize", CaseAction.Capitalize, "in lower case with a capital to start each word"],
    ["upcase-initials", CaseAction.Initials, "as it is but for a capital to start each word"],
  ] as const
) {
  defun(
    name,
    [arg.any],
    `Return OBJ, a string or a character, ${result}.`,
    (obj) => convertObject(obj, action),
  );
  defcommand(
    `${name}-region`,
    "(list (region-beginning) (region-end) (region-noncontiguous-p))",
    [arg.any, arg.any, arg.flag],
    `Write the text from BEG to END ${result}.`,
    (beg, end, regionNoncontiguousP) => convertRegion(beg, end, regionNoncontiguousP, action),
  );
}

const caseTableArg = parameter((value) => isCaseTable(value) ? value : wrongType("case-table-p", value));

defun(
  "char-uppercase-p",
  [arg.character],
  "Return t if CHAR is a capital letter.",
  (char) => currentCase().isUpper(char),
);
defun("case-table-p", [arg.any], "Return t if OBJECT is a case table.", (object) => isCaseTable(object));
defun(
  "standard-case-table",
  [],
  "Return the case table of buffers that have none of their own.",
  () => standardCaseTable(),
);
defun("current-case-table", [], "Return the case table of the current buffer.", () => currentCaseTable());
defun("set-case-table", [caseTableArg], "Make TABLE the case table of the current buffer.", (table) => {
  setCaseTable(table);
  return table;
});
defun(
  "set-standard-case-table",
  [caseTableArg],
  "Make TABLE the case table of buffers that have none of their own.",
  (table) => {
    setStandardCaseTable(table);
    return table;
  },
);
