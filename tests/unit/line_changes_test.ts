import { assert, assertEquals } from "@std/assert";
import { diffArrays } from "diff";
import fc from "fast-check";
import { lineChanges } from "../../src/cli/reporting/line-changes.ts";

/** Checks that the changes turn one text into the other, and returns how many bytes they remove and add. */
function cost(old: string, fresh: string): number {
  const startsLine = (text: string, at: number) => at === 0 || at === text.length || text[at - 1] === "\n";
  let rebuilt = "", position = 0, bytes = 0;
  for (const { from, to, newFrom, newTo } of lineChanges(diffArrays, Buffer.from(old), Buffer.from(fresh))) {
    assert(
      startsLine(old, from) && startsLine(old, to) && startsLine(fresh, newFrom) && startsLine(fresh, newTo),
    );
    rebuilt += old.slice(position, from) + fresh.slice(newFrom, newTo);
    bytes += to - from + newTo - newFrom;
    position = to;
  }
  assertEquals(rebuilt + old.slice(position), fresh);
  return bytes;
}

Deno.test("changes of whole lines turn any text into any other", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n"), maxLength: 24 });
  fc.assert(fc.property(text, text, (old, fresh) => void cost(old, fresh)), { seed: 1, numRuns: 2000 });
});

Deno.test("changes stay small across the windows of a long text", () => {
  const lines = Array.from({ length: 100_000 }, (_, n) => `${100_000 + n}\n`), old = lines.join("");
  assertEquals(cost(old, lines.filter((_, n) => n % 10 !== 3).join("")), 10_000 * 7);
  assertEquals(cost(old, `x\n${lines.toSpliced(25_000, 0, "y\n".repeat(20_000)).join("")}z`), 40_003);
  assert(cost(old, lines.toReversed().join("")) <= 2 * old.length);
});
