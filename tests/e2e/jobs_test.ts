/** Replays each folder of tests/jobs: `cmd` runs on the files of `in/`, and has the effects that it had in Emacs. */
import { Buffer } from "node:buffer";
import { cpSync, existsSync } from "node:fs";
import { assertEquals } from "@std/assert";
import { ELBATCH, ROOT, Scratch } from "./run-elbatch.ts";

const JOBS = `${ROOT}/tests/jobs`;

/** The recordings are lines in which a lone surrogate stands for a byte that is not UTF-8. */
function recordedBytes(lines: string[]) {
  return lines.join("\n").replace(
    /[^\0-\x7f]/gu,
    (char) =>
      char.isWellFormed()
        ? Buffer.from(char).toString("latin1")
        : String.fromCharCode(char.charCodeAt(0) & 0xff),
  );
}

for (const { name } of Deno.readDirSync(JOBS)) {
  Deno.test(`the job ${name} has Emacs's effects`, async () => {
    using scratch = new Scratch();
    if (existsSync(`${JOBS}/${name}/in`)) cpSync(`${JOBS}/${name}/in`, scratch.path, { recursive: true });
    const show = (bytes: Uint8Array) =>
      Buffer.from(bytes).toString("latin1").replaceAll(scratch.path, "$WORK");
    const before = scratch.tree();
    const { status, bytes, stderr } = await scratch.spawn(["bash", `${JOBS}/${name}/cmd`], {
      env: { ELBATCH: [...ELBATCH, "--batch"].join(" ") },
    });
    const after = scratch.tree(), effects: Record<string, unknown> = { status, stdout: show(bytes) };
    for (const file of new Set([...before.keys(), ...after.keys()])) {
      const [old, now] = [before, after].map((tree) => tree.has(file) ? show(tree.get(file)!) : null);
      if (old !== now) effects[`file ${file}`] = now;
    }
    const recorded = Object.entries(JSON.parse(Deno.readTextFileSync(`${JOBS}/${name}/expected.json`)));
    const expected = recorded.map((
      [key, value],
    ) => [key, Array.isArray(value) ? recordedBytes(value) : value]);
    assertEquals(effects, Object.fromEntries(expected), stderr.slice(-500));
  });
}
