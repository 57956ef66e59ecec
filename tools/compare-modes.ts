/**
 * Compares a bundled language mode with the one in GNU Emacs, on real files.
 *
 *     deno run -A tools/compare-modes.ts python-mode FILE...
 *
 * Fails unless they agree on 99% of words being code, comment or string, and ours finds 90% of Emacs's index.
 */
const [mode, ...files] = Deno.args;
const pathOf = (relative: string): string => new URL(relative, import.meta.url).pathname;

function viewsBy(program: string, ...options: string[]): { kinds: string; names: string[] }[] {
  const args = [...options, "--batch", "-l", pathOf("compare-modes.el"), mode!, ...files];
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
  const lines = new TextDecoder().decode(stdout).split("\n");
  return files.map((_, n) => ({ kinds: lines[2 * n]!, names: lines[2 * n + 1]!.split("\t").slice(0, -1) }));
}

const theirs = viewsBy("emacs", "-Q"), ours = viewsBy(Deno.execPath(), "run", "-A", pathOf("../main.ts"));
let words = 0, differing = 0, names = 0, missing = 0;
theirs.forEach((expected, n) => {
  const wrong = [...expected.kinds].filter((kind, index) => kind !== ours[n]!.kinds[index]).length;
  const absent = expected.names.filter((name) => !ours[n]!.names.includes(name));
  if (wrong > 0 || absent.length > 0) {
    console.log(`${files[n]}: ${wrong} words differ; lacks [${absent.slice(0, 5)}]`);
  }
  words += expected.kinds.length;
  differing += wrong;
  names += expected.names.length;
  missing += absent.length;
});

const agreement = 100 * (1 - differing / words), found = 100 * (1 - missing / Math.max(names, 1));
console.log(
  `${mode}: ${agreement.toFixed(2)}% of ${words} words agree; ${found.toFixed(1)}% of ${names} names found`,
);
Deno.exit(agreement >= 99 && found >= 90 ? 0 : 1);
