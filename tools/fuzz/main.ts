/**
 * Differential testing against GNU Emacs: evaluates random forms in both programs, and prints the forms on which
 * they differ, shrunk.
 *
 * `generators/NAME.ts` has a `Generator` as its default export. If `generators/NAME.el` exists, both programs
 * load it before the forms.
 */
import { parseArgs } from "node:util";
import type { Generator } from "./generator.ts";
import { makeJudge, type Tally } from "./judging.ts";
import { type Difference, makeCase, shrink } from "./shrinking.ts";

const BATCH_SIZE = 5000;
const FOLDER = `${import.meta.dirname}/generators`;
const files = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).sort();
const generatorNames = files.filter((name) => name.endsWith(".ts")).map((name) => name.slice(0, -3));

const USAGE = `Usage: deno task fuzz [GENERATOR...] [--count N] [--seed N] [--show N] [--no-shrink]
  --count N     cases for each generator (1000)
  --seed N      which cases (1)
  --show N      differences to shrink and print (5)
  --no-shrink   print them as they were generated
Generators: ${generatorNames.join(", ")}`;

interface Settings {
  readonly count: number;
  readonly seed: number;
  readonly show: number;
  readonly shrinks: boolean;
}

function summarise(
  name: string,
  count: number,
  differing: number,
  { documented, unanswered }: Tally,
): string {
  const explained = [...documented.values()].reduce((sum, cases) => sum + cases, 0);
  return [
    `${name}: ${count} cases, ${differing} differ, ${explained} differ as documented, ` +
    `${unanswered} got no answer from Emacs`,
    ...[...documented].map(([words, cases]) => `${String(cases).padStart(7)}  ${words}`),
  ].join("\n");
}

/** Runs a generator's cases, and says whether the programs agreed on all. */
async function fuzz(name: string, { count, seed, show, shrinks }: Settings): Promise<boolean> {
  const generator: Generator = (await import(`./generators/${name}.ts`)).default;
  const libraries = files.includes(`${name}.el`) ? [`${FOLDER}/${name}.el`] : [];
  const tally: Tally = { documented: new Map(), unanswered: 0 };
  const judge = makeJudge(libraries, generator.known ?? [], tally);
  const differences: Difference[] = [];
  for (let done = 0; done < count; done += BATCH_SIZE) {
    const cases = Array.from(
      { length: Math.min(BATCH_SIZE, count - done) },
      (_, index) => makeCase(generator, Math.imul(seed, 0x2c9277b5) + done + index),
    );
    differences.push(...(await judge(cases)).filter((difference) => difference !== null));
  }
  const summary = summarise(name, count, differences.length, tally);
  const shortest = differences.sort((a, b) => a.form.length - b.form.length).slice(0, show);
  for (const { form, emacs, elbatch } of shrinks ? await shrink(generator, judge, shortest) : shortest) {
    console.log(`${form}\n  emacs:   ${emacs}\n  elbatch: ${elbatch}`);
  }
  console.log(summary);
  return differences.length === 0;
}

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    "count": { type: "string", default: "1000" },
    "seed": { type: "string", default: "1" },
    "show": { type: "string", default: "5" },
    "no-shrink": { type: "boolean" },
    "help": { type: "boolean" },
  },
});
const numbers = { count: Number(values.count), seed: Number(values.seed), show: Number(values.show) };
const isValid = Object.values(numbers).every(Number.isInteger) &&
  positionals.every((name) => generatorNames.includes(name));
if (values.help || !isValid) {
  console.log(USAGE);
  Deno.exit(values.help ? 0 : 2);
}
for (const name of positionals.length > 0 ? positionals : generatorNames) {
  if (!await fuzz(name, { ...numbers, shrinks: !values["no-shrink"] })) Deno.exitCode = 1;
}
