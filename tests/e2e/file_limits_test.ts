// Inputs at and past the limits on size, under a memory cap.
import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { capped } from "./memory-cap.ts";
import { ELBATCH, Scratch } from "./run-elbatch.ts";

Deno.test("a file of 500 MB works, and one that is too large is refused before it is read", async () => {
  using scratch = new Scratch({ "huge": "", "large": "" });
  Deno.truncateSync(`${scratch.path}/huge`, 3e9);
  Deno.truncateSync(`${scratch.path}/large`, 5e8);
  const script = '(goto-char (point-max)) (insert "x") (princ (buffer-size))';
  const { status, stdout, stderr } = await scratch.spawn([
    ...capped(),
    "-n",
    "--eval",
    script,
    "huge",
    "large",
  ]);
  assertEquals([status, stdout], [2, "500000001"]);
  assertMatch(stderr, /^huge: error: File is larger than the limit/);
});

Deno.test({
  name: "a file or an endless stream that outgrows the memory is a clear error",
  ignore: Deno.build.os !== "linux",
}, async () => {
  using scratch = new Scratch({ "large": "", "small": "text" });
  Deno.truncateSync(`${scratch.path}/large`, 14e8);
  const { stdout, stderr } = await scratch.spawn([
    ...capped(1200),
    "--eval",
    "nil",
    "large",
    "/dev/zero",
    "small",
  ]);
  const reason = "error: File is too large for the available memory";
  assertEquals([stdout, stderr], ["text", `large: ${reason}\n/dev/zero: ${reason}\n`]);
});

Deno.test("a compressed file that unpacks to too much is refused", async () => {
  const member = gzipSync(new Uint8Array(1e7));
  using scratch = new Scratch({
    "bomb.gz": new Uint8Array(await new Blob(Array(300).fill(member)).arrayBuffer()),
  });
  const { status, stderr } = await scratch.spawn([
    ...capped(),
    "--batch",
    "--eval",
    '(insert-file-contents "bomb.gz")',
  ]);
  assertEquals(status, 255);
  assertMatch(stderr, /Memory exhausted: the object would be too large/);
});

Deno.test("a script that allocates without end leaves each file untouched or wholly saved", async () => {
  using scratch = new Scratch({ "first": "1", "second": "2" });
  const [deno, run, ...rest] = ELBATCH;
  const script = '(insert "x") (let (all) (while (equal (buffer-name) "second") (push (list 1) all)))';
  const { status, stderr } = await scratch.spawn([
    deno,
    run,
    "--v8-flags=--max-old-space-size=64",
    ...rest,
    "-i",
    "--eval",
    script,
    "first",
    "second",
  ]);
  assert(status !== 0);
  assertMatch(stderr, /out of memory/i);
  assertEquals([...scratch.tree().keys()].map((name) => scratch.text(name)), ["x1", "2"]);
});
