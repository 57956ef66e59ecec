/** The commands that replace, filter and list matches. */
import { fillHoles, type Generator, quote } from "../generator.ts";

const PIECES = ["a", "ab", "\n", " ", "b\n", "A", "Ab", "AB", "-", "\n\n", "é"];
const REGEXPS = [
  "a",
  "b",
  "A",
  "^",
  "$",
  "a*",
  "\\(a\\)b?",
  "\n",
  "b\na",
  "^$",
  "\\b",
  ".",
  " ",
  "a \\w",
  "\\W*",
  "^a.*",
];
const TEMPLATES = ["x", "", "xy z", "X", "a", "aa", "\n", "<\\&>", "\\\\"];
const SETTINGS = [
  "(case-fold-search t)",
  "(case-fold-search nil)",
  "(case-replace nil)",
  "(search-upper-case nil)",
  "(replace-lax-whitespace t) (replace-regexp-lax-whitespace t)",
];
const CALLS = [
  "(flush-lines %r %R)",
  "(keep-lines %r %B)",
  "(how-many %r %R)",
  "(let ((kill-ring nil)) (list (kill-matching-lines %r %R) kill-ring))",
  "(let ((kill-ring nil)) (list (copy-matching-lines %r %R) kill-ring))",
  "(replace-string %w %t %f %B %f)",
  "(replace-regexp %r %t nil %B %f)",
  "(perform-replace %r '(%t %t) nil t nil %n nil %B %f)",
  "(replace-string-in-region %w %t %R)",
  "(replace-regexp-in-region %m %t %R)",
  "(fuzz-occur %r %c)",
  "(word-search-forward %s nil t)",
  "(word-search-backward-lax %s nil t)",
  "(word-search-regexp %s %f)",
];

export default {
  generate(random) {
    const position = (): string => `(min ${random.integer(1, 16)} (point-max))`;
    const region = (): string =>
      `(min ${random.integer(1, 6)} (point-max)) (min ${random.integer(6, 16)} (point-max))`;
    const call = fillHoles(random.pick(CALLS), {
      r: () => quote(random.pick(REGEXPS)),
      m: () => quote(random.pick(["a", "\\(a\\)b?", "b\na", "a \\w", "^a.*", "."])),
      s: () => quote(random.text(PIECES, 2)),
      w: () => quote(random.pick(PIECES)),
      t: () => quote(random.pick(TEMPLATES)),
      f: () => random.pick(["nil", "t"]),
      n: () => random.pick(["nil", "2"]),
      c: () => random.pick(["nil", "1", "-1", "2", '"\\\\&"']),
      R: () => random.oneOf(() => "nil nil", region, () => `${position()} ${position()}`),
      B: () => random.oneOf(() => "nil nil", region),
    });
    const prepare = `(insert ${quote(random.text(PIECES, 10))}) (goto-char ${random.pick([1, 1, 3, 6, 99])})`;
    return `(let (${random.pick(SETTINGS)}) ${prepare} (list ${call} (point) (mark t) (buffer-string)))`;
  },
  known: [{
    documented: "A backward `perform-replace` stays inside its region",
    // Narrowing to the region is what keeps Emacs inside it.
    avoid: (form) =>
      form.replace(
        /\((?:perform-replace|replace-string|replace-regexp) .* (\(min \d+ \(point-max\)\)) \(min \d+ \(point-max\)\) t\)/s,
        "(save-restriction (narrow-to-region $1 (point-max)) $&)",
      ),
  }],
} satisfies Generator;
