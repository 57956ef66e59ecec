/** Brings the Lisp world to the state in which a script finds it. */
import "../builtins/mod.ts";
import { importEnvironment } from "../builtins/system/environment.ts";
import { startDirectory } from "../builtins/system/session.ts";
import { saveCurrentBuffer, saveExcursion, saveRestriction } from "../editor/excursions.ts";
import { currentDirectory } from "../host/files.ts";
import { defineSavingForm } from "../runtime/compiler/special-forms.ts";
import { variable } from "../runtime/define.ts";
import { registerLibrary } from "../runtime/library.ts";
import { lexicalBinding } from "../runtime/macros.ts";
import { services } from "../runtime/services.ts";
import { str } from "../runtime/strings.ts";
import { t } from "../runtime/values.ts";
import { setDefault } from "../runtime/variables.ts";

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
services.saveMatchData ??= () => {};

export function startLisp(): void {
  registerLibrary();
  importEnvironment();
  const directory = variable("default-directory");
  directory.value = startDirectory.value = str(currentDirectory().replace(/\/?$/, "/"));
  setDefault(directory.symbol, directory.value);
  lexicalBinding.value = t;
}
