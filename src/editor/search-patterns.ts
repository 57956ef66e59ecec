/** Compiles Lisp strings to patterns, and remembers them. */
import type { CaseFolding } from "../regexp/characters.ts";
import { parse, parseLiteral, RegexpSyntaxError } from "../regexp/parser.ts";
import { Pattern } from "../regexp/pattern.ts";
import { defvar, type Variable } from "../runtime/define.ts";
import { arg } from "../runtime/parameters.ts";
import { signal } from "../runtime/signals.ts";
import { type LispString, str, textToChars } from "../runtime/strings.ts";
import { t } from "../runtime/values.ts";
import { currentCase } from "./case-table.ts";

export const enum Notation {
  Regexp,
  /** A regexp that takes the longest match. */
  Posix,
  Literal,
}

export const caseFoldSearch: Variable = defvar("case-fold-search", t, "Non-nil makes searches ignore case.", {
  local: "when-set",
});

export const spacesRegexp: Variable = defvar(
  "search-spaces-regexp",
  null,
  "A regexp that stands in for each run of spaces in a regexp, or nil.",
);

const GENERATION_SIZE = 1000;

/** Keeps the patterns used in the last two generations, so that a hit needs no bookkeeping. */
class PatternCache {
  private young = new Map<string, Pattern>();
  private old = new Map<string, Pattern>();

  get(key: string): Pattern | undefined {
    return this.young.get(key) ?? this.promote(key);
  }

  private promote(key: string): Pattern | undefined {
    const pattern = this.old.get(key);
    if (pattern !== undefined) this.set(key, pattern);
    return pattern;
  }

  set(key: string, pattern: Pattern): void {
    if (this.young.size >= GENERATION_SIZE) [this.old, this.young] = [this.young, new Map()];
    this.young.set(key, pattern);
  }
}

/** A cache for each way to read a text, so that the text alone is the key. */
const caches: (PatternCache | undefined)[] = new Array(24).fill(undefined);

function compile(
  source: LispString,
  notation: Notation,
  folding: CaseFolding | null,
  spaces: string | null,
): Pattern {
  const chars = textToChars(source.multibyteText);
  try {
    if (notation === Notation.Literal) return new Pattern(parseLiteral(chars, folding), folding);
    const tree = parse(chars, folding, spaces === null ? null : textToChars(spaces));
    return new Pattern(tree, folding, notation === Notation.Posix);
  } catch (problem) {
    if (problem instanceof RegexpSyntaxError) signal("invalid-regexp", str(problem.message));
    throw problem;
  }
}

/** The pattern for `source`, under the current buffer's case settings unless `folding` says otherwise. */
export function patternOf(
  source: LispString,
  notation: Notation = Notation.Regexp,
  folding: CaseFolding | null = caseFoldSearch.isSet ? currentCase() : null,
): Pattern {
  const spaces = spacesRegexp.isSet ? arg.text.check(spacesRegexp.value) : null;
  const key = spaces === null ? source.text : `${spaces.length} ${spaces}${source.text}`;
  const variant = notation << 3 | (spaces === null ? 0 : 4) | (folding === null ? 0 : 2) |
    (source.multibyte ? 1 : 0);
  const cache = caches[variant] ??= new PatternCache();
  let pattern = cache.get(key);
  if (pattern === undefined || pattern.folding !== folding) {
    cache.set(key, pattern = compile(source, notation, folding, spaces));
  }
  return pattern;
}

const SPECIAL = /[[*.\\?+^$]/g;

/** `regexp-quote`, on a string's text. */
export function quoteRegexp(text: string): string {
  return text.replace(SPECIAL, "\\$&");
}
