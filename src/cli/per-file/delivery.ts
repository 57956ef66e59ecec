/** What becomes of an input's buffer once the script has run: it is saved, compared or printed. */
import { savedBuffers } from "../../builtins/files/saving.ts";
import { printsBuffer } from "../../builtins/system/findings.ts";
import type { Buffer } from "../../editor/buffer.ts";
import { fileCoding } from "../../editor/coding/choice.ts";
import { visitedPath } from "../../editor/file-contents.ts";
import { collect, sameBytes } from "../../host/bytes.ts";
import { fileHolds } from "../../host/files.ts";
import { standardOutput } from "../../host/streams.ts";
import { encodeFaithfully, saveFaithfully } from "../faithful-text.ts";
import type { OpenInput } from "./input-buffers.ts";
import type { Input } from "./inputs.ts";
import { done, type Outcome, QUIET } from "./outcome.ts";
import type { Session } from "../session.ts";
import type { Settings } from "../planning/settings.ts";

/** The edits may still add up to no change. */
function isEdited({ buffer, tick, coding }: OpenInput): boolean {
  return buffer.text.charsTick !== tick || fileCoding.valueIn(buffer) !== coding;
}

function resultOf(open: OpenInput): () => Iterable<Uint8Array> {
  const { buffer, original } = open;
  return isEdited(open) || original === null ? encodeFaithfully(buffer) : () => [original];
}

function save({ path }: Input, open: OpenInput): Outcome {
  const { buffer } = open, wasSaved = savedBuffers.has(buffer), target = visitedPath(buffer);
  // Once the script has saved the buffer or given it another file, what was read is no longer the yardstick.
  const isPending = wasSaved || target !== path ? buffer.modified && target !== null : isEdited(open);
  return done(isPending && saveFaithfully(buffer) || wasSaved);
}

function isPrinted(buffer: Buffer, { quiet, view, format, repl }: Settings): boolean {
  return !quiet && view === null && format === "gnu" && !repl && !savedBuffers.has(buffer) &&
    printsBuffer.valueIn(buffer) !== null;
}

function print({ path }: Input, open: OpenInput, scriptPrinted: boolean): Outcome {
  const { original } = open, chunks = resultOf(open);
  const changed = isEdited(open) &&
    !(original === null ? fileHolds(path!, chunks()) : sameBytes(chunks(), original));
  if (scriptPrinted && !changed) return QUIET;
  for (const chunk of chunks()) standardOutput.write(chunk);
  return { ...done(changed), printedText: true };
}

export function deliver(
  input: Input,
  open: OpenInput,
  { settings, preview }: Session,
  scriptPrinted: boolean,
): Outcome {
  // A preview saves too, into the writes that are held back.
  if ((settings.inPlace || preview !== null) && input.path !== null) return save(input, open);
  if (preview !== null) {
    const diagnostics = preview.compare(input.name, open.original!, collect(resultOf(open)()));
    return { ...done(diagnostics.length > 0), diagnostics };
  }
  return isPrinted(open.buffer, settings) ? print(input, open, scriptPrinted) : done(isEdited(open));
}
