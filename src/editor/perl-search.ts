/**
 * Searches with Perl-style regexps, which XRegExp translates for V8.
 *
 * V8 searches only JavaScript strings, so a buffer is searched through a copy. The copy serves for as long as the
 * text from the start of the search on is unchanged, which keeps a search-and-replace loop linear.
 */
import { xregexp } from "../host/packages.ts";
import { signal } from "../runtime/signals.ts";
import { charToText, type LispString, str } from "../runtime/strings.ts";
import type { Buffer, BufferText, ChangeWatch } from "./buffer.ts";

export interface PerlPattern {
  readonly regexp: RegExp;
  /** The name of each group from 1 on. */
  readonly names: readonly (string | null)[];
  /** Whether it may look at text before the start of a match. */
  readonly looksBack: boolean;
}

const MAX_CACHED = 500;
const patterns = new Map<string, PerlPattern>();

/** Perl's anchors that JavaScript lacks. */
const PERL_ESCAPES: Record<string, string> = {
  "\\A": "(?<![\\s\\S])",
  "\\z": "(?![\\s\\S])",
  "\\Z": "(?=\\n?(?![\\s\\S]))",
};

/** Perl lets a backslash quote any punctuation, and JavaScript only what is special. */
function plainPunctuation(escape: string): string {
  return /^\\[ -/:-@[-`{-~]$/.test(escape) ? `\\x${escape.charCodeAt(1).toString(16)}` : escape;
}

function compile(source: string, flags: string): PerlPattern {
  // XRegExp would expand properties for UTF-16 units; V8 knows them for whole characters.
  const properties: string[] = [];
  const masked = source.replace(/\\[pPx]\{[^}]*\}|\\./gs, (escape) => {
    if (escape.length === 2) return PERL_ESCAPES[escape] ?? plainPunctuation(escape);
    if (escape[1] === "x") return `\\u${escape.slice(2)}`;
    return `\\u{${(0x10ff00 + properties.push(nativeProperty(escape))).toString(16)}}`;
  });
  const translated = xregexp()(masked, flags) as RegExp & {
    xregexp: { captureNames: (string | null)[] | null };
  };
  const native = translated.source.replace(
    /\\u\{(10ff[0-9a-f]{2})\}/g,
    (escape, code) => properties[parseInt(code, 16) - 0x10ff01] ?? escape,
  );
  return {
    regexp: new RegExp(native, `${translated.flags}dg`),
    names: translated.xregexp.captureNames ?? [],
    looksBack: /(?<!\[)\^|\\\[\^|\\[bB]|\(\?<[=!]/.test(native),
  };
}

/** `\p{Greek}` is short for `\p{Script=Greek}`. */
function nativeProperty(escape: string): string {
  try {
    return new RegExp(escape, "u").source;
  } catch {
    return escape.replace("{", "{Script=");
  }
}

export function perlPattern(source: LispString, ignoreCase: boolean): PerlPattern {
  const flags = ignoreCase ? "imu" : "mu", key = `${flags} ${source.multibyteText}`;
  let pattern = patterns.get(key);
  if (pattern !== undefined) return pattern;
  try {
    pattern = compile(source.multibyteText, flags);
  } catch (problem) {
    if (!(problem instanceof SyntaxError)) throw problem;
    signal("invalid-regexp", str(problem.message.replace(/^Invalid regular expression: \/.*\/\w*: /s, "")));
  }
  if (patterns.size >= MAX_CACHED) patterns.clear();
  patterns.set(key, pattern);
  return pattern;
}

/** How many elements of an ascending array are below `limit`. */
function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A JavaScript copy of some characters, which converts between their indices and its offsets. */
export class TextCopy {
  /** For each code unit that does not start a character: the index of that character, and its own offset. */
  private readonly extraIndices: number[] = [];
  private readonly extraOffsets: number[] = [];

  constructor(readonly text: string, readonly length: number, charAt: (index: number) => number) {
    for (let index = 0; index < length && length + this.extraOffsets.length < text.length; index++) {
      const char = charAt(index);
      for (let extra = char < 0xd800 ? 0 : charToText(char).length - 1; extra > 0; extra--) {
        this.extraOffsets.push(index + this.extraIndices.push(index));
      }
    }
  }

  offsetOf(index: number): number {
    return index + countBelow(this.extraIndices, index);
  }

  indexOf(offset: number): number {
    return offset - countBelow(this.extraOffsets, offset);
  }

  /** The bounds of each group of the first match from index `from` on, plus `origin`. */
  search(
    { regexp }: PerlPattern,
    from: number,
    to: number,
    origin: number,
    anchored: boolean,
  ): number[] | null {
    const searcher = anchored ? anchoredVersion(regexp) : regexp;
    searcher.lastIndex = this.offsetOf(from);
    const match = searcher.exec(to === this.length ? this.text : this.text.slice(0, this.offsetOf(to)));
    if (match === null) return null;
    return match.indices!.flatMap((pair) => pair?.map((offset) => this.indexOf(offset) + origin) ?? [-1, -1]);
  }
}

const anchoredVersions = new WeakMap<RegExp, RegExp>();

function anchoredVersion(regexp: RegExp): RegExp {
  if (!anchoredVersions.has(regexp)) anchoredVersions.set(regexp, new RegExp(regexp, `${regexp.flags}y`));
  return anchoredVersions.get(regexp)!;
}

const stringCopies = new WeakMap<LispString, TextCopy>();

export function copyOfString(string: LispString): TextCopy {
  let copy = stringCopies.get(string);
  if (copy === undefined || !string.isPlain && copy.text !== string.text) {
    copy = new TextCopy(string.multibyteText, string.length, (index) => string.charAt(index));
    stringCopies.set(string, copy);
  }
  return copy;
}

function copyOfRange(buffer: Buffer, from: number, to: number): TextCopy {
  return copyOfString(buffer.substring(from, to));
}

/** A copy of the accessible text, and what has to be true for it to serve. */
interface Snapshot {
  readonly copy: TextCopy;
  readonly begv: number;
  /** How many characters followed the accessible text. */
  readonly hiddenTail: number;
  readonly tick: number;
}

const snapshots = new WeakMap<BufferText, Snapshot>();

/** How much of the text before an edited place a pattern can look back at. */
const CONTEXT = 512;

function takeSnapshot(buffer: Buffer): Snapshot {
  const { text, begv, zv } = buffer;
  const snapshot = {
    copy: copyOfRange(buffer, begv, zv),
    begv,
    hiddenTail: buffer.end - zv,
    tick: text.charsTick,
  };
  snapshots.set(text, snapshot);
  text.unchangedTail = buffer.end - begv;
  return snapshot;
}

/** The bounds of each group of the first match between two accessible positions. */
export function searchPerl(
  buffer: Buffer,
  pattern: PerlPattern,
  from: number,
  to: number,
  anchored: boolean,
): number[] | null {
  // The ends of a copy and of the accessible text correspond, whatever happened before them.
  const searchIn = (copy: TextCopy, end: number): number[] | null => {
    const origin = end - copy.length;
    return copy.search(pattern, from - origin, Math.min(to, end) - origin, origin, anchored);
  };
  const { text, begv, zv } = buffer, snapshot = snapshots.get(text);
  const serves = snapshot?.hiddenTail === buffer.end - zv && buffer.end - from <= text.unchangedTail;
  if (!serves) return searchIn(takeSnapshot(buffer).copy, zv);
  const found = searchIn(snapshot.copy, zv);
  if (!pattern.looksBack || (snapshot.tick === text.charsTick && snapshot.begv === begv)) return found;
  if (from - CONTEXT >= Math.max(begv, buffer.end - text.unchangedTail)) return found;
  // The snapshot is wrong about what precedes the search, so a fresh copy of the neighbourhood decides.
  const end = Math.min(to, (found?.[1] ?? (anchored ? from : to)) + CONTEXT);
  const nearby = searchIn(copyOfRange(buffer, Math.max(begv, from - CONTEXT), end), end);
  const isSettled = end === to || (nearby === null ? found === null : nearby[1]! + CONTEXT / 2 <= end);
  return isSettled ? nearby : searchIn(takeSnapshot(buffer).copy, zv);
}

/** A copy of the text from `begv` on, for searching backward. It serves up to the first change. */
interface HeadSnapshot {
  readonly copy: TextCopy;
  readonly begv: number;
  readonly validUntil: number;
  readonly watch: ChangeWatch;
}

const headSnapshots = new WeakMap<BufferText, HeadSnapshot>();

function copyUpTo(buffer: Buffer, end: number): TextCopy {
  const { text, begv } = buffer, old = headSnapshots.get(text), watch = old?.watch ?? text.watch();
  const validUntil = Math.min(watch.take(), old?.validUntil ?? 0),
    serves = old?.begv === begv && end <= validUntil;
  const copy = serves ? old.copy : copyOfRange(buffer, begv, end);
  headSnapshots.set(text, { copy, begv, validUntil: serves ? validUntil : end, watch });
  return copy;
}

/** The bounds of each group of the match that starts last, between two accessible positions. */
export function searchPerlBackward(
  buffer: Buffer,
  pattern: PerlPattern,
  from: number,
  to: number,
): number[] | null {
  const copy = copyUpTo(buffer, to), origin = buffer.begv;
  for (let start = to; start >= from; start--) {
    const found = copy.search(pattern, start - origin, to - origin, origin, true);
    if (found !== null) return found;
  }
  return null;
}
