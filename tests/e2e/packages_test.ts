import { assertEquals, assertStringIncludes } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

const SUITE = `(require 'ert)
(ert-deftest a-pass () (should t))
(ert-deftest b-fail () (ert-info ("step") (should (equal '(1 "<") '(1 2)))))
(ert-deftest c-skip () (skip-unless nil))
`;

/** As Emacs 30.1 printed it. */
const REPORT = `Running 3 tests (DATE, selector ‘t’)
   passed  1/3  a-pass (T sec)
Test b-fail backtrace:
Test b-fail condition:
    Info: step
    (ert-test-failed
     ((should (equal '(1 "<") '(1 2))) :form (equal (1 "<") (1 2)) :value
      nil :explanation (list-elt 1 (different-types "<" 2))))
   FAILED  2/3  b-fail (T sec) at suite.el:3
  skipped  3/3  c-skip (T sec)

Ran 3 tests, 1 results as expected, 1 unexpected, 1 skipped (DATE, T sec)

1 unexpected results:
   FAILED  b-fail

1 skipped results:
  SKIPPED  c-skip

`;

/** Drops what varies between runs, and the backtraces. */
function steady(report: string) {
  return report.replace(/\d+\.\d+(e-\d+)?/g, "T").replace(/\d{4}-\d\d-\d\d [\d:]+[+-]\d{4}/g, "DATE")
    .replace(/(backtrace:\n)( .*\n)*/g, "$1");
}

Deno.test("ERT reports a run as Emacs does, and writes JUnit XML", async () => {
  using scratch = new Scratch({ "suite.el": SUITE });
  const args = ["--batch", "-l", "suite.el", "-f", "ert-run-tests-batch-and-exit"];
  const { status, stderr } = await scratch.run(args, { env: { EMACS_TEST_JUNIT_REPORT: "1" } });
  assertEquals(status, 1);
  assertEquals(steady(stderr), REPORT);
  const xml = scratch.text("suite.xml");
  assertStringIncludes(xml, 'tests="3" errors="0" failures="1" skipped="1"');
  assertStringIncludes(xml, "(different-types &quot;&lt;&quot; 2)");
});

Deno.test("an interactive part can be required, alone, but not called", async () => {
  using scratch = new Scratch();
  const script = `(progn
    (require 'flymake)
    (add-hook 'flymake-diagnostic-functions 'mine)
    (prin1 (list (featurep 'flymake) (featurep 'comint)))
    (flymake-start))`;
  const { status, stdout, stderr } = await scratch.run(["--batch", "--eval", script]);
  assertEquals([status, stdout], [255, "(t nil)"]);
  assertStringIncludes(stderr, "needs flymake, an interactive part of Emacs that elbatch lacks");
});

Deno.test("package-initialize activates the newest version of a package, and what it needs", async () => {
  using scratch = new Scratch({
    "elpa/top-1.9/top-pkg.el": '(define-package "top" "1.9" "Old." nil)',
    "elpa/top-1.10/top-pkg.el": `(define-package "top" "1.10" "New." '((base "1")))`,
    "elpa/top-1.10/top-autoloads.el": `(autoload 'top-greet "top")`,
    "elpa/top-1.10/top.el": "(require 'base) (defun top-greet () (princ base-word))",
    "elpa/base-1/base-pkg.el": '(define-package "base" "1" "Base." nil)',
    "elpa/base-1/base.el": `(defvar base-word "hello") (provide 'base)`,
  });
  const script = `(let ((package-user-dir "elpa") (package-load-list '((top t) (base t))))
    (package-initialize)
    (top-greet)
    (prin1 (list (package-installed-p 'top '(1 10)) (package-installed-p 'top '(2)))))`;
  assertEquals((await scratch.run(["--batch", "--eval", script])).stdout, "hello(t nil)");
});

Deno.test("the old cl works under dynamic binding, and so do chained methods", async () => {
  using scratch = new Scratch({
    "old.el": `(prin1 (fboundp 'remove-if))
      (require 'cl)
      (defun counter () (lexical-let ((n 0)) (lambda () (incf n))))
      (cl-defmethod kind (x) 'any)
      (cl-defmethod kind ((x integer)) (list 'integer (cl-call-next-method)))
      (let ((count (counter)))
        (prin1 (list (funcall count) (funcall count) (dolist (x '(1 2)) (return x))
                     (flet ((counter () 'mock)) (counter)) (kind 1))))`,
  });
  assertEquals((await scratch.run(["--batch", "-l", "old.el"])).stdout, "nil(1 2 1 mock (integer any))");
});
