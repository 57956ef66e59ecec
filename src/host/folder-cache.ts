/**
 * What every visit asks about a file's folder, remembered until this process creates, moves or removes a
 * file, or runs a program. What others change meanwhile goes unnoticed.
 */
import { orNull, policy, resolveLinks } from "./file-policy.ts";
import { type FileStatus, fileStatus } from "./files.ts";
import { isGranted } from "./permissions.ts";

const realFolders = new Map<string, string>(), searches = new Map<string, boolean>();
let validAt = 0;

function remembered<T>(cache: Map<string, T>, key: string, find: () => T): T {
  if (validAt !== policy.rearrangements) realFolders.clear(), searches.clear();
  validAt = policy.rearrangements;
  return cache.get(key) ?? cache.set(key, find()).get(key)!;
}

function resolved(path: string): string {
  return orNull(() => resolveLinks(path)) ?? path;
}

export interface Identity {
  /** The path with its links resolved. */
  readonly truename: string;
  readonly status: FileStatus | null;
}

export function identify(path: string): Identity {
  const status = fileStatus(path, false), slash = path.lastIndexOf("/") + 1, folder = path.slice(0, slash);
  if (status?.kind === "other") return { truename: path, status };
  if (status?.kind !== "file") return { truename: resolved(path), status: status && fileStatus(path) };
  const real = remembered(realFolders, folder, () => isGranted("read", folder) ? resolved(folder) : folder);
  return { truename: real.replace(/\/?$/, "/") + path.slice(slash), status };
}

/** Whether a folder, which ends in a slash, or one above it that may be read has a file called `name`. Those of streams have none. */
export function existsAbove(folder: string, name: string): boolean {
  return remembered(
    searches,
    folder + name,
    () =>
      !/^\/(?:dev\/(?:fd\/)?$|proc\/)/.test(folder) && isGranted("read", folder) &&
      (fileStatus(folder + name) !== null ||
        (folder !== "/" && existsAbove(folder.replace(/[^/]*\/$/, ""), name))),
  );
}
