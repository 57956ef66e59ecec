import { readdirSync } from "node:fs";
import { assert, assertEquals } from "@std/assert";
import { capped } from "./memory-cap.ts";
import { ROOT, Scratch } from "./run-elbatch.ts";

/** The functions and commands that the sources in a folder of built-ins define. */
function namesIn(folder: string) {
  const path = `${ROOT}/src/builtins/${folder}`;
  const source = readdirSync(path).map((file) => Deno.readTextFileSync(`${path}/${file}`)).join("");
  return [...source.matchAll(/^def(?:un|command|ineSearch)\(\s*"([^"]+)"/gm)].map(([, name]) => name);
}

const SWEEP = String.raw`;; -*- lexical-binding: t -*-
(defun odd-argument (other)
  (pcase (random 40)
    (0 (list 1 2)) (1 (cons 'a 'b)) (2 (list 'k 1 'j)) (3 (vector 1 "a")) (4 (point-marker)) (5 (make-marker))
    (6 (current-buffer)) (7 other) (8 (with-temp-buffer (current-buffer))) (9 (make-overlay 2 4))
    (10 (make-syntax-table)) (11 (propertize "aé" 'k 1)) (12 (string)) (13 (unibyte-string 200)) (14 (string ?\\))
    (15 (expt 2 70)) (16 most-negative-fixnum) (17 0.0e+NaN) (18 'symbol) (19 (make-char-table 'other 'x))
    (20 -1) (21 0) (22 #x3fffff) ((or 23 24) t) ((pred (> 31)) nil) (_ (1+ (random 9)))))
(random "seed")
(let ((returned 0))
  (dolist (function (mapcar #'intern (prog1 argv (setq argv nil))))
    (dotimes (_ 100)
      (with-temp-buffer
        (insert "other")
        (let ((other (current-buffer)) (arity (func-arity function)))
          (with-temp-buffer
            (insert "(a é" (propertize "b\n" 'k 1) "\"c\") d")
            (goto-char 3)
            (looking-at " \\(.\\)")
            (let* ((extra (if (numberp (cdr arity)) (- (cdr arity) (car arity)) 2))
                   (arguments (mapcar #'odd-argument (make-list (+ (car arity) (random (1+ extra))) other))))
              (condition-case failure (progn (save-current-buffer (apply function arguments)) (setq returned (1+ returned)))
                (elbatch-internal-error (message "%S %S %S" function arguments failure))
                (error nil))))))))
  (princ returned))`;

Deno.test("no call on buffers, searches or syntax shows a JavaScript error, whatever its arguments", async () => {
  const names = ["buffers", "search", "syntax"].flatMap(namesIn);
  using scratch = new Scratch({ "sweep.el": SWEEP });
  const { stdout, stderr } = await scratch.spawn([...capped(), "--batch", "-l", "sweep.el", ...names]);
  assertEquals(stderr, "");
  assert(
    Number(stdout) > 10 * names.length && names.length > 200,
    `${stdout} calls of ${names.length} functions returned`,
  );
});
