/** The architecture's two rules: imports point only to earlier layers, and only `host` touches Deno. */
import { dirname, join, relative } from "node:path";
import { readdirSync } from "node:fs";
import { assert, assertEquals } from "@std/assert";

const LAYERS = ["text", "regexp", "host", "runtime", "editor", "display", "builtins", "cli", "api"];
const SOURCE = join(import.meta.dirname!, "../../src");
const files = (readdirSync(SOURCE, { recursive: true }) as string[]).filter((name) => name.endsWith(".ts"));
const layerOf = (name: string) => LAYERS.indexOf(name.split("/")[0]!);
const code = (name: string) =>
  Deno.readTextFileSync(join(SOURCE, name)).replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");

Deno.test("imports point only to earlier layers", () => {
  assertEquals(files.filter((name) => layerOf(name) < 0), []);
  const imports = files.flatMap((name) =>
    [...code(name).matchAll(/(?:from|import)[ (]"(\.[^"]+)"/g)].map((
      [, path],
    ) => [name, relative(SOURCE, join(SOURCE, dirname(name), path!))] as const)
  );
  assert(imports.length > files.length);
  assertEquals(imports.filter(([from, to]) => layerOf(to) > layerOf(from)), []);
});

Deno.test("only the host layer touches Deno", () => {
  assertEquals(files.filter((name) => !name.startsWith("host/") && /\bDeno\./.test(code(name))), []);
});
