/** File names as arguments, and the Lisp errors of file operations. */
import { FileFailure } from "../host/file-policy.ts";
import { expandFileName } from "../runtime/file-names.ts";
import { arg, parameter } from "../runtime/parameters.ts";
import { signal, wrongType } from "../runtime/signals.ts";
import { bytesToChars, charsToBytes } from "../runtime/string-bytes.ts";
import { charsToText, str, textToChars } from "../runtime/strings.ts";
import type { Value } from "../runtime/values.ts";
import { defaultDirectory } from "./buffer-list.ts";

/** A name as the system sees it: raw bytes that spell UTF-8 stand for those characters. */
export function systemText(text: string): string {
  return text.isWellFormed() ? text : charsToText(bytesToChars(charsToBytes(textToChars(text))));
}

export function absoluteFileName(name: string, directory: Value = null): string {
  if (name.includes("\0")) wrongType("filenamep", str(name));
  if (name.startsWith("/")) return expandFileName(name, "/");
  const current = expandFileName(arg.text.check(defaultDirectory.value ?? str("/")), "/");
  return expandFileName(
    name,
    directory === null ? current : expandFileName(arg.text.check(directory) || ".", current),
  );
}

/** A file name, made absolute. The prefix `/:` quotes a name, and is dropped. */
export const pathArg = parameter((value) => {
  const name = systemText(arg.text.check(value));
  return absoluteFileName(name.replace(/^\/:/, "")).replace(/^\/:(?=\/)/, "");
});

const ERROR_SYMBOLS: Record<string, string> = { ENOENT: "file-missing", EACCES: "permission-denied" };

function signalFileError(failure: FileFailure, action: string, ...paths: string[]): never {
  const { code, reason } = failure;
  if (code === "EEXIST") signal("file-already-exists", str(reason), ...paths.map(str));
  signal(ERROR_SYMBOLS[code] ?? "file-error", str(failure.action ?? action), str(reason), ...paths.map(str));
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
