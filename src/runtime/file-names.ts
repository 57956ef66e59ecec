/** File names as text. Nothing here looks at the disk. */
import { environmentVariable } from "../host/environment.ts";

/** Home folders. Lisp's own view of the environment and of the users replaces these. */
export const home = {
  directory: (): string => environmentVariable("HOME") ?? "/",
  directoryOf: (_user: string): string | null => null,
};

/** A name that starts with `~` or with `~USER`, with that spelled out; null for any other. */
function withHome(name: string): string | null {
  if (!name.startsWith("~")) return null;
  const user = /^~([^/]*)/.exec(name)![1]!, folder = user === "" ? home.directory() : home.directoryOf(user);
  return folder === null ? null : `/${folder}/${name.slice(user.length + 1)}`.replace(/^\/+/, "/");
}

export function isAbsoluteName(name: string): boolean {
  return name.startsWith("/") || withHome(name) !== null;
}

/** Makes a name absolute, against an absolute `directory`, and removes `.`, `..` and doubled slashes. */
export function expandFileName(name: string, directory: string): string {
  const absolute = name.startsWith("/") ? name : withHome(name) ?? asDirectory(directory) + name;
  if (!/\/\/|\/\.\.?(?:\/|$)|\/$/.test(absolute)) return absolute;
  const parts: string[] = [];
  for (const part of absolute.split("/")) {
    if (part === ".." && parts.length > 0) parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  // POSIX lets exactly two slashes at the start mean something else than one.
  const root = /^\/\/(?!\/)/.test(absolute) ? "//" : "/";
  return `${root}${parts.join("/")}${name.endsWith("/") && parts.length > 0 ? "/" : ""}`;
}

/** Up to and including the last slash. */
export function directoryPart(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

export function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

export function asDirectory(name: string): string {
  return name.endsWith("/") ? name : `${name || "."}/`;
}

export function withoutFinalSlash(name: string): string {
  return name === "//" || !name.endsWith("/") ? name : name.replace(/(?<!^)\/+$/, "");
}
