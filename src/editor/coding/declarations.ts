/** The ways in which a text names its own coding. */
import { charsToText } from "../../runtime/strings.ts";
import type { CharArray } from "../../text/characters.ts";
import { unpacked } from "../../text/palette.ts";
import type { Text } from "./encode.ts";
import { detectCoding } from "./decode.ts";
import { type Coding, codingNamed, findCoding } from "./systems.ts";

const HEAD_SIZE = 1024, TAIL_SIZE = 3072;

/** Whether a piece of text has a colon after "coding", in either case, or after as much of it as fits. */
function mayHoldTag(chars: CharArray): boolean {
  const word = "coding";
  for (let colon = chars.indexOf(0x3a); colon >= 0; colon = chars.indexOf(0x3a, colon + 1)) {
    let at = colon - 1, left = word.length;
    while (at >= 0 && (chars[at] === 32 || chars[at] === 9)) at--;
    for (; left > 0 && at >= 0 && (chars[at]! | 32) === word.charCodeAt(left - 1); at--) left--;
    if (left === 0 || at < 0) return true;
  }
  return false;
}

/** The parts of a text's pieces that lie in a range. */
function piecesBetween({ pieces }: Text, from: number, to: number): CharArray[] {
  const parts: CharArray[] = [];
  for (const piece of pieces) {
    if (from < piece.length && to > 0) parts.push(unpacked(piece.subarray(Math.max(from, 0), to)));
    from -= piece.length;
    to -= piece.length;
  }
  return parts;
}

/** The two ends of a text. Most declare nothing, which `mayHaveTag` tells without making strings of them. */
export class Sample {
  readonly #head: CharArray[];
  readonly #tail: CharArray[];

  constructor(readonly text: Text) {
    const length = text.pieces.reduce((sum, piece) => sum + piece.length, 0);
    this.#head = piecesBetween(text, 0, HEAD_SIZE);
    this.#tail = piecesBetween(text, length - TAIL_SIZE, length);
  }

  get head(): string {
    return this.#head.map((piece) => charsToText(piece)).join("");
  }

  get tail(): string {
    return this.#tail.map((piece) => charsToText(piece)).join("");
  }

  get startsWithMarkup(): boolean {
    for (const piece of this.#head) {
      const first = piece.find((char) => char > 32);
      if (first !== undefined) return first === 0x3c;
    }
    return false;
  }

  get mayHaveTag(): boolean {
    return this.#head.some(mayHoldTag) || this.#tail.some(mayHoldTag);
  }
}

/** A declaration that reads as ASCII is not in UTF-16, whatever it says. */
function declared(name: string | undefined): Coding | null {
  const coding = name === undefined ? null : findCoding(name);
  return coding?.system.type === "utf-16" ? null : coding;
}

function nameInLocalVariables(tail: string): string | undefined {
  const start = tail.search(/Local Variables:/i);
  if (start < 0 || /[\r\n]\f/.test(tail.slice(start))) return;
  const prefix = /[^\r\n]*$/.exec(tail.slice(Math.max(start - 200, 0), start))![0];
  for (const line of tail.slice(start).split(/[\r\n]+/)) {
    const [, name, value] =
      line.startsWith(prefix) && /^\s*(\w+)\s*:\s*(\S*)/.exec(line.slice(prefix.length)) || [];
    if (name?.toLowerCase() === "end") return;
    if (name?.toLowerCase() === "coding") return value;
  }
}

/** What a `coding:` tag says, in the `-*-` line or among the local variables at the end. */
export function taggedCoding(sample: Sample): Coding | null {
  if (!sample.mayHaveTag) return null;
  const { head, tail } = sample;
  const line = /^(?:(?:#!|'\\").*\r?\n)?.*?-\*-(.*?)-\*-/.exec(head)?.[1] ?? "";
  return declared(/coding:[ \t]*([^\s;!]+)/i.exec(line)?.[1] ?? nameInLocalVariables(tail));
}

function xmlCoding(sample: Sample): Coding | null {
  if (!sample.startsWithMarkup) return null;
  return declared(/^\s*<\?xml[^>]*encoding=["']([^"']+)["']/.exec(sample.head)?.[1]?.toLowerCase());
}

/** XML that declares nothing is UTF-8, unless it cannot be. */
function undeclaredXmlCoding({ text: { pieces: [bytes], multibyte } }: Sample): Coding {
  const { system, eol } = !multibyte && bytes instanceof Uint8Array
    ? detectCoding(bytes)
    : codingNamed("utf-8");
  return system.type === "undecided" ? codingNamed("utf-8") : { system, eol };
}

function htmlCoding(sample: Sample): Coding | null {
  const head = sample.startsWithMarkup ? sample.head : "";
  if (!/^\s*<(?:!doctype\s+)?html/i.test(head)) return null;
  return declared(/<meta\s[^>]*charset=["']?([\w-]+)/i.exec(head.split(/<\/head>/i)[0]!)?.[1]?.toLowerCase());
}

function catalogueCoding({ head }: Sample): Coding | null {
  return declared(/^"Content-Type: text\/plain;\s*charset=([\w-]+)/m.exec(head)?.[1]?.toLowerCase());
}

const LATEX_NAMES: Record<string, string> = {
  ansinew: "windows-1252",
  applemac: "mac-roman",
  utf8x: "utf-8",
};

function latexCoding({ head }: Sample): Coding | null {
  const name = /^[^%\n]*\\usepackage\[([\w-]+)\]\{inputenc\}/m.exec(head)?.[1];
  return declared(name && (LATEX_NAMES[name] ?? name.replace(/^(latin|utf)(?=\d)/, "$1-")));
}

/** What some Lisp functions of these names do. They get a sample, which saves making a buffer for each file. */
export const RECOGNISERS: ReadonlyMap<string, (sample: Sample) => Coding | null> = new Map([
  ["sgml-xml-auto-coding-function", xmlCoding],
  ["sgml-html-meta-auto-coding-function", htmlCoding],
  ["po-find-file-coding-system", catalogueCoding],
  ["latexenc-find-file-coding-system", latexCoding],
  ["xml-find-file-coding-system", undeclaredXmlCoding],
]);
