/** Replays each AREA/X.el, and compares its lines with X.out, which GNU Emacs 30.1 printed. */
import { Buffer } from "node:buffer";
import { assert, assertEquals } from "@std/assert";
import { Scratch } from "../e2e/run-elbatch.ts";

const HERE = import.meta.dirname!;

/** Equal bignums are `eq` here; see docs/compatibility.md. */
const KNOWN_DIFFERENCES = /^(hash-tests-distinguish-keys|eq-eql-equal-matrix) /;

/** Results may hold any bytes, which Latin-1 keeps apart. */
function results(bytes: Uint8Array) {
  return Buffer.from(bytes).toString("latin1").split("\n")
    .filter((line) => /^\S+ (=>|!!) /.test(line) && !KNOWN_DIFFERENCES.test(line));
}

for (const area of [...Deno.readDirSync(HERE)].filter((entry) => entry.isDirectory)) {
  for (const { name } of Deno.readDirSync(`${HERE}/${area.name}`)) {
    if (!name.endsWith(".el")) continue;
    Deno.test(`${area.name}/${name} gives Emacs's results`, async () => {
      using scratch = new Scratch();
      const path = `${HERE}/${area.name}/${name}`;
      const expected = results(Deno.readFileSync(path.replace(/el$/, "out")));
      const { bytes, stderr } = await scratch.run(["--batch", "-l", `${HERE}/probe.el`, "-l", path]);
      assert(expected.length > 0);
      assertEquals(results(bytes), expected, stderr.slice(-500));
    });
  }
}
