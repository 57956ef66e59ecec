/** Unified diffs of bytes. Texts here are Latin-1, a character to a byte, so that any encoding survives. */
import { standardOutput } from "../../host/streams.ts";
import { type Change, type Differ, lineChanges, nextLineStart, previousLineStart } from "./line-changes.ts";
import { harmless, painterFor, type Style } from "./terminal.ts";

const CONTEXT = 3;
const BATCH_LENGTH = 1 << 15;

function contextStart(text: Buffer, offset: number): number {
  for (let lines = 0; lines < CONTEXT; lines++) offset = previousLineStart(text, offset);
  return offset;
}

function contextEnd(text: Buffer, offset: number): number {
  for (let lines = 0; lines < CONTEXT; lines++) offset = nextLineStart(text, offset);
  return offset;
}

/** The changes, in groups that are near enough to share their context. */
function* hunksOf(changes: Iterable<Change>, old: Buffer): Generator<Change[]> {
  let hunk: Change[] = [];
  for (const change of changes) {
    if (hunk.length > 0 && contextEnd(old, hunk.at(-1)!.to) < contextStart(old, change.from)) {
      yield hunk;
      hunk = [];
    }
    hunk.push(change);
  }
  if (hunk.length > 0) yield hunk;
}

/** Gives the lines of stretches of a text as a hunk's header does. The stretches must come in order. */
function rangesIn(text: Buffer): (from: number, to: number) => string {
  let offset = 0, lines = 0;
  const linesBefore = (end: number): number => {
    for (; offset < end; lines++) offset = nextLineStart(text, offset);
    return lines;
  };
  return (from, to) => {
    const start = linesBefore(from), count = linesBefore(to) - start;
    return count === 1 ? `${start + 1}` : `${start + Number(count > 0)},${count}`;
  };
}

/** `print` gets whole lines that start alike. */
function printHunks(differ: Differ, old: Buffer, fresh: Buffer, print: (lines: string) => void): void {
  const printMarked = (sign: string, text: Buffer, from: number, to: number): void => {
    while (from < to) {
      const end = to - from > BATCH_LENGTH ? nextLineStart(text, from + BATCH_LENGTH) : to;
      const lines = sign + text.toString("latin1", from, end - 1).replaceAll("\n", `\n${sign}`);
      const last = String.fromCharCode(text[end - 1]!);
      print(last === "\n" ? `${lines}\n` : `${lines}${last}\n\\ No newline at end of file\n`);
      from = end;
    }
  };
  const oldRange = rangesIn(old), freshRange = rangesIn(fresh);
  for (const hunk of hunksOf(lineChanges(differ, old, fresh), old)) {
    const first = hunk[0]!, last = hunk.at(-1)!;
    const start = contextStart(old, first.from), end = contextEnd(old, last.to);
    const freshStart = first.newFrom - (first.from - start), freshEnd = last.newTo + (end - last.to);
    print(`@@ -${oldRange(start, end)} +${freshRange(freshStart, freshEnd)} @@\n`);
    let position = start;
    for (const { from, to, newFrom, newTo } of hunk) {
      printMarked(" ", old, position, from);
      printMarked("-", old, from, to);
      printMarked("+", fresh, newFrom, newTo);
      position = to;
    }
    printMarked(" ", old, position, end);
  }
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

const LINE_STYLES: Record<string, Style> = {
  "-": { color: "red" },
  "+": { color: "green" },
  "@": { color: "cyan" },
};

function asBuffer(bytes: Uint8Array | null): Buffer {
  return bytes === null ? Buffer.alloc(0) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function printPatch(differ: Differ, name: string, old: Uint8Array | null, fresh: Uint8Array | null): void {
  const paint = painterFor(standardOutput), isTerminal = standardOutput.isTerminal();
  let batch = "";
  const flush = (): void => {
    standardOutput.write(Buffer.from(batch, "latin1"));
    batch = "";
  };
  const print = (lines: string, style = LINE_STYLES[lines[0]!] ?? {}): void => {
    if (isTerminal) standardOutput.write(paint(harmless(Buffer.from(lines, "latin1").toString()), style));
    else if ((batch += lines).length >= BATCH_LENGTH) flush();
  };
  print(headerLines(name, old, fresh).join(""), { bold: true });
  printHunks(differ, asBuffer(old), asBuffer(fresh), print);
  flush();
}

/** Prints the patch from `old` to `fresh`; null stands for no file. */
export type PatchPrinter = (name: string, old: Uint8Array | null, fresh: Uint8Array | null) => void;

export async function patchPrinter(): Promise<PatchPrinter> {
  return printPatch.bind(null, (await import("diff")).diffArrays);
}
