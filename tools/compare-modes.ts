/**
 * Compares a bundled mode with Emacs's own on real files: `deno run -A tools/compare-modes.ts MODE FILE...`.
 * Fails unless they agree on code, comment or string for 99% of words, and on 90% of Emacs's index names.
 */
const script = `${import.meta.dirname}/describe-source.el`;
const [mode, ...files] = Deno.args;

interface View {
  readonly words: string;
  readonly names: string[];
}

async function views(command: string, ...options: string[]): Promise<View[]> {
  const args = [...options, "--batch", "-l", script, mode!, ...files];
  const { success, stdout } = await new Deno.Command(command, { args, stdin: "null", stderr: "inherit" })
    .output();
  if (!success) throw new Error(`${command} failed`);
  const lines = new TextDecoder().decode(stdout).split("\n");
  return files.map((_, n) => ({
    words: lines[2 * n]!,
    names: lines[2 * n + 1]!.split("\t").filter(Boolean),
  }));
}

function percent(part: number, whole: number): string {
  return `${whole === 0 ? "-" : (100 * part / whole).toFixed(2)}% of ${whole}`;
}

if (files.length === 0) throw new Error("Usage: compare-modes.ts MODE FILE...");
const [theirs, ours] = await Promise.all([
  views("emacs", "-Q", "--eval", "(setq native-comp-jit-compilation nil)"),
  views(Deno.execPath(), "run", "-A", `${import.meta.dirname}/../main.ts`),
]);
const total = { words: 0, agreed: 0, names: 0, found: 0 };
files.forEach((file, n) => {
  const { words, names } = theirs[n]!, own = ours[n]!;
  const agreed = [...words].filter((letter, index) => letter === own.words[index]).length;
  // Emacs names a JavaScript member by its whole path.
  const missing = names.filter((name) =>
    !own.names.includes(name) && !own.names.includes(name.split(".").at(-1)!)
  );
  total.words += words.length;
  total.agreed += agreed;
  total.names += names.length;
  total.found += names.length - missing.length;
  if (agreed < words.length || missing.length > 0) {
    console.log(
      `${file}: ${percent(agreed, words.length)} words; missing: ${
        missing.slice(0, 5).join(" | ") || "none"
      }`,
    );
  }
});
console.log(
  `${mode}, ${files.length} files: ${percent(total.agreed, total.words)} words, ${
    percent(total.found, total.names)
  } names`,
);
Deno.exit(total.agreed >= 0.99 * total.words && total.found >= 0.9 * total.names ? 0 : 1);
