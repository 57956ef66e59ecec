/** `-i`, `--check` and `--diff`, in both ways to run. */
import { assertEquals, assertNotEquals } from "@std/assert";
import fc from "fast-check";
import { Scratch } from "./run-elbatch.ts";

const REPLACE = `(while (search-forward "old" nil t) (replace-match "new"))`;
const FILES = { "a.txt": "old\n", "b.txt": "other\n" };

Deno.test("-i saves changed files, and leaves the others' time stamps", async () => {
  using scratch = new Scratch(FILES);
  const past = new Date(1e12), modified = (name: string) => Deno.statSync(`${scratch.path}/${name}`).mtime;
  for (const name of Object.keys(FILES)) Deno.utimeSync(`${scratch.path}/${name}`, past, past);
  const edit = `(insert "x") (delete-char -1) ${REPLACE}`;
  const { status, stdout } = await scratch.run(["--eval", edit, "--in-place", "a.txt", "b.txt"]);
  assertEquals([status, stdout, scratch.text("a.txt"), modified("b.txt")], [0, "", "new\n", past]);
  assertNotEquals(modified("a.txt"), past);
});

Deno.test("-i edits a file once, whatever names it is given by", async () => {
  using scratch = new Scratch(FILES);
  await scratch.shell(`ln -s a.txt link; elbatch -i --eval '(insert "+")' a.txt link . --exclude b.txt`);
  assertEquals(scratch.text("a.txt"), "+old\n");
});

Deno.test("--check lists what would change, writes nothing, and exits 1 if anything would", async () => {
  using scratch = new Scratch(FILES);
  const before = scratch.tree();
  const changed = await scratch.run(["--check", "--eval", `${REPLACE} (save-buffer)`, "a.txt", "b.txt"]);
  const same = await scratch.run(["--check", "--eval", REPLACE, "b.txt"]);
  assertEquals([changed.status, changed.stdout, same.status, same.stdout], [1, "a.txt\n", 0, ""]);
  assertEquals(scratch.tree(), before);
});

async function assertPatchMakesSameTree(
  files: Record<string, string | Uint8Array>,
  real: string,
  preview: string,
) {
  using patched = new Scratch(files), saved = new Scratch(files);
  const { stdout, stderr } = await patched.shell(
    `elbatch --diff ${preview} >"$PWD.patch"; echo $?; git apply --whitespace=nowarn "$PWD.patch"; echo $?; rm "$PWD.patch"`,
  );
  await saved.shell(`elbatch ${real}`);
  assertEquals(stdout, "1\n0\n", stderr);
  assertEquals(patched.tree(), saved.tree());
}

Deno.test("git applies --diff's patch, whatever the names and encodings", async () => {
  const args = `--eval '(when (looking-at "erase") (erase-buffer)) ${REPLACE}' .`;
  await assertPatchMakesSameTree(
    {
      "crlf.txt": "a\r\nold\r\nb\r\n",
      "cr.txt": "a\rold\rb",
      "no newline é.txt": "old",
      'odd\n"name"\t\\.txt': "old\n",
      "erased.txt": "erase\n",
      "latin1.txt": Uint8Array.of(0xe9, 0x6f, 0x6c, 0x64, 10),
      "utf16.txt": Uint8Array.of(0xff, 0xfe, 0x6f, 0, 0x6c, 0, 0x64, 0, 10, 0),
    },
    `-i ${args}`,
    args,
  );
});

Deno.test("git applies --diff's patch for random changes of lines", async () => {
  const lines = fc.array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "-- d\n", "e"), {
    maxLength: 40,
    size: "max",
  });
  const pairs = fc.sample(fc.tuple(lines, lines), { seed: 1, numRuns: 60 });
  const files = pairs.flatMap((
    [old, fresh],
    n,
  ) => [[`${n}.old`, old.join("")], [`${n}.old.new`, fresh.join("")]]);
  const args = `--eval '(erase-buffer) (insert-file-contents (concat buffer-file-name ".new"))' '*.old'`;
  await assertPatchMakesSameTree(Object.fromEntries(files), `-i ${args}`, args);
});

Deno.test("as Emacs does, --diff holds back every write, and later reads see them", async () => {
  const args =
    `--batch --eval '(progn (setq make-backup-files nil) (find-file "a.txt") ${REPLACE} (save-buffer)
    (make-directory "made") (copy-file "a.txt" "made/copy.txt") (delete-file "b.txt")
    (write-region "" nil "empty") (write-region "more" nil "z.txt" t))'`;
  await assertPatchMakesSameTree({ ...FILES, "z.txt": "z" }, args, args);
});

Deno.test("as Emacs does, -i saves modified buffers only if the run ends with status 0", async () => {
  using scratch = new Scratch({ "a.txt": "old" });
  await scratch.run(["--batch", "-i", "a.txt", "--eval", REPLACE, "--eval", "(kill-emacs 3)"]);
  assertEquals(scratch.text("a.txt"), "old");
  const preview = await scratch.run(["--batch", "-i", "--check", "a.txt", "--eval", REPLACE]);
  assertEquals([preview.status, preview.stdout, scratch.text("a.txt")], [1, "a.txt\n", "old"]);
  await scratch.run(["--batch", "-i", "a.txt", "--eval", REPLACE, "--eval", "(kill-emacs 0)"]);
  assertEquals([[...scratch.tree().keys()], scratch.text("a.txt")], [["a.txt"], "new"]);
});

Deno.test("standard input can be checked and diffed, but not saved", async () => {
  using scratch = new Scratch();
  const run = (option: string) =>
    scratch.run([option, "--stdin-name", "x.txt", "--eval", REPLACE, "-"], { input: "old\n" });
  assertEquals((await run("--diff")).stdout, "--- a/x.txt\n+++ b/x.txt\n@@ -1 +1 @@\n-old\n+new\n");
  assertEquals([(await run("--check")).stdout, (await run("-i")).status], ["x.txt\n", 2]);
  assertEquals(scratch.tree().size, 0);
});
