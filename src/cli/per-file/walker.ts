/** Finds the files under a folder or matching a glob, in git's order and without those that git would ignore. */
import type { Ignore } from "ignore";
import { systemOfSignature, unmarkedUtf16 } from "../../editor/coding/decode.ts";
import { FileFailure, isUnder, orNull } from "../../host/file-policy.ts";
import { currentDirectory, fileStatus, listDirectory, readFileBytes } from "../../host/files.ts";
import { isGranted } from "../../host/permissions.ts";
import { isTemporaryName } from "../../host/safe-writes.ts";
import { aboutFile, type Diagnostic } from "../reporting/diagnostics.ts";
import { argumentPath, displayName } from "../places.ts";
import type { Settings } from "../planning/settings.ts";

// Loaded by `Walker.create`, since most runs walk nothing.
let ignore: typeof import("ignore");
let globToRegExp: (glob: string) => RegExp;

/** The rules of one `.gitignore`. Folders here end in a slash. */
interface Rules {
  readonly folder: string;
  readonly matcher: Ignore;
}

function rulesIn(folder: string): Rules[] {
  const bytes = orNull(() => readFileBytes(`${folder}.gitignore`));
  return bytes === null
    ? []
    : [{ folder, matcher: ignore({ ignorecase: false }).add(new TextDecoder().decode(bytes)) }];
}

/** The innermost file that has a rule for a path decides. */
function isIgnored(path: string, rules: readonly Rules[]): boolean {
  for (const { folder, matcher } of rules.toReversed()) {
    const relative = path.slice(folder.length);
    if (!ignore.isPathValid(relative)) continue;
    const { ignored, unignored } = matcher.test(relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules from above a folder: up to the top of its repository or, outside one, up to the current folder. */
function inheritedRules(root: string): Rules[] {
  const isTop = (folder: string): boolean => fileStatus(`${folder}.git`) !== null;
  const above: string[] = [];
  let folder = root;
  while (!isTop(folder) && folder !== "/") {
    const parent = folder.replace(/[^/]*\/$/, "");
    if (!isGranted("read", parent)) break;
    above.unshift(folder = parent);
  }
  const reached = isTop(folder) ? above : above.filter((parent) => isUnder(parent, currentDirectory()));
  // A folder that the user names is wanted, even if it is ignored.
  return reached.flatMap(rulesIn).filter((rules) => !isIgnored(root, [rules]));
}

const BINARY_SAMPLE = 8000;

function isBinary(path: string): boolean {
  const start = orNull(() => readFileBytes(path, 0, BINARY_SAMPLE));
  return start !== null && start.includes(0) && systemOfSignature(start)?.type !== "utf-16" &&
    unmarkedUtf16(start) === null;
}

/** A glob without a slash matches the last part of a path, as in `.gitignore`. */
function filterOf(glob: string): RegExp {
  const bare = glob.replace(/^\.\/|\/$/g, "");
  return globToRegExp(bare.includes("/") ? bare : `**/${bare}`);
}

export class Walker {
  readonly problems: Diagnostic[] = [];
  readonly #include: RegExp[];
  readonly #exclude: RegExp[];

  private constructor({ include, exclude }: Settings) {
    this.#include = include.map(filterOf);
    this.#exclude = exclude.map(filterOf);
  }

  static async create(settings: Settings): Promise<Walker> {
    [{ default: ignore }, { globToRegExp }] = await Promise.all([
      import("ignore"),
      import("@std/path/glob-to-regexp"),
    ]);
    return new Walker(settings);
  }

  /** Filters see a path from the current folder, and from the folder that is walked. */
  #matches(filters: readonly RegExp[], path: string, root: string): boolean {
    return filters.some((filter) => filter.test(displayName(path)) || filter.test(path.slice(root.length)));
  }

  /** Whether `--include` and `--exclude` let a file through. */
  accepts(path: string, root = "/"): boolean {
    if (this.#include.length > 0 && !this.#matches(this.#include, path, root)) return false;
    for (let part = path; part.length > root.length; part = part.replace(/\/[^/]*$/, "")) {
      if (isUnder(currentDirectory(), part)) break;
      if (this.#matches(this.#exclude, part, root)) return false;
    }
    return true;
  }

  /** The files and folders in a folder. Links are left out: they could lead anywhere, or to a file twice. */
  #entries(folder: string): string[] {
    try {
      return listDirectory(folder).filter((name) => name !== ".git" && !isTemporaryName(name)).flatMap(
        (name) => {
          const kind = fileStatus(folder + name, false)?.kind ?? "file";
          return kind === "directory" ? [`${folder}${name}/`] : kind === "file" ? [folder + name] : [];
        },
      ).sort();
    } catch (failure) {
      if (!(failure instanceof FileFailure)) throw failure;
      this.problems.push(aboutFile("unreadable", displayName(folder), failure.reason));
      return [];
    }
  }

  *#walk(root: string, folder: string, outer: readonly Rules[], depth: number): Generator<string> {
    const rules = [...outer, ...rulesIn(folder)];
    for (const path of this.#entries(folder)) {
      if (isIgnored(path, rules)) continue;
      if (!path.endsWith("/")) yield path;
      else if (depth > 1 && !this.#matches(this.#exclude, path, root)) {
        yield* this.#walk(root, path, rules, depth - 1);
      }
    }
  }

  #textFiles(folder: string, depth: number, pattern: RegExp | null): string[] {
    const root = folder.replace(/\/?$/, "/");
    return [...this.#walk(root, root, inheritedRules(root), depth)]
      .filter((path) =>
        pattern?.test(path.slice(root.length)) !== false && this.accepts(path, root) && !isBinary(path)
      );
  }

  folder(path: string): string[] {
    return this.#textFiles(path, Infinity, null);
  }

  glob(glob: string): string[] {
    const base = /^[^*?[{]*\//.exec(glob)?.[0] ?? "",
      rest = glob.slice(base.length),
      root = argumentPath(base || ".");
    if (fileStatus(root)?.kind !== "directory") return [];
    return this.#textFiles(root, rest.includes("**") ? Infinity : rest.split("/").length, globToRegExp(rest));
  }
}
