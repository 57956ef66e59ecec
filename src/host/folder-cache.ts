/**
 * What every visit or `load` asks about a folder, remembered until this process creates, moves or removes a
 * file, or runs a program. What others change meanwhile goes unnoticed.
 */
import { orNull, policy, resolveLinks } from "./file-policy.ts";
import { type FileStatus, fileStatus, listDirectory } from "./files.ts";
import { isGranted } from "./permissions.ts";

const realFolders = new Map<string, string>(), searches = new Map<string, boolean>();
const listings = new Map<string, string | null>();
let validAt = 0;

function remembered<T>(cache: Map<string, T>, key: string, find: () => T): T {
  if (validAt !== policy.rearrangements) [realFolders, searches, listings].forEach((known) => known.clear());
  validAt = policy.rearrangements;
  if (!cache.has(key)) cache.set(key, find());
  return cache.get(key)!;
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

/** Folders with more files than this are not listed a second time. */
const MOST_LISTED = 1000;
const crowdedFolders = new Set<string>();

/** The names in a folder, each after a slash and in lower case, as some file systems compare them. */
function listingOf(folder: string): string | null {
  const isListable = !crowdedFolders.has(folder) && isGranted("read", folder);
  const names = isListable ? orNull(() => listDirectory(folder)) : null;
  if (names !== null && names.length > MOST_LISTED) crowdedFolders.add(folder);
  return names && `/${names.join("/")}`.toLowerCase();
}

/** False if no file's path starts with `stem`. One listing is much cheaper than asking for several missing files. */
export function mayExistWithSuffix(stem: string): boolean {
  const slash = stem.lastIndexOf("/"), folder = stem.slice(0, slash + 1), name = stem.slice(slash);
  if (/[^\0-\x7f]/.test(name)) return true;
  return remembered(listings, folder, () => listingOf(folder))?.includes(name.toLowerCase()) ?? true;
}
