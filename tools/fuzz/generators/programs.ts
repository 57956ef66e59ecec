/** Small programs with closures, dynamic binding and non-local exits, each run in every way that code can run. */
import { fillHoles, type Generator, type Random } from "../generator.ts";

/** `a`, `b` and `c` are lexical where that is possible; `programs.el` declares the others special. */
const VARIABLES = ["a", "b", "c", "fuzz-x", "fuzz-y", "fuzz-local"];
const CONSTANTS = [
  "0",
  "1",
  "2",
  "nil",
  "-3",
  "t",
  "'(1 2)",
  "1.5",
  "2147483647",
  "-2147483648",
  "9007199254740991",
  '"s"',
];
const TAGS = ["'p", "'q", "a"];
const CONDITIONS = [
  "error",
  "arith-error",
  "wrong-type-argument",
  "(no-catch void-variable)",
  "t",
  ":success",
];

/** %e is an expression, %b a body, %v a variable, %t a catch tag and %c a condition. */
const TEMPLATES = `(fuzz-note %e)
  (fuzz-note %v)
  (setq %v %e)
  (setq %v %e %v %e)
  (progn %b)
  (prog1 %e %b)
  (if %e %e %b)
  (and %e %e)
  (or %e %e %e)
  (not %e)
  (cond (%e) (%e %b) (t %e))
  (let ((%v %e)) %b)
  (let ((%v %e) (%v %e)) %b)
  (let* ((%v %e) %v (%v %e)) %b)
  (let ((n %e)) (defvar c) (let ((c %e)) (fuzz-note (fuzz-dynamic 'c)) %b))
  (dotimes (_ 2) %b)
  (dolist (%v (list %e %e)) %b)
  (let ((n 0)) (while (and (< (setq n (1+ n)) 3) %e) %b))
  (funcall (lambda (%v &optional %v) %b) %e)
  (apply (lambda (%v &rest %v) %b) %e (list %e))
  ((lambda (%v) %b) %e)
  (mapcar (lambda (%v) %b) (list %e %e))
  (let ((f (let ((%v %e)) (lambda () %b)))) (list (funcall f) %e (let ((%v %e)) (funcall f))))
  (let (fs) (dotimes (i 2) (let ((%v i)) (push (lambda () %e) fs))) (mapcar #'funcall fs))
  (catch %t %b)
  (catch 'p (list %e (throw 'p %e)))
  (throw %t %e)
  (fuzz-throw %t %e)
  (unwind-protect %e %b)
  (condition-case %v %e (%c %b) (%c %e))
  (condition-case nil (progn %b) (%c %e))
  (handler-bind ((error (lambda (_) %b))) %b)
  (signal 'arith-error (list %e))
  (fuzz-dynamic '%v)
  (set 'fuzz-x %e)
  (setq-default fuzz-local %e)
  (default-value 'fuzz-local)
  (with-current-buffer fuzz-other-buffer %b)
  (kill-local-variable 'fuzz-local)
  (make-local-variable 'fuzz-y)
  (makunbound 'fuzz-x)
  (list %e %e %e)
  (cons %e %e)
  (car %e)
  (cdr %e)
  (length %e)
  (equal %e %e)
  (+ %e %e)
  (- %e %e %e)
  (* %e %e)
  (/ %e %e)
  (% %e %e)
  (mod %e %e)
  (max %e %e)
  (1+ %e)
  (< %e %e)
  (= %e %e)
  (aref (vector %e %e) %e)
  (let ((v (vector 0 0))) (aset v %e %e) v)`.split("\n").map((line) => line.trim());

function expression(random: Random, depth: number): string {
  if (depth === 0 || !random.chance(0.7)) return random.pick(random.chance() ? VARIABLES : CONSTANTS);
  const inner = (): string => expression(random, depth - 1);
  return fillHoles(random.pick(TEMPLATES), {
    e: inner,
    b: () => random.list(1, 2, inner).join(" "),
    v: () => random.pick(VARIABLES),
    t: () => random.pick(TAGS),
    c: () => random.pick(CONDITIONS),
  });
}

export default {
  generate: (random) => `(fuzz-run '${expression(random, 4)} ${random.chance(0.25) ? "nil" : "t"})`,
} satisfies Generator;
