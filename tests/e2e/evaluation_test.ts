/** That evaluated, compiled and reloaded code all mean the same. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { Random } from "../../tools/fuzz/generator.ts";
import programs from "../../tools/fuzz/generators/programs.ts";
import { ROOT, Scratch } from "./run-elbatch.ts";

const LEXICAL = ";; -*- lexical-binding: t -*-\n";

Deno.test("random programs do the same when evaluated and when compiled", async () => {
  const forms = Array.from(
    { length: 600 },
    (_, seed) => `(print (stringp ${programs.generate(new Random(seed))}))`,
  );
  using scratch = new Scratch({ "programs.el": LEXICAL + forms.join("\n") });
  const { stdout } = await scratch.run([
    "--batch",
    "-l",
    `${ROOT}/tools/fuzz/generators/programs.el`,
    "-l",
    "programs.el",
  ]);
  const agreed = stdout.trim().split(/\s+/);
  assertEquals(forms.filter((_, index) => agreed[index] !== "t"), []);
});

Deno.test("a script that runs for each file gets fresh literals, and its own macros expanded anew", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `${index + 10}.txt`);
  using scratch = new Scratch({
    ...Object.fromEntries(names.map((name) => [name, ""])),
    "script.el": `${LEXICAL}
      (defmacro name () (buffer-name))
      (defun own-macro () (name))
      (defun when-loaded () (eval-when-compile (buffer-name)))
      (defun total (n) (let ((sum 0)) (dotimes (i n sum) (setq sum (+ sum i)))))
      (let ((items '(1))) (nconc items (list 2)) (princ items))
      (let ((sum 0)) (dotimes (_ 100) (setq sum (+ sum (total 3))) (own-macro) (when-loaded)) (princ sum))
      (princ (format " %s %s\\n" (own-macro) (when-loaded)))`,
  });
  const { stdout } = await scratch.run(["-l", "script.el", ...names]);
  assertEquals(stdout, names.map((name) => `(1 2)300 ${name} ${name}\n`).join(""));
});

Deno.test("an error names its place in compiled and in reloaded code", async () => {
  using scratch = new Scratch({
    "a.txt": "1",
    "b.txt": "2",
    "c.txt": "x",
    "script.el": `${LEXICAL}(defun double (x)\n  (* 2 x))\n(dotimes (_ 500) (double (read (buffer-string))))`,
  });
  const { stderr } = await scratch.run(["-n", "-l", "script.el", "a.txt", "b.txt", "c.txt"]);
  assertStringIncludes(stderr, "script.el:3:3: error: Wrong type argument: number-or-marker-p, x");
});

Deno.test("a function keeps the macro that was defined when it was loaded", async () => {
  using scratch = new Scratch({
    "script.el":
      `${LEXICAL}(defmacro m () 1) (defun f () (m)) (defmacro m () 2) (defun g () (m)) (fmakunbound 'm) (princ (list (f) (g)))`,
  });
  assertEquals((await scratch.run(["--batch", "-l", "script.el"])).stdout, "(1 2)");
});

Deno.test("a script's special variables and its folder's files do not reach into the library", async () => {
  using scratch = new Scratch({
    "ring.el": '(error "Not this one")',
    "script.el": `${LEXICAL}(require 'ring)
      ${
      "test key predicate function pred item result sequence".split(" ").map((name) => `(defvar ${name} 0)`)
        .join(" ")
    }
      (defun limit () (list test key predicate function pred item result sequence))
      (princ (list (seq-filter (lambda (_) (equal (limit) (make-list 8 0))) '(1)) (cl-count-if (lambda (_) (equal (limit) (make-list 8 0))) '(1))))`,
  });
  assertEquals((await scratch.run(["--batch", "-l", "script.el"])).stdout, "((1) 1)");
});

Deno.test("a loaded file gets compiler macros, and its expansions leave a bound gensym-counter alone", async () => {
  using scratch = new Scratch({
    "script.el":
      `${LEXICAL}(defun kind (x) (declare (compiler-macro (lambda (_) \`(list 'inlined ,x)))) (list 'called x))
      (defmacro noisy () (gensym) nil)
      (defun collect () (let ((items '(2))) (add-to-list 'items 1) (add-to-list 'items 1) (add-to-list 'items 3 t) items))
      (princ (list (kind 1) (eval '(kind 2)) (let ((gensym-counter 0)) (noisy) (gensym)) (collect) (dotimes (_ 200 (collect)) (collect))))`,
  });
  assertEquals(
    (await scratch.run(["--batch", "-l", "script.el"])).stdout,
    "((inlined 1) (called 2) g0 (1 2 3) (1 2 3))",
  );
});

Deno.test("a package can be checked, and loaded through generated autoloads", async () => {
  using scratch = new Scratch({
    "good.el": `${LEXICAL};;;###autoload\n(defun good-twice (n) "Double N." (* 2 n))\n(provide 'good)`,
    "broken/bad.el": "(defun bad ()",
  });
  const { stdout, stderr } = await scratch.shell(`
    elbatch --batch -f batch-byte-compile good.el; echo $?
    elbatch --batch -f batch-byte-compile good.el broken; echo $?
    elbatch --batch -L . --eval '(progn (loaddefs-generate "." "auto.el") (require (quote auto))
                                        (princ (list (featurep (quote good)) (good-twice 4))))'`);
  assertEquals(stdout, "0\n1\n(nil 8)");
  assertStringIncludes(stderr, "bad.el:1: Error: End of file");
});

Deno.test("library code whose loading was cut short is loaded again", async () => {
  using scratch = new Scratch({
    "script.el": `${LEXICAL}
      (defun at-depth (n work) (if (= n 0) (funcall work) (at-depth (1- n) work)))
      (defun work () (with-temp-buffer (outline-mode) (list (keymapp outline-mode-map) (rx (+ digit)) (cl-loop for i below 2 collect i))))
      (let ((depth 1600) result)
        (while (and (> depth 1400) (not (setq result (condition-case nil (at-depth depth #'work) (excessive-lisp-nesting nil)))))
          (setq depth (1- depth)))
        (princ result))`,
  });
  const { stdout, stderr } = await scratch.run(["--batch", "-l", "script.el"]);
  assertEquals([stdout, stderr], ["(t [[:digit:]]+ (0 1))", ""]);
});
