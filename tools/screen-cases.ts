/**
 * Prints random layout cases, to be recorded from a terminal Emacs and compared with elbatch.
 *
 *   deno run tools/screen-cases.ts FIRST-SEED COUNT > screen/generated.el
 */

const PRELUDE = `;;; Random layout cases, made by tools/screen-cases.ts  -*- lexical-binding: t -*-

(defun cover (text &rest properties)
  (let ((overlay (make-overlay (point) (progn (insert text) (point)))))
    (while properties (overlay-put overlay (pop properties) (pop properties)))))

(defun marked (text &rest properties)
  (insert (apply #'propertize text properties)))

(defun layout (columns)
  "Return the rows, where they start, and each position's cell, in a window of COLUMNS."
  (setq-local truncate-partial-width-windows nil auto-hscroll-mode nil)
  (setq buffer-invisibility-spec '(t (fold . t)))
  (set-window-buffer (split-window nil (1+ columns) 'right) (get-buffer-create " blank"))
  (goto-char 1)
  (set-window-start nil 1)
  (list (let ((rows (nreverse (probe-screen 0 22))))
          (while (and rows (string-match-p "\\\\\` *|\\\\'" (car rows))) (pop rows))
          (nreverse rows))
        (let ((starts nil))
          (while (and (< (length starts) 20) (= 1 (vertical-motion 1))) (push (point) starts))
          (nreverse starts))
        (mapconcat (lambda (position)
                     (let ((cell (posn-x-y (posn-at-point position))))
                       (format "%s,%s" (car cell) (cdr cell))))
                   (number-sequence 1 (point-max)) " ")))
`;

const WORDS = ["a", "on", "the", "moon", "quiet", "river", "lantern", "overlapping"];
const ODD_TEXT = ["\\t", "\\t", "日本", "語", "😀", "é", "e\\u0301", "\\C-a", "  "];

function generateCase(seed: number): string {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(state / 2 ** 32 * limit);
  };
  const pick = <T>(choices: T[]): T => choices[below(choices.length)]!;
  const word = (): string => pick(WORDS) + pick(["", " ", " "]);
  const shown = (): string => pick(["X", "<>", "[shown]", "日", "a b"]);
  const decorated = [
    (): string => `(marked "${word()}${pick(["", "", "\\n"])}" 'invisible '${pick(["t", "fold"])})`,
    (): string => `(cover "${word()}" 'invisible '${pick(["t", "fold"])})`,
    (): string => `(marked "${word()}" 'display "${shown()}")`,
    (): string => `(marked " " 'display '(space ${pick([":width", ":align-to"])} ${1 + below(7)}))`,
    (): string => `(cover "${word()}" '${pick(["before-string", "after-string", "display"])} "${shown()}")`,
  ];
  const forms: string[] = [];
  for (let count = 4 + below(10); count > 0; count--) {
    const kind = below(10);
    if (kind < 2) forms.push(pick(decorated)());
    else forms.push(`(insert "${kind < 4 ? pick(ODD_TEXT) : kind < 5 ? "\\n" : word()}")`);
  }
  const settings = [
    pick(["", "", "word-wrap t", "word-wrap t", "truncate-lines t"]),
    pick(["", "", "", `tab-width ${2 + below(4)}`]),
    pick(["", "", "", "", 'wrap-prefix "> "', 'line-prefix "# "']),
  ].filter((setting) => setting !== "");
  const body = forms.join(" ").replaceAll(/(?<=\(insert "[^()]*)"\) \(insert "/g, '" "');
  return `(probe-window seed-${seed}\n  (setq ${settings.join(" ")})\n  ${body}\n  (layout ${10 + below(16)}))\n`;
}

const [first = 1, count = 100] = Deno.args.map(Number);
console.log([PRELUDE, ...Array.from({ length: count }, (_, n) => generateCase(first + n))].join("\n").trimEnd());
