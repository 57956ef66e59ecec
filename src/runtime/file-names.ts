/** File names as text. Nothing here looks at the disk. */
import { environmentVariable } from "../host/environment.ts";

/** The home folder; Lisp's own view of the environment replaces this. */
export const home = { directory: (): string => environmentVariable("HOME") ?? "/" };

export function isAbsoluteName(name: string): boolean {
  return name.startsWith("/") || name === "~" || name.startsWith("~/");
}

/** Makes a name absolute, against an absolute `directory`, and removes `.`, `..` and doubled slashes. */
export function expandFileName(name: string, directory: string): string {
  const absolute = name.startsWith("/")
    ? name
    : isAbsoluteName(name)
    ? `${home.directory()}/${name.slice(1)}`
    : `${directory}/${name}`;
  if (!/^~|\/\/|\/\.\.?(?:\/|$)|\/$/.test(absolute)) return absolute;
  const parts: string[] = [];
  for (const part of (absolute.startsWith("~") ? expandFileName(absolute, "/") : absolute).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}${name.endsWith("/") && parts.length > 0 ? "/" : ""}`;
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
  return name === "//" ? name : name.replace(/(?<!^)\/+$/, "");
}
