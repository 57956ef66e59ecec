/** Columns, and indenting to one. */
import {
  currentColumn,
  currentIndentation,
  indentTo,
  moveToColumn,
  reindentTo,
} from "../../editor/columns.ts";
import { defcommand, defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { intern } from "../../runtime/symbols.ts";

defun("current-column", [], "Return the column of point, counted from 0.", () => currentColumn());
defun(
  "current-indentation",
  [],
  "Return the column of the line's first character that is not blank.",
  () => currentIndentation(),
);
defcommand(
  "move-to-column",
  '"NMove to column: "',
  [arg.natural, arg.option],
  "Move to COLUMN of this line, adding blanks to get there if FORCE; return the column reached.",
  (column, force) => moveToColumn(column, force),
);
defcommand(
  "indent-to",
  '"NIndent to column: "',
  [arg.fixnum, optional(arg.fixnum)],
  "Insert blanks up to COLUMN, at least MINIMUM of them; return the column reached.",
  (column, minimum) => indentTo(column, minimum ?? 0),
);

const beginningOfLine = intern("beginning-of-line");

defun(
  "indent-line-to",
  [arg.fixnum],
  "Indent the current line to COLUMN, changing as little as possible, and move there.",
  (column) => {
    beginningOfLine.call();
    const changed = currentIndentation() < column;
    reindentTo(arg.natural.check(column));
    return changed ? column : null;
  },
);
