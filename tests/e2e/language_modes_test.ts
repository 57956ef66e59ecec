/** What each bundled mode makes of the hard parts of its language, and the views of the result. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

/** In `text`, «» enclose what must be a string and ‹› what must be a comment; all else must be code. */
interface Sample {
  mode: string;
  text: string;
  index: string[];
  /** A word that must have the keyword face. */
  keyword?: string;
  /** The text of the last definition, as defun motion finds it. */
  last?: string;
}

const SAMPLES: Record<string, Sample> = {
  "a.c": {
    mode: "c-mode",
    text:
      `#error don't\nstruct s { int a; };\n‹/* " */›\nstatic int\nf (void)\n{\n  return «'"'» + *«"/*\\""»;\n}\n`,
    index: ["s", "f"],
    keyword: "return",
    last: `f (void)\n{\n  return '"' + *"/*\\"";\n}\n`,
  },
  "a.hpp": {
    mode: "c++-mode",
    text: `class A {};\nauto r = R«"x()" // )x"»; int n = 1'000;\nvoid A::f() const { ‹// '\n›}\n`,
    index: ["A", "A::f"],
    keyword: "class",
  },
  "A.java": {
    mode: "java-mode",
    text: `class A {\n  String f() throws E { if (x) { return «"""\n "a" // b\n """»; } }\n}\n`,
    index: ["A", "f"],
    keyword: "throws",
  },
  "a.js": {
    mode: "js-mode",
    text:
      'const r = «/[/"]/»g, q = a / b / c; ‹// `\n›const g = (x) => «`a ${`}` + "`"} //`»;\nfunction f() {\n}\n',
    index: ["g", "f"],
    keyword: "function",
    last: "function f() {\n}\n",
  },
  "a.ts": {
    mode: "typescript-mode",
    text: `interface I { a: «"b"» }\nclass C {\n  m(x: number): void {}\n}\n`,
    index: ["I", "C", "m"],
    keyword: "interface",
  },
  "a.json": { mode: "js-json-mode", text: `{«"a"»: {«"b\\""»: 1}, «"//"»: 2}\n`, index: ["a", "//"] },
  "a.py": {
    mode: "python-mode",
    text: `class A:\n    «"""It's "a" # b"""»\n\ndef f():\n    return «'#'» ‹# "\n›\nx = 1\n`,
    index: ["A (class)", "f (def)"],
    keyword: "return",
    last: `def f():\n    return '#' # "\n`,
  },
  "a.sh": {
    mode: "sh-mode",
    text: `f() {\n  cat <<END\n«it's # a\nEND»\n  echo $# «"$(a ")")"» «'\\'» ‹# "\n›}\nif a; then b; fi\n`,
    index: ["f"],
    keyword: "then",
  },
  "a.go": {
    mode: "go-mode",
    text: "type T struct{}\nfunc (t T) F() string {\n\treturn «`a\\`» ‹// `\n›}\n",
    index: ["T", "F"],
    keyword: "func",
    last: "func (t T) F() string {\n\treturn `a\\` // `\n}\n",
  },
  "a.rs": {
    mode: "rust-mode",
    text: `struct S<'a>(&'a str);\n‹/* /* a */ " */›\npub fn f() { g(«'"'», «r#"a"b"#»); }\n`,
    index: ["S", "f"],
    keyword: "fn",
  },
  "a.css": {
    mode: "css-mode",
    text: `‹/* { */›\na > b { content: «"}"»; background: url(«//a/*.png»); }\n`,
    index: ["a > b"],
    keyword: "content",
  },
  "a.html": {
    mode: "mhtml-mode",
    text: `<h1>It's "a"</h1>‹<!-- <h2>b</h2> -->›\n<p id=«"x"»><script>a = '<!--'</script>\n`,
    index: [`It's "a"`, "p#x"],
  },
  "a.xml": { mode: "nxml-mode", text: `<a name=«'n'»>«<![CDATA[<!-- "]]>»</a>\n`, index: ["a#n"] },
  "a.yml": {
    mode: "yaml-mode",
    text: `a: it's#b ‹# c\n›d: |\n«  # e\n  "f»\ng: «'h''i'»\n`,
    index: ["a", "d", "g"],
  },
  "a.ini": { mode: "conf-windows-mode", text: `‹; "\n›[s]\nk = it's;a\n`, index: ["s", "k"] },
  "a.toml": { mode: "conf-toml-mode", text: `[t]\nk = «'''\n# a\\'''» ‹# "\n›`, index: ["t", "k"] },
  "Makefile": {
    mode: "makefile-gmake-mode",
    text: `A = it's ‹# a \\\n b\n›ifdef A\nendif\nall: b\n\techo a#b\n`,
    index: ["A", "all"],
    keyword: "ifdef",
  },
  "a.md": {
    mode: "markdown-mode",
    text: '# One "\n\n«```\n# no\n```»\n‹<!-- a -->› «`b`» c\n\nTwo\n---\n',
    index: ['One "', "Two"],
  },
  "a.rb": {
    mode: "ruby-mode",
    text:
      `class A\n  def f?\n    a / b + «"#{c "}"} #"» + «%w[d ']» + <<~E ‹# '\n›«      g'\n    E»\n  end\nend\n`,
    index: ["A", "f?"],
    keyword: "def",
  },
  "a.pl": {
    mode: "perl-mode",
    text: `‹=pod\n\n'\n=cut›\nsub f {\n  $#a / 2; s«{'}{#}»g; split «/"/», $h{s}; print <<E;\n«'\nE»\n}\n`,
    index: ["f"],
    keyword: "sub",
  },
  "a.sql": {
    mode: "sql-mode",
    text: `‹-- '\n›CREATE TABLE IF NOT EXISTS t (a text DEFAULT «'--\\'»);\n`,
    index: ["t"],
    keyword: "CREATE",
  },
  "a.patch": { mode: "diff-mode", text: `--- a/f\n+++ b/f\n@@ -1 +1 @@\n-"a\n+b\n`, index: ["f"] },
  "a.tex": {
    mode: "latex-mode",
    text: `\\section{One}\n5\\% \\verb«|%|» ‹% "\n›`,
    index: ["One"],
    keyword: "section",
  },
  "a.scm": {
    mode: "scheme-mode",
    text: `‹#| ; " |#›\n(define (f? x)\n  (if x #\\; «"a"»))\n`,
    index: ["f?"],
    keyword: "if",
    last: `(define (f? x)\n  (if x #\\; "a"))\n`,
  },
};

const DESCRIBE = `;; -*- lexical-binding: t -*-
(font-lock-ensure)
(let ((marked "") (keywords nil))
  (while (not (eobp))
    (let* ((from (point))
           (state (parse-partial-sexp from (point-max) nil nil nil 'syntax-table))
           (start (or (nth 8 state) (point))))
      (when (nth 8 state) (parse-partial-sexp (point) (point-max) nil nil state 'syntax-table))
      (setq marked (concat marked (buffer-substring from start)
                           (and (nth 8 state) (format (if (nth 3 state) "«%s»" "‹%s›") (buffer-substring start (point))))))))
  (goto-char (point-min))
  (while (re-search-forward "[a-zA-Z]+" nil t)
    (when (eq (get-text-property (match-beginning 0) 'face) 'font-lock-keyword-face) (push (match-string 0) keywords)))
  (goto-char (point-max))
  (princ (json-serialize
          (list :mode (symbol-name major-mode) :text marked :keywords (vconcat keywords)
                :last (progn (beginning-of-defun) (buffer-substring (point) (progn (end-of-defun) (point)))))))
  (terpri))`;

const jsonLines = (text: string) => text.trim().split("\n").map((line) => JSON.parse(line));

Deno.test("each bundled mode finds strings, comments, keywords and definitions", async (test) => {
  const names = Object.keys(SAMPLES);
  using scratch = new Scratch({ "describe.el": DESCRIBE });
  for (const name of names) scratch.write(name, SAMPLES[name]!.text.replace(/[«»‹›]/g, ""));
  const described = await scratch.run(["-n", "-l", "describe.el", ...names]);
  assertEquals(described.stderr, "");
  const indexes = jsonLines((await scratch.run(["--imenu=json", ...names])).stdout);
  for (const [n, found] of jsonLines(described.stdout).entries()) {
    const { mode, text, index, keyword, last } = SAMPLES[names[n]!]!;
    await test.step(mode, () => {
      assertEquals([found.mode, found.text], [mode, text]);
      assertEquals(indexes[n].entries.map((entry: { name: string }) => entry.name), index);
      if (keyword !== undefined) assertEquals(found.keywords.includes(keyword), true);
      if (last !== undefined) assertEquals(found.last, last);
    });
  }
});

Deno.test("what a mode cannot indent is refused, and the file stays", async () => {
  for (
    const [name, text, setup, message] of [
      ["a.rb", "if a\n      b\nend\n", "", "ruby-mode cannot indent"],
      ["a.jsx", "f(\n<a/>);\n", "", "cannot indent JSX"],
      ["a.js", "import React from 'react';\nf(\n<a/>);\n", "", "cannot indent JSX"],
      ["a.c", '/* -*- c-file-style: "whitesmith" -*- */\n int a;\n', "", "in the style whitesmith"],
      ["b.c", " int a;\n", "(c-set-offset 'block-close 1)", "block-close"],
      ["c.c", " int a;\n", "(c-set-offset 'topmost-intro 'my-rule)", "my-rule"],
    ]
  ) {
    using scratch = new Scratch({ [name]: text });
    const script = `(progn ${setup} (indent-region 1 (point-max)))`;
    const { status, stderr } = await scratch.run(["-i", "--eval", script, name]);
    assertEquals([status, scratch.text(name)], [255, text]);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("a command that indents in passing goes on where the mode cannot", async () => {
  for (const name of ["a.jsx", "a.java"]) {
    using scratch = new Scratch({ [name]: "   f(<a/>); // note\n" });
    const { status } = await scratch.run(["-i", "--eval", "(comment-kill 1)", name]);
    assertEquals([status, scratch.text(name)], [0, "   f(<a/>);\n"]);
  }
});

Deno.test("a package on the load path replaces a bundled mode, which Emacs-style runs do not choose", async () => {
  using scratch = new Scratch({
    "a.go": "",
    "lisp/go-mode.el": `(define-derived-mode go-mode nil "Own") (provide 'go-mode)`,
  });
  assertEquals((await scratch.run(["-L", "lisp", "--eval", "(princ mode-name)", "a.go"])).stdout, "Own");
  assertEquals((await scratch.run(["--batch", "a.go", "--eval", "(princ mode-name)"])).stdout, "Fundamental");
});

Deno.test("the views keep a file's text, and its faces' names, from acting on a terminal or a page", async () => {
  using scratch = new Scratch({
    "<a>.md": "# \x1b[2J<b>\u009b\n",
    "face.el": `(overlay-put (make-overlay 1 2) 'face (list (intern "\\"><i") '(:foreground "red;}<")))`,
  });
  const view = async (option: string) => (await scratch.run([option, "-l", "face.el", "<a>.md"])).stdout;
  assertEquals((await view("--highlight")).replace(/\x1b\[[\d;]+m/g, ""), "# ^[[2J<b>\\233\n");
  assertEquals(await view("--imenu"), "<a>.md:1:1: ^[[2J<b>\\233\n");
  const page = await view("--highlight=html");
  assertMatch(page, /<span class="font-lock-function-name-face">\^\[\[2J&lt;b&gt;/);
  assertEquals(page.match(/<[abi]\b|;}</g), null);
});
