/** Sequences of edits, with markers, overlays, properties, narrowing, change hooks and undo. */
import { fillHoles, type Generator, quote, type Random } from "../generator.ts";

const PIECES = ["a", "b", "ab", " ", "\n", "C", "é", "漢", "😀"];
const PROPERTIES = [
  "'face 'bold",
  "'face 'italic",
  "'k 1",
  "'k 2",
  "'k nil",
  "'field 'a",
  "'field 'b",
  "'front-sticky t",
  "'rear-nonsticky t",
  "'front-sticky '(k)",
  "'rear-nonsticky '(face field)",
  "'category 'fuzz-category",
  "'read-only t",
  "'modification-hooks '(fuzz-note)",
  "'insert-in-front-hooks '(fuzz-note)",
  "'insert-behind-hooks '(fuzz-note)",
];
const OVERLAY_PROPERTIES = [
  "'k 3",
  "'k 4",
  "'priority 1",
  "'evaporate t",
  "'field 'c",
  ...PROPERTIES.slice(-3),
];
const NAMES = ["'k", "'face", "'field"];

const TEXT_STEPS = [
  "(insert %s)",
  "(goto-char %p)",
  "(progn (goto-char %p) (insert %s))",
  "(delete-region %p %p)",
  "(insert-and-inherit %s)",
  "(insert-before-markers %s)",
  "(insert-before-markers-and-inherit %s)",
  "(insert-char ?x %n %f)",
  "(fuzz-insert-copy %p %p)",
  "(delete-char %n)",
  "(delete-and-extract-region %p %p)",
  "(fuzz-replace %p %p %s %f %f)",
  "(subst-char-in-region %p %p ?a ?z %f)",
  "(upcase-region %p %p)",
  "(fuzz-transpose %f %p %p %p %p)",
  "(fuzz-replace-contents %s)",
  "(narrow-to-region %p %p)",
  "(widen)",
  "(set-buffer-modified-p nil)",
  "(undo-boundary)",
  "(fuzz-undo %i)",
];
const MARKER_STEPS = [
  "(push (copy-marker %p %f) fuzz-markers)",
  "(push (make-overlay %p %p nil %f %f) fuzz-overlays)",
  "(overlay-put (car (push (make-overlay %p %p nil %f %f) fuzz-overlays)) %O)",
  "(overlay-put (fuzz-overlay %i) %O)",
  "(move-overlay (fuzz-overlay %i) %p %p)",
  "(delete-overlay (fuzz-overlay %i))",
  "(remove-overlays %p %p 'k 3)",
  "(set-mark %p)",
  "(add-hook 'before-change-functions #'fuzz-note nil t)",
  "(add-hook 'after-change-functions #'fuzz-note nil t)",
];
const PROPERTY_STEPS = [
  "(put-text-property %p %p %P)",
  "(add-text-properties %p %p (list %P 'added %i))",
  "(fuzz-set-properties %p %p (list %P))",
  "(fuzz-set-properties %p %p nil)",
  "(remove-text-properties %p %p (list %P))",
  "(remove-list-of-text-properties %p %p (list %N %N))",
  "(add-face-text-property %p %p 'link %f)",
];
const QUESTIONS = [
  "(next-single-property-change %p %N nil (and %f %p))",
  "(previous-single-property-change %p %N nil (and %f %p))",
  "(next-single-char-property-change %p %N nil (and %f %p))",
  "(previous-single-char-property-change %p %N nil (and %f %p))",
  "(list (next-property-change %p) (previous-property-change %p nil %p))",
  "(list (next-char-property-change %p) (previous-char-property-change %p %p))",
  "(list (next-overlay-change %p) (previous-overlay-change %p))",
  "(list (get-char-property %p %N) (get-pos-property %p %N))",
  "(text-property-any %p %p %P)",
  "(fuzz-names (overlays-in %p %p))",
  "(fuzz-names (overlays-at %p))",
  "(list (field-beginning %p %f) (field-end %p %f))",
  "(constrain-to-field %p %p %f %f)",
  "(list (line-beginning-position %n) (line-end-position %n) (forward-line %n))",
  "(list (count-lines %p %p) (line-number-at-pos %p %f) (position-bytes %p))",
];
const WRAPPERS = [
  "(save-excursion %b)",
  "(save-restriction (narrow-to-region %p %p) %b)",
  "(save-restriction (widen) %b)",
  "(with-restriction %p %p :label 'fuzz %b)",
  "(let ((inhibit-read-only t)) %b)",
  "(with-silent-modifications %b)",
  "(with-current-buffer (fuzz-indirect-buffer) %b)",
  "(ignore-errors (atomic-change-group %b (and %f (fuzz-cancel))))",
  "(combine-after-change-calls %b)",
];

function fill(random: Random, template: string, depth: number): string {
  return fillHoles(template, {
    p: () => `(fuzz-position ${random.integer(0, 15)})`,
    n: () => String(random.pick([1, 0, -1, 2, -2])),
    f: () => random.pick(["nil", "t"]),
    i: () => String(random.integer(0, 3)),
    t: () => quote(random.text(PIECES, 4)),
    s: () =>
      fill(
        random,
        random.pick(["%t", "%t", "(propertize %t %P)", "(concat %t (propertize %t %P %P))"]),
        depth,
      ),
    P: () => random.pick(PROPERTIES),
    O: () => random.pick(OVERLAY_PROPERTIES),
    N: () => random.pick(NAMES),
    b: () => steps(random, 3, depth + 1),
  });
}

function steps(random: Random, max: number, depth: number): string {
  const kinds = [TEXT_STEPS, TEXT_STEPS, TEXT_STEPS, MARKER_STEPS, MARKER_STEPS, PROPERTY_STEPS, QUESTIONS];
  if (depth < 2) kinds.push(WRAPPERS);
  return random.list(1, max, () => `(fuzz-step ${fill(random, random.pick(random.pick(kinds)), depth)})`)
    .join(" ");
}

/** Has the helpers of `edits.el` keep clear of a difference, in a form that has `step`. */
function avoiding(difference: string, step: RegExp): (form: string) => string {
  return (form) =>
    step.test(form) ? `(let ((fuzz-avoided (cons '${difference} fuzz-avoided))) ${form})` : form;
}

/** Recognises answers that agree up to a step that only in Emacs has `result`. */
function agreesUntil(result: string): (form: string, emacs: string, elbatch: string) => boolean {
  return (_form, emacs, elbatch) => {
    const place = emacs.indexOf(result);
    return place >= 0 && elbatch.startsWith(emacs.slice(0, place)) && !elbatch.startsWith(result, place);
  };
}

/** Whether one call (START END OLD-LENGTH) is all that differs, and Emacs's only takes in more text at the end. */
function overstatesOneChange(emacs: string, elbatch: string): boolean {
  return [...emacs.matchAll(/\((\d+) (\d+) (\d+)\)/g)].some(
    ({ 0: call, 1: start, 2: end, 3: length, index }) => {
      const ownEnd = Number(/^\(\d+ (\d+)/.exec(elbatch.slice(index))?.[1]), excess = Number(end) - ownEnd;
      const own = `(${start} ${ownEnd} ${Number(length) - excess})`;
      return excess > 0 && emacs.slice(0, index) + own + emacs.slice(index + call.length) === elbatch;
    },
  );
}

/** Sorts each row of like calls of the hooks of overlays that have one start. */
function sortTiedCalls(answer: string): string {
  return answer.replace(
    / \(\(overlay (\d+) \d+\) ([^()]+)\)(?: \(\(overlay \1 \d+\) \2\))+/g,
    (calls) => calls.split(/(?= \(\()/).sort().join(""),
  );
}

export default {
  generate: (random) => `(fuzz-edit ${quote(random.text(PIECES, 12))} ${steps(random, 12, 0)})`,
  known: [
    {
      documented: "The hooks of one change are never run again",
      // Emacs runs them when it reports combined changes, which adds one call to its log.
      shows: (form, emacs, elbatch) =>
        /combine-after.*(fuzz-replace-contents|with-silent|overlay)/.test(form) &&
        [...emacs.matchAll(/ \((?:\(overlay \d+ \d+\) t \d+ )?\d+ \d+\)/g)].some(({ 0: call, index }) =>
          emacs.slice(0, index) + emacs.slice(index + call.length) === elbatch
        ),
    },
    {
      documented: "can report a range past the end",
      shows: (form, emacs, elbatch) =>
        /combine-after.*fuzz-indirect-buffer/.test(form) && overstatesOneChange(emacs, elbatch),
    },
    {
      documented: "Overlays that have come to start at one place",
      shows: (_form, emacs, elbatch) => sortTiedCalls(emacs) === sortTiedCalls(elbatch),
    },
    {
      documented: "`get-pos-property` takes the overlay",
      avoid: (form) => form.replaceAll("(get-pos-property ", "(fuzz-uncontested-property "),
    },
    {
      documented: "Point always stays in the accessible text",
      shows: agreesUntil("(:stray-point)"),
    },
    {
      documented: "keep properties on their",
      shows: agreesUntil("(:spread-properties)"),
    },
    {
      documented: "removed from part of a run",
      avoid: avoiding("cut-runs", /fuzz-set-properties/),
      keepsAnswer: true,
    },
    {
      documented: "narrows its base",
      avoid: avoiding("sibling-narrowing", /fuzz-indirect-buffer/),
      keepsAnswer: true,
    },
    {
      documented: "narrows its base",
      // A label would keep `fuzz-sparing-sibling` from undoing that.
      shows: (form) => /with-restriction.*fuzz-indirect-buffer.*fuzz-(transpose|replace) /.test(form),
      avoid: (form) => form.replaceAll("(with-restriction", "(fuzz-without-label"),
    },
  ],
} satisfies Generator;
