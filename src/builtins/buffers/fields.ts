/** Fields. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { deleteRange } from "../../editor/edit.ts";
import { constrainToField, fieldBeginning, fieldEnd } from "../../editor/fields.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";

const { position, positionOrPoint } = bufferArg;

defun(
  "field-beginning",
  [positionOrPoint, arg.flag, optional(position)],
  "Return the start of the field at POS, or LIMIT if that is nearer.",
  (pos, escapeFromEdge, limit) => fieldBeginning(pos, escapeFromEdge, limit ?? 0),
);
defun(
  "field-end",
  [positionOrPoint, arg.flag, optional(position)],
  "Return the end of the field at POS, or LIMIT if that is nearer.",
  (pos, escapeFromEdge, limit) => fieldEnd(pos, escapeFromEdge, limit ?? Infinity),
);
defun(
  "field-string",
  [positionOrPoint],
  "Return the text of the field at POS.",
  (pos) => currentBuffer().substring(fieldBeginning(pos), fieldEnd(pos), true),
);
defun(
  "field-string-no-properties",
  [positionOrPoint],
  "Return the text of the field at POS, without properties.",
  (pos) => currentBuffer().substring(fieldBeginning(pos), fieldEnd(pos)),
);
defun(
  "delete-field",
  [positionOrPoint],
  "Delete the field at POS.",
  (pos) => deleteRange(fieldBeginning(pos), fieldEnd(pos)),
);
defun(
  "constrain-to-field",
  [arg.any, position, arg.flag, arg.flag, arg.option],
  "Return the position nearest NEW-POS in the field of OLD-POS; nil moves point there.",
  (newPos, oldPos, escapeFromEdge, onlyInLine, inhibitCaptureProperty) => {
    const result = constrainToField(
      positionOrPoint.check(newPos),
      oldPos,
      escapeFromEdge,
      onlyInLine,
      inhibitCaptureProperty,
    );
    if (newPos === null) currentBuffer().goTo(result);
    return result;
  },
);
