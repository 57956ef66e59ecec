/** Findings, errors, statuses, and which stream carries what. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ROOT, Scratch } from "./run-elbatch.ts";

const FILES = { "a.txt": "x\n😀é here\n", "b.txt": "fine\n" };
const REPORT = `(when (search-forward "here" nil t) (narrow-to-region 4 6) (elbatch-report 6 "found %d" 1))`;
const FINDING = "a.txt:2:4: found 1\n";

Deno.test("a finding gives its line and its column in characters, and status 1", async () => {
  using scratch = new Scratch(FILES);
  const perFile = await scratch.run(["-n", "--eval", REPORT, "a.txt", "b.txt"]);
  const asEmacs = await scratch.run(["--batch", "a.txt", "--eval", REPORT]);
  assertEquals([perFile.stdout, perFile.status, asEmacs.stdout, asEmacs.status], [FINDING, 1, FINDING, 1]);
});

Deno.test("standard output carries one kind of thing", async () => {
  using scratch = new Scratch(FILES);
  const streams = async (...options: string[]) => {
    const { stdout, stderr } = await scratch.run([
      ...options,
      "--eval",
      `${REPORT} (princ "said\n") (insert "+")`,
      "a.txt",
    ]);
    return [stdout, stderr];
  };
  assertEquals(await streams(), ["said\nx\n😀é +here\n", FINDING]);
  for (const [option, start] of [["--diff", "--- a/"], ["--mode-line=%b", "a.txt\n"]]) {
    const [stdout, stderr] = await streams(option);
    assertEquals([stdout.slice(0, start.length), stderr], [start, `said\n${FINDING}`]);
  }
  for (const format of ["json", "sarif"]) {
    const [stdout, stderr] = await streams("--format", format);
    assertEquals([typeof JSON.parse(stdout), stderr], ["object", "said\n"]);
  }
});

const NAME = "a,b: %\n\x1b[31m é#.txt", MESSAGE = `100% "odd"\n::error::x\x1b[0m`;

async function reportAs(format: string) {
  using scratch = new Scratch({ [NAME]: "text" });
  const form = `(elbatch-report 2 "%s" note) (error "Broken")`;
  return (await scratch.run(["-n", "--format", format, "--set", `note=${MESSAGE}`, "--eval", form, NAME]))
    .stdout;
}

Deno.test("in every format, names and messages stay text", async () => {
  assertEquals(await reportAs("gnu"), `a,b: %\\n\\033[31m é#.txt:1:2: 100% "odd"\\n::error::x\\033[0m\n`);
  const [warning, error, end] = (await reportAs("github")).split("\n");
  assertEquals(
    warning,
    `::warning file=a%2Cb%3A %25%0A\\033[31m é#.txt,line=1,col=2::100%25 "odd"%0A::error::x\\033[0m`,
  );
  assertMatch(error, /^::error file=.*::Broken/);
  assertEquals(end, "");

  const [finding, failure] = JSON.parse(await reportAs("json"));
  assertEquals(finding, { file: NAME, line: 1, column: 2, kind: "finding", message: MESSAGE });
  assertEquals([failure.kind, failure.message, failure.script.file], ["error", "Broken", "--eval"]);

  const { version, runs: [{ results }] } = JSON.parse(await reportAs("sarif"));
  const { artifactLocation: { uri }, region } = results[0].locations[0].physicalLocation;
  assertEquals([version, results[0].message.text, results[1].level], ["2.1.0", MESSAGE, "error"]);
  assertEquals([decodeURIComponent(uri), region], [NAME, { startLine: 1, startColumn: 2 }]);
  assertMatch(uri, /^[\w%.]+$/);
});

Deno.test("a Lisp error gives both places and a backtrace, and spares the other files", async () => {
  using scratch = new Scratch({
    ...FILES,
    "edit.el":
      `(defun check (word)\n  (when (search-forward word nil t)\n    (forward-lin 1)))\n(insert "+")\n(check "here")`,
  });
  const { status, stderr } = await scratch.run(["-i", "-l", "edit.el", "a.txt", "b.txt"]);
  assertEquals(stderr.split("\n"), [
    "edit.el:3:5: error: Symbol’s function definition is void: forward-lin",
    "  at a.txt:2:8",
    `  in check("here")`,
    "  did you mean forward-line?",
    "",
  ]);
  assertEquals([status, scratch.text("a.txt"), scratch.text("b.txt")], [255, FILES["a.txt"], "+fine\n"]);
});

Deno.test("a wrong command line or an unreadable input gives status 2", async () => {
  using scratch = new Scratch(FILES);
  const cases = [
    [["--chek"], "did you mean --check?"],
    [["--format", "jsno"], "gnu, json, github, sarif"],
    [["-j", "0"], "--jobs takes a number"],
    [["--shard", "3/2"], "I from 1 to N"],
    [["--timeout", "soon"], "seconds"],
    [["--frame", "80"], "COLSxROWS"],
    [["--set", "novalue"], "NAME=VALUE"],
    [["--set", "nil=1"], "constant"],
    [["--mode", "pyton"], "did you mean python?"],
    [["--coding", "utf8"], "did you mean utf-8?"],
    [["--diff", "--imenu"], "choose one"],
    [["-l", "absent.el"], "absent.el"],
    [["absent.txt"], "absent.txt: error: No such file or directory"],
  ] as const;
  for (const [args, message] of cases) {
    const { status, stderr } = await scratch.run(["--eval", "1", ...args, "b.txt"]);
    assertEquals(status, 2, args.join(" "));
    assertStringIncludes(stderr, message);
  }
});

Deno.test("kill-emacs ends a run once per file with its status", async () => {
  using scratch = new Scratch(FILES);
  const { status, stdout } = await scratch.run([
    "--eval",
    "(princ (buffer-name)) (kill-emacs 7)",
    "a.txt",
    "b.txt",
  ]);
  assertEquals([status, stdout], [7, "a.txt"]);
});

Deno.test("--timeout limits each file, and nothing leaks into the next", async () => {
  using scratch = new Scratch(FILES);
  const script = `(prin1 (list tab-width (length (buffer-list)) (buffer-narrowed-p)))
    (when (looking-at "x")
      (get-buffer-create "stray")
      (let ((tab-width 2))
        (narrow-to-region 1 1)
        (with-temp-buffer (unwind-protect (while t (ignore-errors (while t))) (while t)))))`;
  const { status, stdout, stderr } = await scratch.run([
    "--timeout",
    "1",
    "--eval",
    script,
    "a.txt",
    "b.txt",
  ]);
  assertMatch(stdout, /^(\(8 \d+ nil\))\1$/);
  assertMatch(stderr, /Timed out after 1 second\n {2}at a\.txt:/);
  assertEquals(status, 255);
});

Deno.test("--timeout limits the whole of a run as Emacs does", async () => {
  using scratch = new Scratch();
  const nap = ["--eval", "(sleep-for 0.3)"];
  const { status, stderr } = await scratch.run(["--batch", "--timeout", "0.5", ...nap, ...nap, ...nap]);
  assertEquals([status, stderr.split("\n").at(-2)], [255, "Timed out after 0.5 seconds"]);
});

Deno.test("without a terminal, a missing permission prints the flags, and the main job needs no other", async () => {
  using scratch = new Scratch({ ...FILES, "edit.el": `(insert "+")` });
  const run = (...flags: string[]) =>
    scratch.spawn([Deno.execPath(), "run", ...flags, `${ROOT}/main.ts`, "-i", "-l", "edit.el", "b.txt"]);
  for (const { status, stderr } of [await run(), await run("--allow-read")]) {
    assertEquals(status, 2);
    assertStringIncludes(stderr, "deno run --allow-read --allow-write main.ts");
    assert(!stderr.includes("    at "));
  }
  assertEquals([(await run("--allow-read", "--allow-write")).stderr, scratch.text("b.txt")], ["", "+fine\n"]);
});

Deno.test("a script does not go on with the output of a program that --timeout killed", async () => {
  using scratch = new Scratch(FILES);
  const filter =
    `(shell-command-on-region (point-min) (point-max) "echo half; exec sleep 9" t t) (save-buffer)`;
  const { status } = await scratch.run(["--timeout", "1", "--eval", filter, "b.txt"]);
  assertEquals([status, scratch.text("b.txt")], [255, "fine\n"]);
});
