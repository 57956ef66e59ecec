/** File names as arguments, and the Lisp errors of file operations. */
import { FileFailure } from "../host/file-policy.ts";
import { expandFileName } from "../runtime/file-names.ts";
import { arg, parameter } from "../runtime/parameters.ts";
import { signal, wrongType } from "../runtime/signals.ts";
import { str } from "../runtime/strings.ts";
import type { Value } from "../runtime/values.ts";
import { defaultDirectory } from "./buffer-list.ts";

export function absoluteFileName(name: string, directory: Value = null): string {
  if (name.includes("\0")) wrongType("filenamep", str(name));
  const current = expandFileName(arg.text.check(defaultDirectory.value ?? str("/")), "/");
  return expandFileName(
    name,
    directory === null ? current : expandFileName(arg.text.check(directory) || ".", current),
  );
}

/** A file name, made absolute. The prefix `/:` quotes a name, and is dropped. */
export const pathArg = parameter((value) => absoluteFileName(arg.text.check(value).replace(/^\/:/, "")));

const ERROR_SYMBOLS: Record<string, string> = { ENOENT: "file-missing", EACCES: "permission-denied" };

export function signalFileError({ code, reason }: FileFailure, action: string, ...paths: string[]): never {
  if (code === "EEXIST") signal("file-already-exists", str(reason), ...paths.map(str));
  signal(ERROR_SYMBOLS[code] ?? "file-error", str(action), str(reason), ...paths.map(str));
}

/** Runs a file operation; a failure is signalled as that of `action` on `paths`. */
export function attempting<T>(action: string, paths: string[], operation: () => T): T {
  try {
    return operation();
  } catch (failure) {
    if (failure instanceof FileFailure) signalFileError(failure, action, ...paths);
    throw failure;
  }
}
