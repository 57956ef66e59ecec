/** What a terminal gets, and a pipe does not. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ELBATCH, ROOT, Scratch } from "./run-elbatch.ts";

const FILES = { "a.txt": "old \x1b]0;title\x07\n", "b.txt": "other\n", "c.txt": "bad\n" };
const SCRIPT = `(cond ((looking-at "old") (replace-match "new")) ((looking-at "bad") (error "Bad")))`;
const DIFF = ["--diff", "--eval", SCRIPT, "."];

Deno.test("a terminal gets colours and a closing count, and no escape of a file's own", async () => {
  using scratch = new Scratch(FILES);
  const { stdout } = await scratch.onTerminal([...ELBATCH, ...DIFF]);
  assertStringIncludes(stdout, "\x1b[32m+new \\033]0;title\\007\x1b[0m");
  assertStringIncludes(stdout, "\x1b[31merror\x1b[0m: Bad");
  assertMatch(stdout, /\n1 would change, 1 unchanged, \S*1 failed\S*\r\n$/);
});

Deno.test("NO_COLOR turns colours off", async () => {
  using scratch = new Scratch(FILES);
  const { stdout } = await scratch.onTerminal([...ELBATCH, ...DIFF], { env: { NO_COLOR: "1" } });
  assert(stdout.includes("+new") && !stdout.includes("\x1b"));
});

Deno.test("a run that passes a second gets a progress bar, on a terminal only", async () => {
  using scratch = new Scratch(FILES);
  const args = ["-i", "--eval", `(when (looking-at "other") (sleep-for 1.1))`, "."];
  const [terminal, pipe] = await Promise.all([scratch.onTerminal([...ELBATCH, ...args]), scratch.run(args)]);
  assertMatch(terminal.stdout, /\[#{20}-{10}\] 2\/3.*\r\x1b\[K0 changed, 3 unchanged, 0 failed\r\n$/s);
  assertEquals(pipe.stdout + pipe.stderr, "");
});

Deno.test("plain deno run asks once to read and once to write", async () => {
  using scratch = new Scratch({ ...FILES, "edit.el": `(insert "+")` });
  // Deno discards what is typed before it asks, so each answer waits for its question.
  const { stdout } = await scratch.shell(`touch log
    answer() { for _ in $(seq 300); do grep -q "requests $1 access" log && break; sleep 0.1; done; sleep 0.5; echo y; }
    { answer read; answer write; } | script -qefc "${Deno.execPath()} run ${ROOT}/main.ts -i -l edit.el a.txt b.txt" log`);
  assertEquals(stdout.match(/requests \w+ access/g), ["requests read access", "requests write access"]);
  assertEquals(scratch.text("b.txt"), "+other\n");
});

Deno.test("--repl evaluates in the file's buffer, and outlives an error", async () => {
  using scratch = new Scratch(FILES);
  const input = "(+ 1\n 2)\n(car 1)\n(forward-word) (buffer-substring 1 (point))\n";
  const piped = await scratch.run(["--repl", "b.txt"], { input });
  assertEquals([piped.stdout, piped.status], [`3\nt\n"other"\n`, 0]);
  assertStringIncludes(piped.stderr, "Wrong type argument: listp, 1");
  const { stdout } = await scratch.onTerminal([...ELBATCH, "--repl"], { input: "(* 6 7)\n(kill-emacs)\n" });
  assertMatch(stdout, /\*scratch\*> 42/);
});
