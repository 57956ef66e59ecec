/** Finds the places where a match might start, much faster than the matcher could rule out the others. */
import type { Palette } from "../text/palette.ts";
import { type CharTest, type Subject, Verdict } from "./characters.ts";
import { Assertion } from "./parser.ts";
import type { Program } from "./program.ts";

/** Making a `Skipper` takes about as long as looking at this many characters. */
const PATIENCE = 4096;
/** About how many characters ordinary text is made of. */
const ALPHABET = 64;
/** How many steps of skipping it costs to stop and look closer. */
const STOP_COST = 8;

/** The chance up to which a single character after a run is worth looking for. */
const RARE = 4 / ALPHABET;

/** Characters with the same low byte share a slot. */
function slotsPassing(tests: Iterable<CharTest>): Set<number> {
  const slots = new Set<number>();
  for (const { ascii, wide, syntaxMask, members } of tests) {
    const passesAny = members === null && (syntaxMask !== 0 || wide !== Verdict.No);
    if (members !== null) { for (const char of members) slots.add(char & 0xff); }
    else {
      for (let slot = 0; slot < 256; slot++) {
        if (passesAny || (ascii[slot] ?? Verdict.No) !== Verdict.No) slots.add(slot);
      }
    }
  }
  return slots;
}

/**
 * Backward nondeterministic matching (SBNDM). It reads a window of the text from its end, and moves on as soon
 * as what it has read fits nowhere in the first `width` characters of a match.
 */
class Skipper {
  /** For each slot, a bit for each place of the window at which its characters may stand. */
  private readonly places = new Int32Array(256);
  /** The same for the codes that the last palette had. */
  private recoded: { palette: Palette; size: number; places: Int32Array } | null = null;

  /** `lead` is 1 if the window starts with the newline before the match, else 0. */
  private constructor(
    private readonly width: number,
    private readonly lead: number,
    slots: readonly Set<number>[],
  ) {
    for (let place = 0; place < width; place++) {
      for (const slot of slots[place]!) this.places[slot]! |= 1 << place;
    }
  }

  /** The best skipper to the code at `pc`, or null if none would beat the matcher's own look at each character. */
  static for(program: Program, pc: number, startsLine: boolean): Skipper | null {
    const slots = program.leadingTests(pc).map(slotsPassing);
    if (startsLine) slots.unshift(new Set([10]));
    const chances = slots.map(({ size }) => Math.min(1, size / ALPHABET));
    let best = pc > 0 && chances[0]! <= RARE ? 1 : 0, bestSpeed = 1.5, stops = 0;
    for (let width = 2; width <= slots.length; width++) {
      stops += chances[width - 2]! * chances[width - 1]!;
      const speed = (width - 1) / (1 + STOP_COST * stops);
      if (speed <= bestSpeed) continue;
      // Assigned through one array with `speed`, the width would become a float, and skipping five times slower.
      best = width;
      bestSpeed = speed;
    }
    return best === 0 ? null : new Skipper(best, startsLine ? 1 : 0, slots);
  }

  private placesUnder(palette: Palette): Int32Array {
    const { recoded } = this, { chars, size } = palette;
    if (recoded?.palette === palette && recoded.size === size) return recoded.places;
    const places = this.places.slice();
    for (let code = 128; code < size; code++) places[code] = this.places[chars[code]! & 0xff]!;
    this.recoded = { palette, size, places };
    return places;
  }

  /** The first start from `start` to `last` whose window fits and ends by `stop`, or `last + 1`. */
  next({ chars, begin, palette }: Subject, start: number, last: number, stop: number): number {
    const places = palette === null ? this.places : this.placesUnder(palette);
    const { lead } = this, reach = this.width - 1, limit = Math.min(last - lead + reach, stop - 1);
    if (start - lead < begin) return start;
    if (reach === 0) {
      while (start <= limit && places[chars[start]! & 0xff] === 0) start++;
      return start <= limit ? start : last + 1;
    }
    for (let end = start - lead + reach; end <= limit;) {
      let fitting = 0;
      while ((fitting = places[chars[end]! & 0xff]! >> 1 & places[chars[end - 1]! & 0xff]!) === 0) {
        if ((end += reach) > limit) return last + 1;
      }
      let index = end - 1;
      for (const first = end - reach; index > first; index--) {
        fitting = fitting >> 1 & places[chars[index - 1]! & 0xff]!;
        if (fitting === 0) break;
      }
      if (fitting !== 0) return index + lead;
      end = index + reach;
    }
    return last + 1;
  }
}

export class Candidates {
  readonly anchor: Assertion | null;
  readonly first: CharTest | null;
  readonly leadingRun: number;
  /** How many more characters to look at one by one. */
  private patience = PATIENCE;
  private madeSkipper: Skipper | null | undefined = undefined;

  constructor(private readonly program: Program) {
    this.anchor = program.anchor();
    this.first = program.firstTest(0);
    this.leadingRun = program.leadingRun();
  }

  get skipper(): Skipper | null {
    return this.madeSkipper === undefined
      ? this.madeSkipper = Skipper.for(this.program, 0, this.anchor === Assertion.LineStart)
      : this.madeSkipper;
  }

  /**
   * Finds what follows the leading run, for a pattern such as `^.*ERROR`. No match starts before the run that
   * ends there.
   */
  skipperPastRun(): Skipper | null {
    return this.leadingRun < 0 || this.skipper !== null
      ? null
      : Skipper.for(this.program, this.leadingRun + 1, false);
  }

  /** The first candidate from `start` on, or something past `last`. */
  next(subject: Subject, start: number, last: number, stop: number): number {
    if (this.madeSkipper === undefined && this.patience > 0) {
      const near = Math.min(last, start + this.patience), found = this.stepTo(subject, start, near, stop);
      this.patience -= found - start;
      if (found <= near || near === last) return found;
      start = found;
    }
    return this.skipper?.next(subject, start, last, stop) ?? this.stepTo(subject, start, last, stop);
  }

  private stepTo(subject: Subject, start: number, last: number, stop: number): number {
    const { chars, begin } = subject, first = this.first;
    if (this.anchor === Assertion.LineStart) {
      if (start > begin) { while (start <= last && chars[start - 1] !== 10) start++; }
    } else if (first !== null) {
      while (start <= last && start < stop && !first.matches(chars[start]!, start, subject)) start++;
    }
    return start;
  }

  /** The first candidate from `start` back, or something before `last`. */
  previous(subject: Subject, start: number, last: number, stop: number): number {
    const { chars, begin } = subject, first = this.first;
    if (this.anchor === Assertion.LineStart) {
      while (start >= last && start > begin && chars[start - 1] !== 10) start--;
    } else if (first !== null && start < stop) {
      while (start >= last && !first.matches(chars[start]!, start, subject)) start--;
    }
    return start;
  }
}
