/** The special forms that restore the state of buffers. */
import { saveCurrentBuffer, saveExcursion, saveRestriction } from "../../editor/excursions.ts";
import { defineSavingForm } from "../../runtime/special-forms/define.ts";

defineSavingForm(
  "save-current-buffer",
  "Evaluate BODY, then make the same buffer current again.",
  saveCurrentBuffer,
);
defineSavingForm(
  "save-excursion",
  "Evaluate BODY, then restore the current buffer and its point.",
  saveExcursion,
);
defineSavingForm("save-restriction", "Evaluate BODY, then restore the buffer's narrowing.", saveRestriction);
