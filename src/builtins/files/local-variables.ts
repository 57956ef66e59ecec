/** Quick looks for a file's settings. Most files have none, and then the Lisp that reads them need not run. */
import { bufferFileName, defaultDirectory } from "../../editor/buffer-list.ts";
import { currentBuffer } from "../../editor/buffer.ts";
import { pathArg } from "../../editor/file-errors.ts";
import { existsAbove } from "../../host/folder-cache.ts";
import { defun } from "../../runtime/define.ts";
import { directoryPart } from "../../runtime/file-names.ts";
import { arg, nullable } from "../../runtime/parameters.ts";
import type { GapBuffer } from "../../text/gap-buffer.ts";
import { withoutExtension } from "./names.ts";

const NEWLINE = 10, STAR = 0x2a, HYPHEN = 0x2d, COLON = 0x3a;
/** How far from the end of a text its block of settings may start. */
const BLOCK_REACH = 3000;

/** Whether "*-" occurs in the first two lines that follow any blank ones. */
function mayHaveCookie(chars: GapBuffer): boolean {
  let index = 0;
  while (index < chars.length && chars.charAt(index) <= 32) index++;
  for (let lines = 0; lines < 2 && index + 1 < chars.length; index++) {
    const char = chars.charAt(index);
    if (char === NEWLINE) lines++;
    else if (char === STAR && chars.charAt(index + 1) === HYPHEN) return true;
  }
  return false;
}

/** Whether a colon near the end follows what could be the word "variables". */
function mayHaveBlock(chars: GapBuffer): boolean {
  const isAt = (index: number, letter: string): boolean =>
    (chars.charAt(index) | 32) === letter.charCodeAt(0);
  let colon = Math.max(chars.length - BLOCK_REACH, 4);
  while ((colon = chars.indexOf(COLON, colon + 1, chars.length)) >= 0) {
    if (isAt(colon - 4, "b") && isAt(colon - 3, "l") && isAt(colon - 2, "e")) return true;
  }
  return false;
}

defun(
  "local-variables--possible-p",
  [],
  "Return nil if the buffer's text surely makes no settings.",
  () => mayHaveCookie(currentBuffer().text.chars) || mayHaveBlock(currentBuffer().text.chars),
);

defun(
  "local-variables--possible-above-p",
  [nullable(pathArg), arg.text],
  "Return t if a folder above FILE, by default the buffer's, has a file NAME or its -2.el companion.",
  (file, name) => {
    const folder = directoryPart(file ?? pathArg.check(bufferFileName.value ?? defaultDirectory.value));
    return existsAbove(folder, name) || existsAbove(folder, `${withoutExtension(name)}-2.el`);
  },
);
