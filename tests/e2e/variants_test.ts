// Files as people save them, as inputs and as scripts.
import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import iconv from "iconv-lite";
import { Scratch } from "./run-elbatch.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const encoded = (charset, prefix = "") => (text) => new Uint8Array(iconv.encode(prefix + text, charset));
const withEnds = (end, encode = utf8) => (text) => encode(text.replaceAll("\n", end));
const replace = (from, to) => `(while (search-forward "${from}" nil t) (replace-match "${to}" t t))`;

const SAVERS = {
  "utf-8": utf8,
  "bom": encoded("utf-8", "\ufeff"),
  "crlf": withEnds("\r\n"),
  "cr": withEnds("\r"),
  "bom-crlf": withEnds("\r\n", encoded("utf-8", "\ufeff")),
  "utf-16le": withEnds("\r\n", encoded("utf-16le", "\ufeff")),
  "utf-16be": encoded("utf-16be", "\ufeff"),
  "latin-1": encoded("latin1"),
  "no-final-newline": (text) => utf8(text.trimEnd()),
};

Deno.test("an edit gives the clean file's result in the file's own form", async () => {
  const savers = Object.entries({
    ...SAVERS,
    "utf-16-unmarked": encoded("utf-16le"),
    "mixed-ends": (text) => utf8(text.replace("\n", "\r\n")),
    "declared-dos-but-mixed": (text) => utf8(`-*- coding: utf-8-dos -*-\r\n${text}`),
    "declared-windows-1252": encoded("windows-1252", "-*- coding: windows-1252 -*- €…\n"),
    "declared-mac-roman": encoded("macintosh", "-*- coding: mac-roman -*-\n"),
    "xml": encoded("iso-8859-15", '<?xml version="1.0" encoding="ISO-8859-15"?>€\n'),
  });
  using scratch = new Scratch(
    Object.fromEntries(savers.map(([name, save]) => [name, save("café one\nand café two\n")])),
  );
  const { status, stderr } = await scratch.run([
    "-i",
    "--eval",
    replace("café", "thé"),
    ...savers.map(([name]) => name),
  ]);
  assertEquals([status, stderr], [0, ""]);
  for (const [name, save] of savers) assertEquals(scratch.bytes(name), save("thé one\nand thé two\n"), name);
});

Deno.test("legacy code pages are read as declared, or as --coding says", async () => {
  const samples = {
    "koi8-r": "д",
    "cp437": "░",
    "shift_jis": "表",
    "euc-jp": "語",
    "gbk": "汉",
    "big5": "許",
    "euc-kr": "한",
  };
  const file = (charset, word) => encoded(charset)(`-*- coding: ${charset} -*-\n<${word}>\n`);
  const entries = Object.entries(samples),
    twice = '(re-search-forward "<\\\\(.*\\\\)>") (replace-match "\\\\1\\\\1" t nil nil 1)';
  using scratch = new Scratch(
    Object.fromEntries(entries.map(([charset, word]) => [charset, file(charset, word)])),
  );
  scratch.write("plain", encoded("windows-1251")("да\n"));
  const [declared, forced] = await Promise.all([
    scratch.run(["-i", "--eval", `${twice} (princ (char-before))`, ...Object.keys(samples)]),
    scratch.run(["--coding", "windows-1251", "--eval", replace("да", "нет"), "plain"]),
  ]);
  assertEquals(declared.stdout, entries.map(([, word]) => word.codePointAt(0)).join(""));
  for (const [charset, word] of entries) {
    assertEquals(scratch.bytes(charset), file(charset, word + word), charset);
  }
  assertEquals(forced.bytes, encoded("windows-1251")("нет\n"));
});

Deno.test("an undeclared encoding that is probably misread draws a warning, and its bytes survive", async () => {
  const files = {
    "windows-1252": encoded("windows-1252")("café — 5 €\n"),
    "quotes": encoded("windows-1252")("“café”\n"),
    "gbk": encoded("gbk")("汉字\n"),
    "stray-byte": Uint8Array.of(...utf8("é ü é"), 0xe9, 10),
    "nul": utf8("café\0\n"),
    "latin-1": encoded("latin1")("Größe, café, déjà vu\n"),
    "binary": Uint8Array.of(0, 0xff, 1),
  };
  using scratch = new Scratch(files);
  const { bytes, stderr } = await scratch.run(["--eval", "nil", ...Object.keys(files)]);
  assertEquals(stderr.match(/^\S+(?=: warning: .*--coding)/gm), Object.keys(files).slice(0, 5));
  assertEquals([...bytes], Object.values(files).flatMap((file) => [...file]));
});

Deno.test("a script means the same however it was saved", async () => {
  const script =
    ';; -*- lexical-binding: t -*-\n;; A comment.\n(prin1 (list lexical-binding (append "é\n" nil)))\n';
  using scratch = new Scratch(
    Object.fromEntries(Object.entries(SAVERS).map(([name, save]) => [`${name}.el`, save(script)])),
  );
  scratch.write("unmarked.el", encoded("utf-16le")(script));
  scratch.write("empty.el", "");
  const names = [...scratch.tree().keys()];
  const { stdout, stderr } = await scratch.run(["--batch", ...names.flatMap((name) => ["-l", name])]);
  assertEquals([stdout, stderr], ["(t (233 10))".repeat(names.length - 1), ""]);
});

Deno.test("pipes can stand for files", async () => {
  using scratch = new Scratch();
  const { stdout, stderr } = await scratch.shell(
    `printf 1 | elbatch --eval '(insert "x")' /dev/stdin <(printf 2)`,
  );
  assertEquals([stdout, stderr], ["x1x2", ""]);
});

Deno.test("names may hold spaces, newlines, dashes and any letters, and files may be empty", async () => {
  const names = [
    "a b",
    "line\nbreak",
    "-n",
    "--",
    "-",
    "é 日本 😀",
    "~",
    "$HOME",
    "*",
    "'\"\\",
    " ",
    "x".repeat(255),
  ];
  using scratch = new Scratch(Object.fromEntries(names.map((name) => [name, ""])));
  scratch.write("my -script é.el", "(insert (file-name-nondirectory buffer-file-name))");
  const { status, stderr } = await scratch.run([
    "-i",
    "-l",
    "my -script é.el",
    ...names.map((name) => `./${name}`),
  ]);
  assertEquals([status, stderr], [0, ""]);
  for (const name of names) assertEquals(scratch.text(name), name);
  assertEquals(scratch.tree().size, names.length + 1);
});

Deno.test(
  { name: "a name that is not UTF-8 is refused by its cause", ignore: Deno.build.os !== "linux" },
  async () => {
    using scratch = new Scratch();
    const { stdout, stderr } = await scratch.shell(`mkdir d; echo a > d/$'caf\\xe9'
    elbatch -i --eval '(insert "x")' d; echo $?
    elbatch --batch --eval '(write-region "x" nil "d/caf\\351")'; echo $?; cat d/*`);
    assertEquals(stdout, "2\n255\na\n");
    assertMatch(stderr, /not UTF-8[^]*not UTF-8/);
  },
);

const FRAGMENTS = [
  ..."\r\n,\r,\n,\0,a,\x1b$B,\x1b(B,\xff\xfe,\xfe\xff,\xef\xbb\xbf,\xc3\xa9,\xf0\x9f\x98\x80,\xed\xa0\x80,\xc0\x80,\0\xd8,a\0"
    .split(","),
  ...[
    "utf-8-dos",
    "latin-1-mac",
    "utf-8-with-signature",
    "sjis",
    "euc-jp",
    "gb18030",
    "iso-2022-jp",
    "us-ascii",
  ]
    .map((coding) => `-*- coding: ${coding} -*-`),
].map((text) => Array.from(text, (char) => char.charCodeAt(0)));

const anyBytes = fc.array(fc.oneof(fc.constantFrom(...FRAGMENTS), fc.array(fc.nat(255), { maxLength: 3 })), {
  maxLength: 9,
})
  .map((parts) => Uint8Array.from(parts.flat()));

Deno.test("any bytes survive a run, and an edit changes only its own", async () => {
  const samples = fc.sample(anyBytes, { seed: 8, numRuns: 150 }),
    names = samples.map((_, index) => `${index}`);
  using scratch = new Scratch(Object.fromEntries(samples.entries()));
  // Text that was edited and put back is encoded anew, not copied.
  const printed = await scratch.run(["--eval", '(insert "x") (delete-char -1)', ...names]);
  assertEquals(printed.status, 0, printed.stderr);
  assertEquals(printed.bytes, Uint8Array.from(samples.flatMap((bytes) => [...bytes])));

  const edited = await scratch.run(["-i", "--eval", '(goto-char (/ (point-max) 2)) (insert "@")', ...names]);
  assertEquals(edited.status, 0, edited.stderr);
  samples.forEach((before, index) => {
    const after = scratch.bytes(`${index}`), added = after.length - before.length;
    const without = (at) => `${[...after.subarray(0, at), ...after.subarray(at + added)]}`;
    const isInsertion = (at) =>
      without(at) === `${before}` && /^(?:0,)?64$|^64,0$/.test(`${after.subarray(at, at + added)}`);
    assert([...after.keys()].some(isInsertion), `${before} became ${after}`);
  });
});

Deno.test("every decoder answers any bytes, and what it keeps of them it gives back", async () => {
  const samples = fc.sample(anyBytes, { seed: 9, numRuns: 30 }).map((bytes) => `(${bytes.join(" ")})`);
  using scratch = new Scratch({
    "all.el": `(let ((count 0))
      (dolist (coding (coding-system-list t))
        (dolist (bytes '(${samples.join("\n")}))
          (let* ((bytes (apply #'unibyte-string bytes))
                 (text (decode-coding-string bytes (or (coding-system-change-eol-conversion coding 'unix) coding))))
            (setq count (1+ count))
            (when (and (coding-system-get coding :ascii-compatible-p)
                       (not (equal bytes (encode-coding-string text last-coding-system-used))))
              (print (list coding bytes))))))
      (princ (> count 2000)))`,
  });
  const { stdout, stderr } = await scratch.run(["--batch", "-l", "all.el"]);
  assertEquals([stdout, stderr], ["t", ""]);
});

Deno.test("a large file is converted the same as its parts", async () => {
  const line = "naïve 漢字 😀 and some plain words\r\n", count = 130_000;
  using scratch = new Scratch({ "large": line.repeat(count), "latin": "é\r\n".repeat(count) });
  const { status } = await scratch.run([
    "-i",
    "--eval",
    '(forward-line 70000) (insert "é\n")',
    "large",
    "latin",
  ]);
  assertEquals(status, 0);
  assert(scratch.text("large") === `${line.repeat(70_000)}é\r\n${line.repeat(count - 70_000)}`);
  assert(scratch.text("latin") === "é\r\n".repeat(count + 1));
});
