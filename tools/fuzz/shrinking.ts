/** Makes the cases on which the programs differ smaller, by replaying them with fewer and smaller choices. */
import type { Answers } from "./evaluation.ts";
import { type Generator, Random } from "./generator.ts";

export interface Case {
  readonly form: string;
  readonly random: Random;
}

export type Difference = Case & Answers;

/** For each case, its difference or null. */
export type Judge = (cases: readonly Case[]) => Promise<(Difference | null)[]>;

/** Puts `replacement` in place of the choices from `start` up to `end`. */
interface Change {
  readonly start: number;
  readonly end: number;
  readonly replacement: readonly number[];
}

const MAX_ROUNDS = 12;
const MAX_CHANGES = 200;

export function makeCase(generator: Generator, source: number | readonly number[]): Case {
  const random = new Random(source);
  return { form: generator.generate(random), random };
}

function changesOf({ choices, spans }: Random): Change[] {
  const removals = spans.map((span) => ({ ...span, replacement: [] }));
  const reductions = choices.flatMap((choice, start) =>
    [...new Set([0, choice >> 1])].filter((less) => less < choice)
      .map((less) => ({ start, end: start + 1, replacement: [less] }))
  );
  return [...removals.sort((a, b) => b.end - b.start - (a.end - a.start)), ...reductions].slice(
    0,
    MAX_CHANGES,
  );
}

/** Makes each change that does not overlap an earlier one. */
function applyChanges(choices: readonly number[], changes: readonly Change[]): number[] {
  const apart: Change[] = [], result = [...choices];
  for (const change of changes) {
    if (apart.every(({ start, end }) => end <= change.start || start >= change.end)) apart.push(change);
  }
  for (const { start, end, replacement } of apart.sort((a, b) => b.start - a.start)) {
    result.splice(start, end - start, ...replacement);
  }
  return result;
}

/** Judges several groups of cases in one run. */
async function judgeGroups(judge: Judge, groups: readonly Case[][]): Promise<(Difference | null)[][]> {
  const verdicts = await judge(groups.flat());
  return groups.map((group) => verdicts.splice(0, group.length));
}

/** Tries each change alone, then ever more of those that kept the difference together. */
async function shrinkOnce(
  generator: Generator,
  judge: Judge,
  differences: readonly Difference[],
): Promise<Difference[]> {
  const changed = (n: number, changes: readonly Change[]): Case =>
    makeCase(generator, applyChanges(differences[n]!.random.choices, changes));
  const changes = differences.map(({ random }) => changesOf(random));
  const alone = await judgeGroups(judge, changes.map((all, n) => all.map((change) => changed(n, [change]))));
  const harmless = changes.map((all, n) => all.filter((_, index) => alone[n]![index] !== null));
  const together = await judgeGroups(
    judge,
    harmless.map((all, n) => all.map((_, index) => changed(n, all.slice(0, index + 1)))),
  );
  return differences.map((difference, n) =>
    [...alone[n]!, ...together[n]!].reduce<Difference>(
      (best, other) => other !== null && other.form.length < best.form.length ? other : best,
      difference,
    )
  );
}

export async function shrink(
  generator: Generator,
  judge: Judge,
  differences: readonly Difference[],
): Promise<Difference[]> {
  const settled: Difference[] = [];
  for (let round = 0; round < MAX_ROUNDS && differences.length > 0; round++) {
    const before = differences, after = await shrinkOnce(generator, judge, before);
    settled.push(...after.filter((difference, n) => difference === before[n]));
    differences = after.filter((difference, n) => difference !== before[n]);
  }
  return [
    ...new Map([...settled, ...differences].map((difference) => [difference.form, difference])).values(),
  ];
}
