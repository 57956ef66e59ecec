// Emacs has no `xre`, so these results are stated here rather than recorded.
import { assertEquals } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

const r = String.raw;

/** Each case is a buffer's text, a form to run at its start, and the printed value. */
const CASES = {
  "named groups": [
    "on 2024-05",
    r`(and (xre-search-forward "(?<y>\\d+)-(?<m>\\d+)") (list (xre-match-string "m") (match-string 1) (point)))`,
    '("05" "2024" 11)',
  ],
  "lookaround": ["a1 b2 b3!", r`(and (xre-search-forward "(?<=b)\\d(?!\\s)") (match-string 0))`, '"3"'],
  "properties": [
    "abc αβγ 𝒜",
    r`(list (xre-search-forward "\\p{Greek}+") (xre-search-forward "\\p{L}") (match-beginning 0))`,
    "(8 10 9)",
  ],
  "free spacing": ["a b ab", r`(xre-search-forward "(?x) a  b  # no space")`, "7"],
  "Perl's escapes": ['"a"_☺\n', r`(xre-looking-at "\\A\\\"a\\\"\\_\\x{263a}\\Z\\n\\z")`, "t"],
  "case folding": [
    "AB",
    '(list (xre-looking-at "ab") (let ((case-fold-search nil)) (xre-looking-at "ab")))',
    "(t nil)",
  ],
  "a group that takes no part": [
    "b",
    '(and (xre-looking-at "(a)?(b)") (butlast (match-data t)))',
    "(1 2 nil nil 1 2)",
  ],
  "a failure": ["a", `(xre-search-forward "z")`, `(search-failed "z")`],
  "a failure that moves": [
    "a a a",
    `(list (xre-search-forward "a" nil t 2) (xre-search-forward "a" 5 'move) (point))`,
    "(4 nil 5)",
  ],
  "narrowing": ["xaby", '(progn (narrow-to-region 2 4) (xre-looking-at "^ab$"))', "t"],
  "a replace loop sees its own edits": [
    "aaaa",
    '(progn (while (xre-search-forward "(?<!b)a" nil t) (replace-match "😀b")) (buffer-string))',
    '"😀ba😀ba"',
  ],
  "an edit ahead of point": [
    "ab",
    '(progn (xre-search-forward "a") (save-excursion (insert "c")) (xre-looking-at "cb"))',
    "t",
  ],
  "a backward replace loop": [
    "1😀 22 3",
    r`(progn (goto-char 99) (while (xre-search-backward "\\b\\d+" nil t) (save-excursion (replace-match "<\\&>"))) (buffer-string))`,
    '"<1>😀 <22> <3>"',
  ],
  "an edit behind a backward search": [
    "a b",
    '(progn (goto-char 4) (xre-search-backward "b") (insert-before-markers "c") (xre-search-backward "c"))',
    "3",
  ],
  "strings": [
    "",
    r`(let ((s "😀 k=v")) (xre-string-match "(?<k>\\w)=(\\w)" s 1) (list (xre-match-string "k" s) (replace-match "\\2=\\1" t nil s)))`,
    '("k" "😀 v=k")',
  ],
  "replacing in a string": [
    "",
    r`(list (xre-replace-in-string "(?<=(a))b" "\\1" "abb") (xre-replace-in-string "x*" #'upcase "axb"))`,
    '("aab" "aXb")',
  ],
  "balanced delimiters": [
    r`f(a, (b\)) c) d`,
    r`(and (xre-search-balanced "\\(" "\\)" nil "\\") (list (match-string 1) (point)))`,
    r`("a, (b\\)) c" 14)`,
  ],
  "balanced in a string": [
    "",
    '(list (xre-string-match-balanced "<b>" "</b>" "x<b>1<b>2</b></b>") (match-end 1))',
    "(1 13)",
  ],
  "an unclosed span": ["(a", r`(xre-search-balanced "\\(" "\\)")`, '(scan-error "Unbalanced delimiter" 1 2)'],
  "quoting": ["a.b #c-[d]", '(xre-looking-at (concat "(?x)" (xre-quote (buffer-string)) "$"))', "t"],
  "a malformed regexp": ["", '(xre-looking-at "(a")', '(invalid-regexp "Unterminated group")'],
  "an unknown name": ["a", '(and (xre-looking-at "a") (xre-group "n"))', '(error "No group named n")'],
};

Deno.test("Perl-style regexps", async (t) => {
  const forms = Object.values(CASES).map(([text, form]) =>
    `(with-temp-buffer (insert ${
      JSON.stringify(text)
    }) (goto-char 1) (prin1 (condition-case e ${form} (error e))) (terpri))`
  );
  using scratch = new Scratch({ "cases.el": `(require 'xre)\n${forms.join("\n")}` });
  const lines = (await scratch.run(["--batch", "-l", "cases.el"])).stdout.split("\n");
  for (const [index, [name, [, , expected]]] of Object.entries(CASES).entries()) {
    await t.step(name, () => assertEquals(lines[index], expected));
  }
});
