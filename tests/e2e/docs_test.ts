/** The manual's examples run, its links lead somewhere, and its option tables are the program's. */
import { cpSync, existsSync } from "node:fs";
import { dirname } from "node:path";
import { assert, assertEquals } from "@std/assert";
import { documentedGroups, synopsis } from "../../src/cli/queries/help.ts";
import { ROOT, Scratch } from "./run-elbatch.ts";

const PAGES = ["README.md", ...[...Deno.readDirSync(`${ROOT}/docs`)].map(({ name }) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"));
const read = (page: string) => Deno.readTextFileSync(`${ROOT}/${page}`);
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, "gm"))].map(([, body]) => body);

// A Lisp block that starts with a file name is that file. A console block holds commands and what they print.
for (const page of PAGES.filter((page) => blocks(page, "console").length > 0)) {
  Deno.test(`the commands of ${page} print what it says`, async () => {
    using scratch = new Scratch();
    cpSync(`${ROOT}/examples`, scratch.path, { recursive: true });
    for (const source of blocks(page, "elisp")) {
      const name = /^;;; (\S+\.el) /.exec(source)?.[1];
      if (name !== undefined) scratch.write(name, source);
    }
    for (const exchange of blocks(page, "console").join("").split(/^\$ /m).slice(1)) {
      const [, command, expected] = /^((?:.*\\\n)*.*)\n([^]*)/.exec(exchange)!;
      assertEquals((await scratch.shell(`exec 2>&1; ${command}`)).stdout, expected, command);
    }
  });
}

Deno.test("the README's first command transforms its sample", async () => {
  using scratch = new Scratch();
  const [command] = blocks("README.md", "sh")[0].split("\n");
  const { stdout, status } = await scratch.shell(
    `cd '${ROOT}'; PATH='${dirname(Deno.execPath())}':$PATH; ${command}`,
  );
  assert(status === 0 && stdout.includes("- [Method](#method)"), command);
});

Deno.test("the manual's links lead to files", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).replace(/```[^]*?```|`.*?`/g, "").matchAll(/\]\((?!http)([^)#]+)/g)]
      .map(([, target]) => `${dirname(page)}/${target}`)
  );
  assert(links.length > PAGES.length);
  assertEquals(links.filter((link) => !existsSync(`${ROOT}/${link}`)), []);
});

Deno.test("the reference lists the option table; `deno task test -- --update` rewrites it", () => {
  const tables = documentedGroups().map(([title, options]) =>
    `### ${title}\n\n| Option | Meaning |\n| --- | --- |\n` +
    options.map((option) => `| \`${synopsis(option).replaceAll("|", "\\|")}\` | ${option.help} |\n`).join("")
  ).join("\n");
  const page = "docs/command-line.md", section = /(?<=<!-- options -->\n)[^]*(?=<!-- \/options -->)/;
  if (Deno.args.includes("--update")) {
    Deno.writeTextFileSync(`${ROOT}/${page}`, read(page).replace(section, () => `\n${tables}\n`));
  }
  const unpadded = (text: string) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---").trim();
  assertEquals(unpadded(section.exec(read(page))![0]), unpadded(tables));
});
