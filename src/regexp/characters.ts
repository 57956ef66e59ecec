/** What the engine knows about characters: the text it searches, case folding, and tests of one character. */

import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../text/characters.ts";
import type { Palette } from "../text/palette.ts";

/** The text to search and the meaning of its characters. Every position is an index into `chars`. */
export interface Subject {
  readonly chars: CharArray;
  /** Where `` \` `` matches. */
  readonly begin: number;
  /** Where `\'` matches. */
  readonly end: number;
  /** Where `\=` matches, or -1. */
  readonly point: number;
  /** Whether the codes from 128 to 255 stand for raw bytes. */
  readonly unibyte: boolean;
  /** What those codes stand for otherwise, if not for themselves. */
  readonly palette: Palette | null;
  /** The syntax table's class for each ASCII character. */
  readonly asciiSyntax: Uint8Array;
  /** 128 when `asciiSyntax` holds at every position, else 0. */
  readonly uniformSyntaxBelow: number;
  /** The syntax table's class for a character. */
  syntaxOf(char: number): number;
  /** The class of the character at `index`, which the text may override. */
  syntaxAt(char: number, index: number): number;
  hasCategory(char: number, category: number): boolean;
  /** Whether a word ends between two adjacent word constituents. */
  splitsWord(before: number, after: number): boolean;
  isUpper(char: number): boolean;
  isLower(char: number): boolean;
}

/** Which characters differ only in case. It must not change once a pattern has been compiled with it. */
export interface CaseFolding {
  /** The characters that match `char`, itself included. */
  variants(char: number): readonly number[];
}

/** The designator of each syntax class, in the order of their codes. */
const SYNTAX_DESIGNATORS = " .w_()'\"$\\/<>@!|";
export const WHITESPACE = 0;
export const WORD = 2;
export const SYMBOL = 3;
const ALL_CLASSES = 0xffff;

/** The character that a code of the subject stands for. */
export function decode(code: number, subject: Subject): number {
  if (code < 128) return code;
  const char = subject.palette === null ? code : subject.palette.chars[code]!;
  return subject.unibyte ? RAW_BYTE_BASE + char : char;
}

export function syntaxAt(code: number, index: number, subject: Subject): number {
  return code < subject.uniformSyntaxBelow
    ? subject.asciiSyntax[code]!
    : subject.syntaxAt(decode(code, subject), index);
}

export const enum Verdict {
  No,
  Yes,
  /** The test's `decide` knows. */
  Ask,
}

type Decider = (char: number, subject: Subject) => boolean;

/** A condition on one character. */
export class CharTest {
  constructor(
    readonly ascii: Uint8Array,
    /** The verdict on every character past ASCII. */
    readonly wide: Verdict,
    readonly decide: Decider | null = null,
    /** A bit for each syntax class that passes, whatever the verdict. */
    readonly syntaxMask = 0,
    /** Every character that passes, when they are few and known. */
    readonly members: readonly number[] | null = null,
  ) {}

  matches(code: number, index: number, subject: Subject): boolean {
    const verdict = code < 128 ? this.ascii[code]! : this.wide;
    if (verdict === Verdict.Yes) return true;
    if (verdict === Verdict.Ask && this.decide!(decode(code, subject), subject)) return true;
    return this.syntaxMask !== 0 && (this.syntaxMask >> syntaxAt(code, index, subject) & 1) !== 0;
  }

  /** Whether no character can pass both tests, under any syntax table. */
  excludes(other: CharTest): boolean {
    if (this.syntaxMask !== 0 || other.syntaxMask !== 0) {
      return (this.syntaxMask & other.syntaxMask) === 0 && this.isSyntaxOnly && other.isSyntaxOnly;
    }
    if (this.wide !== Verdict.No && other.wide !== Verdict.No) return false;
    return this.ascii.every((verdict, char) => verdict === Verdict.No || other.ascii[char] === Verdict.No);
  }

  get isSyntaxOnly(): boolean {
    return this.wide === Verdict.No && this.ascii.every((verdict) => verdict === Verdict.No);
  }
}

function either(a: Verdict, b: Verdict): Verdict {
  return a === Verdict.Yes || b === Verdict.No ? a : b;
}

/** A test that passes what any of `tests` passes. */
export function anyOf(tests: readonly CharTest[]): CharTest {
  if (tests.length === 1) return tests[0]!;
  const ascii = new Uint8Array(128);
  let wide = Verdict.No, syntaxMask = 0;
  for (const test of tests) {
    for (let char = 0; char < 128; char++) ascii[char] = either(ascii[char]!, test.ascii[char]!);
    wide = either(wide, test.wide);
    syntaxMask |= test.syntaxMask;
  }
  const asked = tests.filter((test) => test.decide !== null);
  const decide: Decider = (char, subject) =>
    asked.some((test) =>
      (char < 128 ? test.ascii[char] : test.wide) === Verdict.Ask && test.decide!(char, subject)
    );
  return new CharTest(ascii, wide, asked.length === 0 ? null : decide, syntaxMask);
}

const exactTests = new Map<number, CharTest>();
const foldedTests = new WeakMap<CaseFolding, Map<number, CharTest>>();

export function literalTest(char: number, folding: CaseFolding | null): CharTest {
  let known = folding === null ? exactTests : foldedTests.get(folding);
  if (known === undefined) foldedTests.set(folding!, known = new Map());
  let test = known.get(char);
  if (test === undefined) {
    const variants = folding?.variants(char) ?? [char];
    const ascii = new Uint8Array(128);
    for (const variant of variants) if (variant < 128) ascii[variant] = Verdict.Yes;
    test = variants.every((variant) => variant < 128)
      ? new CharTest(ascii, Verdict.No, null, 0, variants)
      : new CharTest(ascii, Verdict.Ask, (other) => variants.includes(other), 0, variants);
    known.set(char, test);
  }
  return test;
}

let notNewline: CharTest | undefined;

export function dotTest(): CharTest {
  return notNewline ??= new CharTest(
    new Uint8Array(128).fill(Verdict.Yes).fill(Verdict.No, 10, 11),
    Verdict.Yes,
  );
}

const syntaxTests = new Map<number, CharTest>();

/** `\sC` or `\SC`. No character has the class of an unknown designator. */
export function syntaxTest(designator: number, negated: boolean): CharTest {
  const code = designator === 0x2d
    ? WHITESPACE
    : SYNTAX_DESIGNATORS.indexOf(String.fromCharCode(Math.min(designator, 128)));
  const mask = (code < 0 ? 0 : 1 << code) ^ (negated ? ALL_CLASSES : 0);
  if (!syntaxTests.has(mask)) {
    syntaxTests.set(mask, new CharTest(new Uint8Array(128), Verdict.No, null, mask));
  }
  return syntaxTests.get(mask)!;
}

export function categoryTest(category: number, negated: boolean): CharTest {
  const decide: Decider = (char, subject) => subject.hasCategory(char, category) !== negated;
  return new CharTest(new Uint8Array(128).fill(Verdict.Ask), Verdict.Ask, decide);
}

/** A decider for the Unicode characters in a JavaScript bracket expression. */
function unicode(bracket: string): Decider {
  let regexp: RegExp | undefined;
  return (char) => char <= 0x10ffff && (regexp ??= new RegExp(bracket, "u")).test(String.fromCodePoint(char));
}

interface NamedClass {
  /** The ends of its ASCII ranges, in pairs; null when `decide` covers ASCII too. */
  readonly ascii: string | null;
  readonly decide: Decider | null;
  /** Whether `decide` consults the subject's tables. */
  readonly varies?: true;
}

const NAMED_CLASSES: Record<string, NamedClass> = {
  alpha: { ascii: "azAZ", decide: unicode("[\\p{L}\\p{M}\\p{Nl}]") },
  alnum: { ascii: "azAZ09", decide: unicode("[\\p{L}\\p{M}\\p{Nl}\\p{Nd}]") },
  digit: { ascii: "09", decide: null },
  xdigit: { ascii: "09afAF", decide: null },
  cntrl: { ascii: "\0\x1f", decide: null },
  blank: { ascii: "  \t\t", decide: unicode("\\p{Zs}") },
  graph: { ascii: "!~", decide: unicode("[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]") },
  print: { ascii: " ~", decide: unicode("[^\\p{Cc}\\p{Cs}\\p{Cn}]") },
  lower: { ascii: "az", decide: (char, subject) => subject.isLower(char), varies: true },
  upper: { ascii: "AZ", decide: (char, subject) => subject.isUpper(char), varies: true },
  punct: { ascii: "!/:@[`{~", decide: (char, subject) => subject.syntaxOf(char) !== WORD, varies: true },
  space: { ascii: null, decide: (char, subject) => subject.syntaxOf(char) === WHITESPACE, varies: true },
  word: { ascii: null, decide: (char, subject) => subject.syntaxOf(char) === WORD, varies: true },
  ascii: { ascii: "\0\x7f", decide: null },
  unibyte: { ascii: "\0\x7f", decide: null },
  nonascii: { ascii: "", decide: () => true },
  multibyte: { ascii: "", decide: () => true },
};

export function isClassName(name: string): boolean {
  return Object.hasOwn(NAMED_CLASSES, name);
}

const REMEMBERED = 512;

/** A decider that keeps the recent verdicts of one that looks at nothing but the character. */
function remembering(decide: Decider): Decider {
  let known: Int32Array | undefined;
  return (char, subject) => {
    const slot = char % REMEMBERED;
    known ??= new Int32Array(REMEMBERED).fill(-1);
    if (known[slot]! >> 1 !== char) known[slot] = char << 1 | (decide(char, subject) ? 1 : 0);
    return (known[slot]! & 1) === 1;
  };
}

/** Collects the members of a bracket expression. */
export class BracketBuilder {
  private readonly ascii = new Uint8Array(128);
  /** The ends of the ranges past ASCII, in pairs. */
  private readonly ranges: number[] = [];
  private readonly classes: NamedClass[] = [];

  /** In a regexp, no named class holds a raw byte. */
  constructor(private readonly folding: CaseFolding | null, private readonly classesHoldBytes = false) {}

  addRange(first: number, last: number): void {
    for (let char = first; char <= last && char < 128; char++) {
      for (const variant of this.folding?.variants(char) ?? [char]) {
        if (variant < 128) this.ascii[variant] = Verdict.Yes;
        else this.ranges.push(variant, variant);
      }
    }
    if (last < 128 || last < first) return;
    // A range never spans both non-ASCII characters and raw bytes.
    if (last < FIRST_RAW_BYTE || first >= FIRST_RAW_BYTE) this.ranges.push(Math.max(first, 128), last);
    else if (first < 128) this.ranges.push(FIRST_RAW_BYTE, last);
  }

  addClass(name: string): void {
    const foldsCase = this.folding !== null && (name === "upper" || name === "lower");
    for (const named of (foldsCase ? ["upper", "lower"] : [name]).map((name) => NAMED_CLASSES[name]!)) {
      if (named.decide !== null) this.classes.push(named);
      const ends = named.ascii ?? "";
      for (let index = 0; index < ends.length; index += 2) {
        this.ascii.fill(Verdict.Yes, ends.charCodeAt(index), ends.charCodeAt(index + 1) + 1);
      }
    }
  }

  private inRanges(char: number): boolean {
    const ranges = this.ranges;
    for (let index = 0; index < ranges.length; index += 2) {
      if (char >= ranges[index]! && char <= ranges[index + 1]!) return true;
    }
    return false;
  }

  private contains(char: number, subject: Subject): boolean {
    if (char >= 128 && this.ranges.length > 0) {
      if (this.inRanges(char) || this.folding?.variants(char).some((other) => this.inRanges(other))) {
        return true;
      }
    }
    if (char >= FIRST_RAW_BYTE && !this.classesHoldBytes) return false;
    for (const named of this.classes) {
      if ((char >= 128 || named.ascii === null) && named.decide!(char, subject)) return true;
    }
    return false;
  }

  finish(negated: boolean): CharTest {
    const { ascii, classes, ranges, folding } = this;
    const [inside, outside] = negated ? [Verdict.No, Verdict.Yes] : [Verdict.Yes, Verdict.No];
    const unlisted = classes.some((named) => named.ascii === null) ? Verdict.Ask : outside;
    for (let char = 0; char < 128; char++) {
      const listed = ascii[char] === Verdict.Yes ||
        (ranges.length > 0 && folding?.variants(char).some((other) => this.inRanges(other)));
      ascii[char] = listed ? inside : unlisted;
    }
    if (classes.length === 0 && ranges.length === 0) return new CharTest(ascii, outside);
    const decide: Decider = (char, subject) => this.contains(char, subject) !== negated;
    return new CharTest(
      ascii,
      Verdict.Ask,
      classes.some((named) => named.varies) ? decide : remembering(decide),
    );
  }
}
