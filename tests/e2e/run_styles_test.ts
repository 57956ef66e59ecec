/** The two ways to run, and the choice between them. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ELBATCH, Scratch, shellQuote } from "./run-elbatch.ts";

const TEXTS = { "a.txt": "one\n", "b.txt": "two\n" };
const UPCASE = "(upcase-region (point-min) (point-max))";

Deno.test("actions run in order for each file, in its mode, with point at the start", async () => {
  using scratch = new Scratch({
    "a.el": "x\n",
    "b.txt": "y\n",
    "script.el": `(insert (format "%s %s " major-mode (point))) (defun last-step () (insert "f "))`,
  });
  const forms = `(insert "e1 ") (insert "e2 ")`;
  const { stdout, status } = await scratch.run([
    "-l",
    "script.el",
    "--eval",
    forms,
    "-f",
    "last-step",
    "a.el",
    "b.txt",
  ]);
  assertEquals([stdout, status], ["emacs-lisp-mode 1 e1 e2 f x\ntext-mode 1 e1 e2 f y\n", 0]);
  assertEquals(scratch.text("a.el"), "x\n");
});

Deno.test("a library loads once before any file, globals last, and the exit hook runs at the end", async () => {
  using scratch = new Scratch({
    ...TEXTS,
    "lisp/tally.el": `(princ (format "loaded in %s\n" (buffer-name))) (defvar tally 0)
      (defun tally () (setq tally (1+ tally)))
      (add-hook 'kill-emacs-hook (lambda () (princ tally))) (provide 'tally)`,
  });
  const { stdout } = await scratch.run(["-n", "-L", "lisp", "-l", "tally", "-f", "tally", "a.txt", "b.txt"]);
  assertEquals(stdout, "loaded in *scratch*\n2");
});

for (
  const [rule, form, expected] of [
    ["whole, whatever the narrowing", "(narrow-to-region 2 3)", "one\n"],
    ["after what a script that changes it prints", `(princ "p ") ${UPCASE}`, "p ONE\n"],
    ["not if the script saved it", `${UPCASE} (save-buffer)`, ""],
    ["not if the script printed and changed nothing", `(princ "p") (insert "x") (delete-char -1)`, "p"],
    ["not if elbatch-print is nil", `${UPCASE} (setq elbatch-print nil)`, ""],
  ]
) {
  Deno.test(`the text is printed ${rule}`, async () => {
    using scratch = new Scratch(TEXTS);
    assertEquals((await scratch.run(["--eval", form, "a.txt"])).stdout, expected);
  });
}

Deno.test("a script's own save adds nothing and backs nothing up", async () => {
  using scratch = new Scratch({ "a.txt": "one" });
  await scratch.run(["--eval", `${UPCASE} (save-buffer)`, "a.txt"]);
  assertEquals([[...scratch.tree().keys()], scratch.text("a.txt")], [["a.txt"], "ONE"]);
});

Deno.test("a character that the encoding cannot hold is an error that names it", async () => {
  const latin1 = Uint8Array.of(0x63, 0xe9, 10);
  using scratch = new Scratch({ "a.txt": latin1 });
  const { status, stderr } = await scratch.run(["-i", "--eval", `(insert "→")`, "a.txt"]);
  assertMatch(stderr, /a\.txt: error: .*→.*U\+2192.*latin-1/);
  assertEquals([status, scratch.bytes("a.txt")], [255, latin1]);
});

Deno.test("safe local variables apply, others warn, and eval never runs", async () => {
  using scratch = new Scratch({
    ".dir-locals.el": "((nil (tab-width . 3)))",
    "a.txt": `-*- fill-column: 42; odd-setting: 1; eval: (princ "ran") -*-\n`,
  });
  const form = "(princ (list tab-width fill-column (boundp 'odd-setting)))";
  const { stdout, stderr } = await scratch.run(["--eval", form, "a.txt"]);
  assertEquals(stdout, "(3 42 nil)");
  assertStringIncludes(stderr, "odd-setting");
});

Deno.test("--batch, --script and -x, with one dash or two, run as Emacs does", async () => {
  using scratch = new Scratch({ ...TEXTS, "name.el": "(princ (buffer-name)) 7" });
  const runs = [["--batch", "-l"], ["-batch", "-l"], ["--script"], ["-script"], ["-x"]];
  const results = await Promise.all(runs.map((words) => scratch.run([...words, "name.el", "a.txt"])));
  assertEquals(results.map(({ stdout }) => stdout), runs.map(() => "*scratch*"));
  assertEquals(results.map(({ status }) => status), [0, 0, 0, 0, 7]);
});

Deno.test("code that names argv runs as Emacs does; a comment or a string does not count", async () => {
  using scratch = new Scratch({
    ...TEXTS,
    "takes.el": "(princ (pop command-line-args-left))",
    "mentions.el": `;; argv\n(princ (list "argv" (buffer-name)))`,
  });
  assertEquals((await scratch.run(["-l", "takes.el", "a.txt"])).stdout, "a.txt");
  assertEquals((await scratch.run(["--eval", "(princ (pop argv))", "a.txt"])).stdout, "a.txt");
  assertEquals((await scratch.run(["-l", "mentions.el", "a.txt"])).stdout, "(argv a.txt)");
});

Deno.test("once per file, reading the arguments is an error that suggests --batch", async () => {
  using scratch = new Scratch(TEXTS);
  const { status, stderr } = await scratch.run(["--each", "--eval", "(princ argv)", "a.txt"]);
  assertEquals(status, 255);
  assertStringIncludes(stderr, "--batch");
});

Deno.test("--each reads standard input when no file is named", async () => {
  using scratch = new Scratch();
  assertEquals((await scratch.run(["--each", "--eval", UPCASE], { input: "é\r\n" })).stdout, "É\r\n");
});

Deno.test("with no file, unread piped input draws a warning only if the run did nothing", async () => {
  using scratch = new Scratch();
  const stderrOf = async (form: string, input?: string) =>
    (await scratch.run(["--eval", form], { input })).stderr;
  assertMatch(await stderrOf(UPCASE, "text"), /warning.* -\n$/);
  assertEquals([await stderrOf("(princ 1)", "text"), await stderrOf(UPCASE)], ["", ""]);
});

Deno.test("a file before an action, or files with only libraries, is refused with the right form", async () => {
  using scratch = new Scratch({ ...TEXTS, "lib.el": `(princ "ran") (provide 'lib)` });
  for (const args of [["a.txt", "--eval", "(princ 1)"], ["-l", "lib.el", "a.txt"], ["a.txt"]]) {
    const { status, stdout, stderr } = await scratch.run(args);
    assertEquals([status, stdout], [2, ""]);
    assertMatch(stderr, /\n {2}elbatch .*FILE\.\.\./);
  }
});

Deno.test("as Emacs does, our options after the first action belong to the script", async () => {
  using scratch = new Scratch();
  const form = "(princ (prog1 argv (setq argv nil)))";
  const { stdout } = await scratch.run([
    "--batch",
    "--set",
    "x=1",
    "--eval",
    form,
    "--check",
    "-i",
    "--help",
  ]);
  assertEquals(stdout, "(--check -i --help)");
});

Deno.test("as Emacs does, a backtrace goes to standard error, and ends with Emacs's message", async () => {
  using scratch = new Scratch({ "fails.el": "(defun f (x)\n  (car x))\n(f 1)" });
  const { status, stdout, stderr } = await scratch.run(["--batch", "-l", "fails.el"]);
  assertEquals([status, stdout], [255, ""]);
  assertMatch(stderr, /^fails\.el:2:3: error: .*\n {2}in f\(1\)\n(.*\n)*Wrong type argument: listp, 1\n$/);
});

Deno.test("both shebang lines work", async () => {
  using scratch = new Scratch({
    "bin/elbatch": `#!/bin/sh\nexec ${shellQuote(ELBATCH)} "$@"\n`,
    "program": "#!/usr/bin/env -S elbatch --script\n(princ argv) (setq argv nil)",
    "filter": `#!/usr/bin/env -S elbatch --each -l\n${UPCASE}`,
  });
  const { stdout } = await scratch.shell(
    "chmod +x bin/elbatch program filter; PATH=$PWD/bin:$PATH; ./program --help -Q -i; echo abc | ./filter",
  );
  assertEquals(stdout, "(--help -Q -i)ABC\n");
});

Deno.test("a script without a cookie gets dynamic binding", async () => {
  const probe = "(princ (let ((x 1)) (boundp 'x)))";
  using scratch = new Scratch({
    ...TEXTS,
    "dynamic.el": probe,
    "lexical.el": `;; -*- lexical-binding: t -*-\n${probe}`,
  });
  assertEquals((await scratch.run(["-l", "dynamic.el", "-l", "lexical.el", "a.txt"])).stdout, "tnil");
});
