/** The options that print something without a script. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { OWN_OPTIONS } from "../../src/cli/planning/options.ts";
import { ROOT, Scratch } from "./run-elbatch.ts";

Deno.test("the help and each completion script name every option", async () => {
  using scratch = new Scratch();
  for (const args of [["--help"], ...["bash", "zsh", "fish"].map((shell) => ["--completions", shell])]) {
    const { stdout } = await scratch.run(args);
    assertEquals(OWN_OPTIONS.filter(({ name }) => !new RegExp(`(--|-l )${name}\\b`).test(stdout)), []);
  }
});

Deno.test("bash completes options and their values", async () => {
  using scratch = new Scratch();
  const { stdout } = await scratch.shell(`eval "$(elbatch --completions bash)"
    complete_last() { COMP_WORDS=(elbatch "$@") COMP_CWORD=$#; _elbatch; echo "\${COMPREPLY[@]}"; }
    complete_last --sa; complete_last --format g; complete_last --highlight = h`);
  assertEquals(stdout, "--sandbox\ngnu github\nhtml\n");
});

Deno.test("--version gives the version of both manifests", async () => {
  using scratch = new Scratch();
  const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}/package.json`));
  assertStringIncludes((await scratch.run(["--version"])).stdout, `elbatch ${version} `);
});

Deno.test("--describe and --apropos know built-ins, the library and loaded files", async () => {
  using scratch = new Scratch({ "own.el": `(defun own-thing (x) "Do our thing." x)` });
  assertMatch(
    (await scratch.run(["--describe", "search-forward"])).stdout,
    /\(search-forward \w+ &optional .*\)\n\n\w/,
  );
  assertMatch(
    (await scratch.run(["-L", ".", "--describe", "fill-column"])).stdout,
    /^fill-column is a variable/,
  );
  assertStringIncludes(
    (await scratch.run(["--describe", "own-thing", "-l", "own.el"])).stdout,
    "Do our thing.",
  );
  assertMatch(
    (await scratch.run(["--apropos", "^fill-reg"])).stdout,
    /^fill-region\b.*\nfill-region-as-paragraph\b/,
  );
  const { status, stderr } = await scratch.run(["--describe", "serach-forward"]);
  assertEquals(status, 1);
  assertStringIncludes(stderr, "did you mean search-forward?");
});

Deno.test("a view in JSON escapes the controls that a terminal would obey", async () => {
  using scratch = new Scratch({ "a.md": "# a\x9b2J\n" });
  const { stdout } = await scratch.run(["--imenu=json", "a.md"]);
  assertStringIncludes(stdout, '"a\\u009b2J"');
});

Deno.test("the four views need no script", async () => {
  using scratch = new Scratch({ "a.el": '(defun f () "<b>")\n' });
  const view = async (...options: string[]) => (await scratch.run([...options, "a.el"])).stdout;
  assertMatch(await view("--highlight"), /\x1b\[[\d;]+mdefun/);
  assertStringIncludes(await view("--highlight=html"), "&lt;b&gt;");
  assertEquals(await view("--imenu"), "a.el:1:1: f\n");
  assertEquals(JSON.parse(await view("--imenu=json")).entries[0].name, "f");
  assertEquals(await view("--mode-line=%b %l"), "a.el 1\n");
  assertMatch(await view("--screen", "--frame", "12x6"), /^\(defun f \(\)\\\n "<b>"\)\n/);
});
