import { readdirSync } from "node:fs";
import { assert, assertEquals } from "@std/assert";

Deno.test("the fuzzers excuse only what the manual describes", async () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/compatibility.md", import.meta.url)).replace(
    /\s+/g,
    " ",
  );
  const folder = new URL("../../tools/fuzz/generators/", import.meta.url), excuses = [];
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".ts"))) {
    excuses.push(...(await import(new URL(name, folder).href)).default.known ?? []);
  }
  assert(excuses.length > 0);
  assertEquals(excuses.filter(({ documented }) => !manual.includes(documented)), []);
});
