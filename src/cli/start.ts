/** Brings the Lisp world to the state in which a script finds it. */
import "../builtins/mod.ts";
import { importEnvironment } from "../builtins/system/environment.ts";
import { startDirectory } from "../builtins/system/session.ts";
import { liveBuffers } from "../editor/buffer-list.ts";
import { currentDirectory } from "../host/files.ts";
import { variable } from "../runtime/define.ts";
import { registerLibrary } from "../runtime/library.ts";
import { str } from "../runtime/strings.ts";
import { setDefault } from "../runtime/variables.ts";
import { setUpScratchBuffer } from "./scratch-buffer.ts";

export function startLisp(): void {
  registerLibrary();
  importEnvironment();
  const directory = variable("default-directory");
  startDirectory.value = str(currentDirectory().replace(/\/?$/, "/"));
  for (const buffer of liveBuffers) directory.setIn(buffer, startDirectory.value);
  setDefault(directory.symbol, startDirectory.value);
  setUpScratchBuffer();
}
