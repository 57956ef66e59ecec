/** Decides which cases show a difference that `docs/compatibility.md` does not explain. */
import { type Answers, evaluate, NO_ANSWER } from "./evaluation.ts";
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
  const shownBy = (form: string, { emacs, elbatch }: Answers): KnownDifference | undefined =>
    known.find((difference) => difference.shows?.(form, emacs, elbatch));

  /** Why each case differs. Known differences are avoided one more at a time, until the programs agree. */
  async function findCauses(differences: readonly Difference[]): Promise<Map<Difference, KnownDifference>> {
    const causes = new Map<Difference, KnownDifference>();
    const attempts: { difference: Difference; form: string; avoided: KnownDifference }[] = [];
    for (const difference of differences) {
      let form = difference.form;
      const shown = shownBy(form, difference);
      if (shown !== undefined) causes.set(difference, shown);
      for (const avoided of shown === undefined ? known : []) {
        const rewritten = avoided.avoid?.(form) ?? form;
        if (rewritten !== form) attempts.push({ difference, form: form = rewritten, avoided });
      }
    }
    const outcomes = await evaluate(libraries, attempts.map(({ form }) => form));
    attempts.forEach(({ difference, form, avoided }, index) => {
      const answers = outcomes[index]!;
      const agree = answers.emacs === answers.elbatch && answers.emacs !== NO_ANSWER;
      const cause = agree ? avoided : shownBy(form, answers);
      if (cause !== undefined && !causes.has(difference)) causes.set(difference, cause);
    });
    return causes;
  }

  return async (cases) => {
    const answers = await evaluate(libraries, cases.map(({ form }) => form));
    const verdicts = answers.map(({ emacs, elbatch }, index) => {
      if (emacs === NO_ANSWER) tally.unanswered++;
      return emacs === NO_ANSWER || emacs === elbatch ? null : { ...cases[index]!, emacs, elbatch };
    });
    const causes = await findCauses(verdicts.filter((verdict) => verdict !== null));
    for (const { documented } of causes.values()) {
      tally.documented.set(documented, (tally.documented.get(documented) ?? 0) + 1);
    }
    return verdicts.map((verdict) => verdict !== null && causes.has(verdict) ? null : verdict);
  };
}
