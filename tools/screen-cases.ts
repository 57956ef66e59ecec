/**
 * Prints random layout cases, to be recorded from a terminal Emacs and compared with elbatch.
 *
 *   deno run tools/screen-cases.ts FIRST-SEED COUNT [motion|rows] > screen/generated.el
 *
 * Each case gives its rows, where they start, and the cell of each character that is shown. With `motion` it also gives
 * where `vertical-motion` goes from each position and which position each cell shows. With `rows` it gives
 * only the rows, and draws on more features: line numbers, margins, sideways scrolling, strings of several lines.
 */

const PRELUDE = `;;; Random layout cases, made by tools/screen-cases.ts  -*- lexical-binding: t -*-

(defun cover (text &rest properties)
  (let ((overlay (make-overlay (point) (progn (insert text) (point)))))
    (while properties (overlay-put overlay (pop properties) (pop properties)))))

(defun marked (text &rest properties)
  (insert (apply #'propertize text properties)))

(defun at-each-position (function)
  (mapcar (lambda (position) (goto-char position) (funcall function)) (number-sequence 1 (point-max))))

(defun shown-char-p ()
  "Say whether the character after point is shown as itself."
  (and (not (eobp)) (> (char-after) 32) (> (char-width (char-after)) 0)
       (not (invisible-p (point))) (not (get-char-property (point) 'display))))

(defun cell-of-point (rows)
  "Return 100 times point's row plus its column, or contradiction if ROWS have another character there."
  (pcase-let ((\`(,x . ,y) (posn-x-y (posn-at-point))))
    (cond ((and x (or (and (not (bobp)) (invisible-p (1- (point))))
                      (seq-contains-p (truncate-string-to-width (nth y rows) (+ x (char-width (char-after))) x) (char-after))))
           (+ x (* 100 y)))
          ((and truncate-lines (>= (current-column) 6)) 'cut)
          (t 'contradiction))))

(defun row-starts ()
  "Return where the rows start, with contradiction for one that posn-at-point puts on a row above."
  (let (starts)
    (while (and (< (length starts) 20) (= 1 (vertical-motion 1)))
      (push (if (or truncate-lines (eq (char-after) ?\\t) (eq (cdr (posn-x-y (posn-at-point))) (1+ (length starts))))
                (point)
              'contradiction)
            starts))
    (nreverse starts)))

(defvar-local hscroll 0)

(defun show-in (columns)
  "Show the buffer from its start in a window of COLUMNS, and return the frame's rows."
  (setq-local truncate-partial-width-windows nil auto-hscroll-mode nil)
  (setq buffer-invisibility-spec '(t (fold . t)))
  (set-window-buffer (split-window nil (1+ columns) 'right) (get-buffer-create " blank"))
  (goto-char 1)
  (set-window-start nil 1)
  (set-window-margins nil left-margin-width)
  (set-window-hscroll nil hscroll)
  (probe-screen 0 22))

(defun filled (rows)
  (cons :rows (nreverse (seq-drop-while (lambda (row) (string-match-p "\\\\\`[# ]*|\\\\'" row)) (reverse rows)))))

(defun rows (columns)
  "Return the rows in a window of COLUMNS."
  (list (filled (show-in columns))))

(defun layout (columns)
  "Return the rows, where they start, and each shown character's cell, in a window of COLUMNS."
  (let ((rows (show-in columns)))
    (list (filled rows)
          (cons :starts (row-starts))
          (cons :cells (delq nil (at-each-position (lambda () (and (shown-char-p) (cell-of-point rows)))))))))

(defun motion (columns)
  "Return the layout in a window of COLUMNS, and the results of motion in it."
  (append (layout columns)
          (mapcar (lambda (step)
                    (cons (car step) (at-each-position (lambda () (+ (* 1000 (abs (vertical-motion (cdr step)))) (point))))))
                  '((:stay . 0) (:down . 1) (:up . -1) (:across 4 . 1)))
          (list (cons :points (mapcar (lambda (cell) (posn-point (posn-at-x-y (% cell columns) (/ cell columns))))
                                      (number-sequence 0 (1- (* 3 columns))))))))
`;

const WORDS = ["a", "on", "the", "moon", "quiet", "river", "lantern", "overlapping"];
const ODD_TEXT = ["\\t", "\\t", "日本", "語", "😀", "é", "e\\u0301", "\\C-a", "  "];
const RARE_SETTINGS = [
  "",
  "",
  "display-line-numbers t",
  "left-margin-width 3",
  "hscroll 2",
  "hscroll 7",
  "selective-display 2",
  "ctl-arrow nil",
];

function generateCase(seed: number, report: string): string {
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
  const string = (): string => pick(["X", "p\\nq", "\\n", "a\\tb", "", "日", "one two "]);
  const place = (): string => pick(["before-string", "after-string"]);
  const isRich = report === "rows";
  if (isRich) {
    decorated.push(
      () => `(cover "${pick([word(), ""])}" '${place()} "${string()}" 'priority ${below(3)})`,
      () => `(marked "${word()}" 'display "${string()}")`,
      () => `(cover "${word()}" 'invisible '${pick(["t", "fold"])} '${place()} "${string()}")`,
      () => `(cover "${word()}" 'display "${shown()}" '${place()} "${string()}")`,
      () => `(cover "${word()}" '${place()} (propertize "s" 'display '(space :width ${1 + below(4)})))`,
      () => `(marked "${word()}" 'display '((margin left-margin) "${shown()}"))`,
      () => `(marked "${word()}${word()}" '${pick(["wrap-prefix", "line-prefix"])} "${pick(["+", ".. "])}")`,
      () => `(insert "\\n${pick([" ", "   "])}")`,
    );
  }
  const forms: string[] = [];
  for (let count = 4 + below(10); count > 0; count--) {
    const kind = below(10);
    if (kind < 2 || (isRich && kind > 7)) forms.push(pick(decorated)());
    else forms.push(`(insert "${kind < 4 ? pick(ODD_TEXT) : kind < 5 ? "\\n" : word()}")`);
  }
  const settings = [
    pick(["", "", "word-wrap t", "word-wrap t", "truncate-lines t"]),
    pick(["", "", "", `tab-width ${2 + below(4)}`]),
    pick(["", "", "", "", 'wrap-prefix "> "', 'line-prefix "# "']),
    isRich ? pick(RARE_SETTINGS) : "",
  ].filter((setting) => setting !== "");
  const body = forms.join(" ").replaceAll(/(?<=\(insert "[^()]*)"\) \(insert "/g, '" "');
  return `(probe-window seed-${seed}\n  (setq ${settings.join(" ")})\n  ${body}\n  (${report} ${
    10 + below(16)
  }))\n`;
}

const [first = 1, count = 100] = Deno.args.map(Number), report = Deno.args[2] ?? "layout";
console.log(
  [PRELUDE, ...Array.from({ length: count }, (_, n) => generateCase(first + n, report))].join("\n").trimEnd(),
);
