/** Each example, run on the samples as its header says. The expected outputs are in tests/fixtures/examples. */
import { cpSync } from "node:fs";
import { assertEquals } from "@std/assert";
import { ROOT, Scratch } from "./run-elbatch.ts";

const RUNS: Record<string, [command: string, status: number]> = {
  "markdown-toc.el": ["-l markdown-toc.el -l markdown-toc.el samples/guide.md", 0],
  "align-tables.el": ["--diff -l align-tables.el samples/guide.md", 1],
  "licence-header.el": [
    "--diff -l licence-header.el --set holder='Example Ltd' --set licence-year=2030 samples",
    1,
  ],
  "rename.el": ["-l rename.el --set old-name=colour --set new-name=color samples/shapes.js", 0],
  "lint.el": ["-l lint.el samples", 1],
  "long-lines.el": ["-l long-lines.el samples/letter.txt", 1],
  "tags.el": ["-l tags.el samples", 0],
  "source-page.el": ["-l source-page.el samples/area.py", 0],
  "indent-lisp.el": ["-l indent-lisp.el samples/greet.el", 0],
  "display-test.el": [
    "--batch -l display-test.el -f ert-run-tests-batch-and-exit 2>&1 | grep -o '^Ran.*unexpected'",
    0,
  ],
  "wrap": ["--each -l wrap --set wrap-column=50 <samples/letter.txt", 0],
  "top-words": ["--script top-words 3 samples/letter.txt", 0],
};

for (const { name } of [...Deno.readDirSync(`${ROOT}/examples`)].filter(({ isFile }) => isFile)) {
  Deno.test(`the example ${name} does its job`, async () => {
    using scratch = new Scratch();
    cpSync(`${ROOT}/examples`, scratch.path, { recursive: true });
    const [command, expectedStatus] = RUNS[name];
    const { stdout, stderr, status } = await scratch.shell(`elbatch ${command}`);
    const expected = `${ROOT}/tests/fixtures/examples/${name}.out`;
    if (Deno.args.includes("--update")) Deno.writeTextFileSync(expected, stdout);
    assertEquals([stdout, stderr, status], [Deno.readTextFileSync(expected), "", expectedStatus]);
  });
}
