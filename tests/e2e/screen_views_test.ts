import { assertEquals, assertStringIncludes } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

Deno.test("--screen draws each file afresh in a frame of the size asked for", async () => {
  using scratch = new Scratch({ "a.txt": "0123456789abc\n\x1b[2J\n", "b.txt": "日本\tx\n" });
  const { stdout } = await scratch.run([
    "--screen",
    "--frame",
    "10x5",
    "--eval",
    '(setq mode-line-format "%b")',
    "a.txt",
    "b.txt",
  ]);
  assertEquals(stdout, "012345678\\\n9abc\n^[[2J\na.txt\n\n" + "日本    x\n\n\nb.txt\n\n");
});

Deno.test("--screen=json gives the positions and faces of each row", async () => {
  using scratch = new Scratch({ "a.el": ";; a comment\n(if x)\n" });
  const { file, columns, rows } = JSON.parse(
    (await scratch.run(["--screen=json", "--frame", "10x6", "a.el"])).stdout,
  );
  assertEquals([file, columns, rows.length], ["a.el", 10, 6]);
  assertEquals(
    rows.slice(0, 3).map(({ text, windows: [{ line, start, end }] }) => [text, line, start, end]),
    [
      [";; a comm\\", 1, 1, 10],
      ["ent", 1, 10, 14],
      ["(if x)", 2, 14, 21],
    ],
  );
  assertEquals(rows[2].faces, [{ from: 1, to: 3, names: ["font-lock-keyword-face"] }]);
});

Deno.test("--screen=ansi colours the text", async () => {
  using scratch = new Scratch({ "a.el": "(if x)\n" });
  assertStringIncludes((await scratch.run(["--screen=ansi", "a.el"])).stdout, "(\x1b[35mif\x1b[0m x)\n");
});

Deno.test("--mode-line prints the standard line, or a format", async () => {
  using scratch = new Scratch({ "a.txt": "é\r\nb\r\n" });
  const { stdout } = await scratch.shell(
    "elbatch --mode-line --frame 60x5 a.txt; elbatch --mode-line='%b has %i' a.txt",
  );
  assertEquals(stdout, "-UUU(DOS)---  F1  a.txt          All   L1     (Text) -------\na.txt has 4\n");
});
