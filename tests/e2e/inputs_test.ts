/** Which files a run takes, how they are read, and how they are shared out. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

const LIST = ["--check", "--eval", `(insert "x")`];

async function listed(scratch: Scratch, args: string[], input?: string) {
  return (await scratch.run([...LIST, ...args], { input })).stdout.split("\n").slice(0, -1);
}

const TREE = {
  ".gitignore": "*.log\n/build/\n.gitignore\n",
  "a.txt": "",
  "a/z.js": "",
  "a/.gitignore": "!kept.log\nlocal.js\n",
  "a/kept.log": "",
  "a/local.js": "",
  "a/deep/y.js": "",
  "a/deep/lost.log": "",
  "build/out.js": "",
  "binary.dat": "\0\x01\x02",
  "utf16.txt": Uint8Array.of(0xff, 0xfe, 0x61, 0),
  ".git/config": "",
};

Deno.test("folders are walked in order, without ignored and binary files", async () => {
  using scratch = new Scratch(TREE);
  const underA = ["a/deep/y.js", "a/kept.log", "a/z.js"];
  assertEquals(await listed(scratch, ["."]), ["a.txt", ...underA, "utf16.txt"]);
  Deno.removeSync(`${scratch.path}/.git`, { recursive: true });
  assertEquals(await listed(scratch, ["a/deep", "build", "a/local.js"]), [
    "a/deep/y.js",
    "build/out.js",
    "a/local.js",
  ]);
});

Deno.test("globs, --include and --exclude choose files", async () => {
  using scratch = new Scratch(TREE);
  assertEquals(await listed(scratch, ["**/*.js"]), ["a/deep/y.js", "a/z.js"]);
  assertEquals(await listed(scratch, ["a/*.{js,log}"]), ["a/kept.log", "a/z.js"]);
  assertEquals(await listed(scratch, ["--include", "*.js", "--include=a.*", "--exclude", "deep", "."]), [
    "a.txt",
    "a/z.js",
  ]);
  const { status, stderr } = await scratch.run([...LIST, "*.none"]);
  assertEquals([status, stderr], [2, "*.none: error: No file matches\n"]);
});

Deno.test("--files-from takes lines or NULs, and -- ends the options", async () => {
  using scratch = new Scratch({ "a b": "", "c\nd": "", "-e": "", "list": "a b\r\n-e\n" });
  assertEquals(await listed(scratch, ["--files-from", "list"]), ["a b", "-e"]);
  assertEquals(await listed(scratch, ["--files-from", "-"], "c\nd\0a b\0"), ["c\\nd", "a b"]);
  assertEquals(await listed(scratch, ["--", "-e"]), ["-e"]);
});

Deno.test("--stdin-name, --mode, --coding and --set reach the script", async () => {
  using scratch = new Scratch({ "a.txt": Uint8Array.of(0xe0) });
  const show = ["--eval", `(defvar who "nobody") (prin1 (list major-mode who (char-after)))`];
  const named = await scratch.run(["--stdin-name", "x.py", ...show, "-"], { input: "a" });
  const forced = await scratch.run([
    "--mode",
    "sh",
    "--coding",
    "windows-1251",
    "--set",
    `who=a="b"`,
    ...show,
    "a.txt",
  ]);
  assertEquals([named.stdout, forced.stdout], [`(python-mode "nobody" 97)`, `(sh-mode "a=\\"b\\"" 1072)`]);
});

const MANY = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`f${n}.txt`, `${n}\n`]));

Deno.test("shards split the files, and a file keeps its shard as others come", async () => {
  using scratch = new Scratch(MANY);
  const shards = await Promise.all(["1/2", "2/2"].map((shard) => listed(scratch, ["--shard", shard, "."])));
  assertEquals(shards.flat().sort(), Object.keys(MANY).sort());
  assert(shards.every(({ length }) => length >= 10));
  scratch.write("a.txt", "");
  assertEquals(
    (await listed(scratch, ["--shard", "1/2", "."])).filter((name) => name !== "a.txt"),
    shards[0],
  );
});

Deno.test("-j gives the output, findings and status of one worker, and an exit hook for each", async () => {
  using scratch = new Scratch(MANY);
  const script = `(when (looking-at "1$") (sleep-for 0.1)) (when (looking-at "7$") (error "Seven"))
    (message "%s" (buffer-name)) (elbatch-report 1 "seen") (insert "+")`;
  const [one, two] = await Promise.all(
    ["1", "2"].map((jobs) => scratch.run(["-j", jobs, "--eval", script, "."])),
  );
  assertEquals(two, one);
  assertMatch(one.stdout, /^\+0\n\+1\n\+10\n/);
  const hook = `(add-hook 'kill-emacs-hook (lambda () (princ "end "))) (insert "+")`;
  assertEquals((await scratch.run(["-j2", "-i", "--eval", hook, "."])).stdout, "end end ");
  assertEquals(scratch.text("f39.txt"), "+39\n");
});
