/**
 * Runs other people's packages in GNU Emacs and in elbatch, and compares what they print.
 *
 *     deno run -A tools/packages/compare.ts [NAME...]
 *
 * A NAME is a library of `calls.el` or a job of `jobs.el`. The packages and their input files come from
 * Debian, and are unpacked into a temporary folder.
 */
import { elbatch, emacs, here, loadPathWith, mustRun, root, run } from "./debian.ts";

/** Starts a line that a script wants shown. */
const NOTE = "Note: ";

interface Check {
  readonly name: string;
  readonly script: string;
  readonly debianPackages: string[];
}

/** Each script lists its checks, a line each: the name, then the Debian packages that it needs. */
function listChecks(): Check[] {
  return ["calls.el", "jobs.el"].flatMap((script) =>
    mustRun([...emacs, "-l", `${here}/${script}`], here).map((line) => {
      const [name, ...debianPackages] = line.split(" ");
      return { name: name!, script, debianPackages };
    })
  );
}

function compare({ name, script, debianPackages }: Check): boolean {
  const args = [...loadPathWith(debianPackages), "-l", `${here}/${script}`, name];
  const { lines: wanted, failure: emacsFailure } = run([...emacs, ...args], root);
  if (emacsFailure !== null) {
    console.log(`${name}: fails in Emacs\n  ${emacsFailure}`);
    return false;
  }
  const { lines, failure } = run([...elbatch, ...args], root);
  const differing = wanted.flatMap((line, n) =>
    line === lines[n] ? [] : [`  want ${line}\n  got  ${lines[n]}`]
  );
  console.log(`${name}: ${wanted.length - differing.length} of ${wanted.length} lines agree`);
  for (const line of wanted.filter((line) => line.startsWith(NOTE))) {
    console.log(`  ${line.slice(NOTE.length)}`);
  }
  if (failure !== null) console.log(`  ${failure}`);
  else for (const difference of differing.slice(0, 10)) console.log(difference);
  return differing.length === 0 && lines.length === wanted.length;
}

const checks = listChecks().filter(({ name }) => Deno.args.length === 0 || Deno.args.includes(name));
const failed = checks.filter((check) => !compare(check)).length;
console.log(`${checks.length - failed} passed, ${failed} failed`);
Deno.exit(failed === 0 && checks.length > 0 ? 0 : 1);
