/** `--debug`, with a terminal and without. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ELBATCH, Scratch } from "./run-elbatch.ts";

const FILES = {
  "input.txt": "one\ntwo\x1b[2J\nthree\n",
  "script.el": `;; -*- lexical-binding: t -*-
(defun check (n)
  (let ((twice (* 2 n)))
    (when (= n 900) (debug))
    (when (> twice 1900) (car twice))))
(defun descend (depth) (if (= depth 0) (dotimes (n 1000) (check n)) (descend (1- depth))))
(goto-char 6)
(descend 12)
(insert "finished")`,
};
const ARGUMENTS = ["--debug", "-l", "script.el", "input.txt"];

function assertInOrder(text: string, parts: string[]) {
  for (const part of parts) {
    assertStringIncludes(text, part);
    text = text.slice(text.indexOf(part) + part.length);
  }
}

Deno.test("without a terminal, --debug prints every call, the variables and the text around point", async () => {
  using scratch = new Scratch(FILES);
  const { status, stderr } = await scratch.run(ARGUMENTS);
  assertEquals(status, 255);
  assertInOrder(stderr, [
    "script.el:4:21: stopped",
    "script.el:5:26: error: Wrong type argument: listp, 1902\n  in check(951)\n",
    "  in descend(12)\n  twice = 1902\n  n = 951\n",
    "(input.txt:2:2):\n  | one\n  | t▮wo\\033[2J\n",
  ]);
});

Deno.test("the prompt evaluates where the script stopped, steps, continues and quits", async () => {
  using scratch = new Scratch(FILES);
  const input = "(list twice\n(point))\n(car 1)\ns\nc\nl\nq\n";
  const { status, stdout } = await scratch.onTerminal([...ELBATCH, ...ARGUMENTS], { input });
  assertEquals(status, 255);
  assertInOrder(stdout, [
    "in check(900)",
    "(1800 6)",
    "error: Wrong type argument: listp, 1\r",
    "script.el:5:5: before (when (> twice 1900) (car twice))",
    "error: Wrong type argument: listp, 1902",
    "twice = 1902",
  ]);
  assert(!stdout.includes("finished") && !stdout.includes("\x1b[2J"));
});

Deno.test("a variable set at the prompt counts when the script goes on", async () => {
  using scratch = new Scratch({
    "script.el": ";; -*- lexical-binding: t -*-\n(let ((n 1)) (debug) (princ (* n 1111)))",
  });
  const command = [...ELBATCH, "--debug", "--batch", "-l", "script.el"];
  const { status, stdout } = await scratch.onTerminal(command, { input: "(setq n 7)\nc\n" });
  assertEquals(status, 0);
  assertStringIncludes(stdout, "7777");
});
