/** Decides which cases show a difference that `docs/compatibility.md` does not explain. */
import { evaluate, NO_ANSWER } from "./evaluation.ts";
import type { KnownDifference } from "./generator.ts";
import type { Difference, Judge } from "./shrinking.ts";

export interface Tally {
  /** How many cases each known difference explained, by its words. */
  readonly documented: Map<string, number>;
  unanswered: number;
}

export function makeJudge(
  libraries: readonly string[],
  known: readonly KnownDifference[],
  tally: Tally,
): Judge {
  /** Why each case differs. Known differences are avoided one more at a time, until the programs agree. */
  async function findCauses(differences: readonly Difference[]): Promise<Map<Difference, KnownDifference>> {
    const causes = new Map<Difference, KnownDifference>();
    const attempts: { difference: Difference; form: string; avoided: KnownDifference }[] = [];
    for (const difference of differences) {
      let { form } = difference;
      for (const candidate of known) {
        if (candidate.shows?.(difference.form, difference.emacs, difference.elbatch) === false) continue;
        if (candidate.avoid === undefined) causes.set(difference, candidate);
        const rewritten = candidate.avoid?.(form) ?? form;
        if (rewritten !== form) attempts.push({ difference, form: form = rewritten, avoided: candidate });
      }
    }
    const outcomes = await evaluate(libraries, attempts.map(({ form }) => form));
    attempts.forEach(({ difference, form, avoided }, index) => {
      const { emacs, elbatch } = outcomes[index]!;
      // A case may have two known differences, one avoided and one that shows.
      const agree = emacs !== NO_ANSWER && (emacs === elbatch ||
        known.some(({ shows, avoid }) => avoid === undefined && shows?.(form, emacs, elbatch)));
      const isKept = !avoided.keepsAnswer || elbatch === difference.elbatch;
      if (agree && isKept && !causes.has(difference)) causes.set(difference, avoided);
    });
    return causes;
  }

  return async (cases) => {
    const answers = await evaluate(libraries, cases.map(({ form }) => form));
    const verdicts = answers.map(({ emacs, elbatch }, index) => {
      if (emacs === NO_ANSWER) tally.unanswered++;
      // Even where Emacs hangs, elbatch must answer.
      return elbatch !== NO_ANSWER && (emacs === NO_ANSWER || emacs === elbatch)
        ? null
        : { ...cases[index]!, emacs, elbatch };
    });
    const causes = await findCauses(verdicts.filter((verdict) => verdict !== null));
    for (const { documented } of causes.values()) {
      tally.documented.set(documented, (tally.documented.get(documented) ?? 0) + 1);
    }
    return verdicts.map((verdict) => verdict !== null && causes.has(verdict) ? null : verdict);
  };
}
