/** `-i` in a run as Emacs does. */
import { liveBuffers } from "../../editor/buffer-list.ts";
import type { Buffer } from "../../editor/buffer.ts";
import { visitedPath } from "../../editor/file-contents.ts";
import { aboutFile, type Diagnostic } from "../reporting/diagnostics.ts";
import { attempt } from "../failures.ts";
import { saveFaithfully } from "../faithful-text.ts";
import { displayName } from "../places.ts";

function save(buffer: Buffer): Diagnostic[] {
  const failure = attempt(() => saveFaithfully(buffer));
  return failure === null ? [] : [aboutFile("error", displayName(visitedPath(buffer)!), failure.message)];
}

export function saveModifiedBuffers(): Diagnostic[] {
  return [...liveBuffers].filter((buffer) =>
    buffer.base === null && buffer.modified && visitedPath(buffer) !== null
  )
    .flatMap(save);
}
