/**
 * Runs packages' own ERT suites in GNU Emacs and in elbatch, and lists the tests whose outcomes differ.
 *
 *     deno run -A tools/packages/suites.ts FOLDER [NAME...]
 *
 * FOLDER holds Debian's source archives (`NAME_VERSION.orig.tar.*`), as `apt-get source -d NAME` fetches them.
 */
import { elbatch, emacs, here, loadPathWith, mustRun, namesIn, root, run } from "./debian.ts";

interface Suite {
  /** Wildcards for the files to load, in order. */
  readonly files: string[];
  readonly needs?: string[];
}

/** By the name of the source package. */
const SUITES: Record<string, Suite> = {
  "a-el": { files: ["test/a-test.el"] },
  "avy": { files: ["avy-test.el"] },
  "emacs-db": { files: ["db-tests.el"], needs: ["kv"] },

  "emacs-memoize": { files: ["memoize-test.el"] },
  "evil-el": { files: ["evil-tests.el"], needs: ["goto-chg", "undo-tree", "queue"] },
  "flx": { files: ["tests/flx-test.el"], needs: ["async"] },
  "graphql-el": { files: ["graphql.el", "test/graphql-test.el"] },
  "haskell-mode": {
    // Its other tests do not load in Emacs 30.
    files: ["indent*", "font-lock", "lexeme", "s*", "decl-scan", "c2hs", "utils", "collapse"].map((name) =>
      `tests/haskell-${name}-tests.el`
    ),
  },
  "ht-el": { files: ["ht.el", "test/ht-test.el"], needs: ["dash"] },
  "hydra-el": { files: ["hydra-test.el"] },
  "iedit": { files: ["iedit-tests.el"] },
  "kotlin-mode": { files: ["kotlin-mode.el", "test/kotlin-mode-test.el"] },
  "loop-el": { files: ["test/loop-test.el"] },
  "m-buffer-el": { files: ["test/m-buffer-init.el", "test/*-test.el"], needs: ["load-relative"] },
  "markdown-toc-el": {
    files: ["test/markdown-toc-test.el"],
    needs: ["markdown-mode", "dash", "s", "el-mock", "mocker"],
  },
  "mocker-el": { files: ["test/mocker-test.el"] },
  "move-text-el": { files: ["move-text-tests.el"] },
  "puppet-mode": { files: ["puppet-mode.el", "test/puppet-mode-test.el"] },
  "shut-up": { files: ["test/shut-up-test.el"], needs: ["s", "f", "dash"] },
};

/** Maps each test to `passed`, `skipped`, or `failed` and the condition. Each program gets fresh sources. */
function outcomes(program: string[], archive: string, { files, needs = [] }: Suite): Map<string, string> {
  const loadPath = loadPathWith(needs.map((name) => `elpa-${name}`));
  const folder = Deno.makeTempDirSync({ dir: root });
  mustRun(["tar", "xf", archive, "--strip-components=1"], folder);
  const ownPath = [".", "test", "tests"].flatMap((name) => ["-L", name]);
  const { lines, failure } = run(
    [...program, ...ownPath, ...loadPath, "-l", `${here}/suite.el`, ...files],
    folder,
  );
  Deno.removeSync(folder, { recursive: true });
  if (failure !== null) console.log(`  ${program === emacs ? "Emacs" : "elbatch"} stopped: ${failure}`);
  const matches = lines.map((line) => /^Outcome: (\S+) (.*)/.exec(line)).filter((match) => match !== null);
  return new Map(matches.map(([, test, outcome]) => [test!, outcome!]));
}

function compare(name: string, sources: string): boolean {
  const archive = namesIn(sources).find((file) =>
    file.startsWith(`${name}_`) && /\.orig\.tar\.\w+$/.test(file)
  );
  if (archive === undefined) throw new Error(`${sources} has no source archive of ${name}`);
  const runIn = (program: string[]): Map<string, string> =>
    outcomes(program, `${sources}/${archive}`, SUITES[name]!);
  const wanted = runIn(emacs), got = runIn(elbatch);
  const passing = [...wanted.keys()].filter((test) => wanted.get(test) === "passed");
  const lost = passing.filter((test) => got.get(test) !== "passed");
  console.log(
    `${name}: ${wanted.size} tests, ${passing.length} pass in Emacs, ${
      passing.length - lost.length
    } of those in elbatch`,
  );
  for (const test of lost.filter((test) => got.has(test))) console.log(`  ${test} ${got.get(test)}`);
  return passing.length > 0 && lost.length === 0;
}

const [sources, ...chosen] = Deno.args;
if (sources === undefined) throw new Error("Name the folder of source archives");
const names = Object.keys(SUITES).filter((name) => chosen.length === 0 || chosen.includes(name));
const failed = names.filter((name) => !compare(name, Deno.realPathSync(sources))).length;
console.log(`${names.length - failed} passed, ${failed} failed`);
Deno.exit(failed === 0 && names.length > 0 ? 0 : 1);
