/**
 * Compares a bundled mode's `indent-region` with Emacs's on real files, as they stand and with their
 * indentation removed: `deno run -A tools/compare-indentation.ts [--setup FORM] MODE FILE...`.
 */
const script = `${import.meta.dirname}/indent-source.el`;
const [setup, mode, ...files] = Deno.args[0] === "--setup" ? Deno.args.slice(1) : ["nil", ...Deno.args];

/** For each file, its text from each starting point; null where indenting failed. */
async function indented(command: string, ...options: string[]): Promise<(string | null)[][]> {
  const args = [...options, "--batch", "-l", script, mode!, setup!, ...files];
  const { success, stdout } = await new Deno.Command(command, { args, stdin: "null", stderr: "inherit" })
    .output();
  if (!success) throw new Error(`${command} failed`);
  return new TextDecoder().decode(stdout).trimEnd().split("\n").map((line) => JSON.parse(line));
}

if (files.length === 0) throw new Error("Usage: compare-indentation.ts [--setup FORM] MODE FILE...");
const [theirs, ours] = await Promise.all([
  indented("emacs", "-Q", "--eval", "(setq native-comp-jit-compilation nil)"),
  indented(Deno.execPath(), "run", "-A", `${import.meta.dirname}/../main.ts`),
]);
["as they stand", "stripped"].forEach((start, variant) => {
  const total = { files: 0, identical: 0, lines: 0, agreed: 0 };
  files.forEach((file, n) => {
    const expected = theirs[n]![variant]?.split("\n"), own = ours[n]![variant]?.split("\n") ?? [];
    if (!expected) return console.log(`${file}: Emacs fails, ${start}`);
    const first = expected.findIndex((line, index) => line !== own[index]);
    if (first < 0) total.identical++;
    else console.log(`${file}:${first + 1}: differs, ${start}`);
    total.files++;
    total.lines += expected.filter((line) => line.trim()).length;
    total.agreed += expected.filter((line, index) => line.trim() && line === own[index]).length;
  });
  const share = (100 * total.agreed / total.lines).toFixed(2);
  console.log(
    `${mode}, ${start}: ${share}% of ${total.lines} lines, ${total.identical} of ${total.files} files`,
  );
});
