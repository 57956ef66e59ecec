/** Unified diffs of bytes. Texts here are Latin-1, a character to a byte, so that any encoding survives. */
import type { diffArrays } from "diff";
import { standardOutput } from "../../host/streams.ts";
import { harmless, painterFor } from "./terminal.ts";

const CONTEXT = 3;
/** Past this many moved lines a shortest diff costs too much time, and the whole span is replaced. */
const MAX_EDITS = 4000;

/** Lines `from` up to `to` of the old text become lines `newFrom` up to `newTo` of the new. */
interface Change {
  readonly from: number;
  readonly to: number;
  readonly newFrom: number;
  readonly newTo: number;
}

type Differ = typeof diffArrays;

function rawByte(char: string): string {
  return String.fromCharCode(0xdc00 + char.charCodeAt(0));
}

function linesOf(bytes: Uint8Array): string[] {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), lines: string[] = [];
  for (let start = 0, end; start < view.length; start = end) {
    end = view.indexOf(10, start) + 1 || view.length;
    lines.push(view.toString("latin1", start, end));
  }
  return lines;
}

interface Middles {
  readonly old: Uint8Array;
  readonly fresh: Uint8Array;
  /** How many lines come before them. */
  readonly skipped: number;
}

/** Two texts without the lines that start or end both, but for the context. Those then need not become strings. */
function withoutCommonEnds(old: Uint8Array, fresh: Uint8Array): Middles {
  const shortest = Math.min(old.length, fresh.length);
  let head = 0, tail = 0, skipped = 0;
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  let newline = head, end = old.length - tail;
  for (let lines = 0; lines <= CONTEXT; lines++) {
    newline = newline > 0 ? old.lastIndexOf(10, newline - 1) : -1;
    end = old.indexOf(10, end) + 1 || old.length;
  }
  for (let at = old.indexOf(10); at >= 0 && at <= newline; at = old.indexOf(10, at + 1)) skipped++;
  const freshEnd = end + fresh.length - old.length;
  return { old: old.subarray(newline + 1, end), fresh: fresh.subarray(newline + 1, freshEnd), skipped };
}

/** The index pairs of the lines that stay. A line that only one text has cannot, so the search never sees it. */
function commonLines(differ: Differ, old: readonly string[], fresh: readonly string[]): [number, number][] {
  const sharedWith = (lines: readonly string[], others: Set<string>): number[] =>
    [...lines.keys()].filter((index) => others.has(lines[index]!));
  const left = sharedWith(old, new Set(fresh)), right = sharedWith(fresh, new Set(old));
  const comparator = (a: number, b: number): boolean => old[a] === fresh[b];
  const pairs: [number, number][] = [];
  let a = 0, b = 0;
  for (
    const { added, removed, count } of differ(left, right, { comparator, maxEditLength: MAX_EDITS }) ?? []
  ) {
    if (added) b += count;
    else if (removed) a += count;
    else for (let n = 0; n < count; n++) pairs.push([left[a++]!, right[b++]!]);
  }
  return pairs;
}

/** The changes, in groups that are near enough to share their context. */
function hunksOf(differ: Differ, old: readonly string[], fresh: readonly string[]): Change[][] {
  const hunks: Change[][] = [];
  let from = 0, newFrom = 0;
  for (const [to, newTo] of [...commonLines(differ, old, fresh), [old.length, fresh.length] as const]) {
    if (to > from || newTo > newFrom) {
      const last = hunks.at(-1), change = { from, to, newFrom, newTo };
      if (last !== undefined && from - last.at(-1)!.to <= 2 * CONTEXT) last.push(change);
      else hunks.push([change]);
    }
    [from, newFrom] = [to + 1, newTo + 1];
  }
  return hunks;
}

function* marked(sign: string, lines: readonly string[], from: number, to: number): Generator<string> {
  for (const line of lines.slice(from, to)) {
    yield sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`);
  }
}

function* hunkLines(
  hunk: readonly Change[],
  old: readonly string[],
  fresh: readonly string[],
  skipped: number,
): Generator<string> {
  const first = hunk[0]!, last = hunk.at(-1)!;
  const before = Math.min(CONTEXT, first.from), after = Math.min(CONTEXT, old.length - last.to);
  const range = (from: number, to: number): string => {
    const count = to - from + before + after;
    const start = skipped + from - before;
    return count === 1 ? `${start + 1}` : `${start + Number(count > 0)},${count}`;
  };
  yield `@@ -${range(first.from, last.to)} +${range(first.newFrom, last.newTo)} @@\n`;
  let position = first.from - before;
  for (const { from, to, newFrom, newTo } of hunk) {
    yield* marked(" ", old, position, from);
    yield* marked("-", old, from, to);
    yield* marked("+", fresh, newFrom, newTo);
    position = to;
  }
  yield* marked(" ", old, position, position + after);
}

/** A path as git writes it. */
function quotedPath(side: string, name: string): string {
  const path = Buffer.from(`${side}/${name.replace(/^\//, "")}`).toString("latin1");
  const escaped = path.replace(/["\\]/g, "\\$&")
    .replace(/[\0-\x1f\x7f]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return escaped === path ? path : `"${escaped}"`;
}

function headerLines(name: string, old: Uint8Array | null, fresh: Uint8Array | null): string[] {
  // Only git's own header can say that an empty file comes or goes. It is not the rule, since under it
  // `git apply` takes paths from the top of the repository, not from the current folder.
  if (!old?.length && !fresh?.length) {
    return [
      `diff --git ${quotedPath("a", name)} ${quotedPath("b", name)}\n`,
      `${old === null ? "new" : "deleted"} file mode 100644\n`,
      "\n",
    ];
  }
  const path = (side: string, bytes: Uint8Array | null): string =>
    bytes === null ? "/dev/null" : quotedPath(side, name) + (name.includes(" ") ? "\t" : "");
  return [`--- ${path("a", old)}\n`, `+++ ${path("b", fresh)}\n`];
}

const LINE_STYLES = { "-": "red", "+": "green", "@": "cyan" } as const;

function printPatch(differ: Differ, name: string, old: Uint8Array | null, fresh: Uint8Array | null): void {
  const middles = withoutCommonEnds(old ?? new Uint8Array(0), fresh ?? new Uint8Array(0));
  const oldLines = linesOf(middles.old),
    freshLines = linesOf(middles.fresh),
    header = headerLines(name, old, fresh);
  const body = hunksOf(differ, oldLines, freshLines).flatMap((
    hunk,
  ) => [...hunkLines(hunk, oldLines, freshLines, middles.skipped)]);
  const paint = painterFor(standardOutput), isTerminal = standardOutput.isTerminal();
  [...header, ...body].forEach((line, index) => {
    // The stream takes a lone surrogate for a byte.
    if (!isTerminal) return standardOutput.write(line.replace(/[\x80-\xff]/g, rawByte));
    const text = harmless(Buffer.from(line, "latin1").toString().slice(0, -1));
    const style = index < header.length ? "bold" : LINE_STYLES[line[0] as keyof typeof LINE_STYLES];
    standardOutput.write(`${style === undefined ? text : paint(style, text)}\n`);
  });
}

/** Prints the patch from `old` to `fresh`; null stands for no file. */
export type PatchPrinter = (name: string, old: Uint8Array | null, fresh: Uint8Array | null) => void;

export async function patchPrinter(): Promise<PatchPrinter> {
  return printPatch.bind(null, (await import("diff")).diffArrays);
}
