/** What the reader, the printer and the evaluator do at their limits, and that Lisp text never becomes code. */
import { assertEquals, assertMatch } from "@std/assert";
import { capped } from "./memory-cap.ts";
import { Scratch } from "./run-elbatch.ts";

const nested = (depth: number, wrap: string) => `(let ((x 1)) (dotimes (_ ${depth}) (setq x ${wrap})) x)`;
const circular = (items: string) => `(let ((x (list ${items}))) (nconc x x))`;
const hot = (lambda: string, args = "") =>
  `(let ((f (eval ${lambda} t))) (dotimes (_ 80) (funcall f ${args})) (funcall f ${args}))`;
const RECURSE = "(defun down (n) (if (= n 0) 0 (1+ (down (1- n)))))";
const TOO_DEEP = /^Lisp nesting exceeds/, TOO_LARGE = /^Memory exhausted/, LOOP = /^List contains a loop/;

const CASES: Record<string, [form: string, outcome: RegExp]> = {
  "nested lists are read up to the limit": [
    "(length (read (concat (make-string 1500 ?\\() (make-string 1500 ?\\)))))",
    /^1$/,
  ],
  "deeper lists are refused": ["(read (make-string 100000 ?\\())", /^Nesting deeper than 1600 levels/],
  "so are deeper quotes": ["(read (make-string 100000 ?'))", /^Nesting deeper than 1600 levels/],
  "the printer stops at 200 levels": [`(prin1-to-string ${nested(201, "(list x)")})`, /^Apparently circular/],
  "with print-circle, at the stack": [
    `(let ((print-circle t)) (prin1-to-string ${nested(50000, "(list x)")}))`,
    TOO_DEEP,
  ],
  "equal stops at 200 levels": [
    `(equal ${nested(300, "(list x)")} ${nested(300, "(list x)")})`,
    /^Stack overflow in equal/,
  ],
  "a deep form is an error": [`(eval ${nested(50000, "(list 'progn x)")})`, TOO_DEEP],
  "so is an endless macro": ["(progn (defmacro again () '(again)) (again))", TOO_DEEP],
  "recursion stops at max-lisp-eval-depth": [
    `(progn ${RECURSE} (down 2000))`,
    /^Lisp nesting exceeds .*: 1601$/,
  ],
  "which can be raised": ["(let ((max-lisp-eval-depth 5000)) (down 3000))", /^3000$/],
  "but not past the stack": ["(let ((max-lisp-eval-depth 9000000)) (down 1000000))", TOO_DEEP],
  "a circular form": [`(eval (cons 'progn ${circular("1")}))`, LOOP],
  "a circular environment": [`(eval 'x ${circular("'a")})`, LOOP],
  "circular parameters": [`(funcall (list 'lambda ${circular("'a")} 1))`, /^Invalid function/],
  "a circular property list": [
    `(progn (setplist 's ${circular("'a 1")}) (list (get 's 'b) (put 's 'b 2)))`,
    LOOP,
  ],
  "circular conditions": [
    `(progn (put 'e 'error-conditions ${circular("'a")}) (condition-case nil (signal 'e nil) (b 1) (t 2)))`,
    /^2$/,
  ],
  "a huge string": ["(make-string (expt 2 40) ?a)", TOO_LARGE],
  "a huge vector": ["(make-vector (expt 2 40) 0)", TOO_LARGE],
  "a huge list": ["(make-list (expt 2 40) 0)", TOO_LARGE],
  "a huge width": ['(format "%999999999999d" 1)', TOO_LARGE],
  "a huge concatenation": ['(let ((s "ab")) (while t (setq s (concat s s))))', TOO_LARGE],
  "a long precision": ['(length (format "%.1000000f" 0.1))', /^1000002$/],
  "a huge power": ["(expt 7 (expt 2 40))", /^Arithmetic overflow/],
  "a huge shift": ["(ash 1 (expt 2 40))", /^Arithmetic overflow/],
  "many arguments to a function": [
    "(apply (lambda (&rest all) (length all)) (make-list 300000 1))",
    /^300000$/,
  ],
  "a call too long to compile": [hot("`(lambda () (length (vector ,@(make-list 66000 1))))"), /^66000$/],
  "names and strings that look like JavaScript": [
    String.raw`(let ((name (intern "*/throw 1/*\"\n${"`${x}"}"))) (fset name #'identity)
      ${hot(String.raw`(list 'lambda (list name) (list name (list 'concat name "\");throw 1//")))`, '"a"')})`,
    /^a"\);throw 1\/\/$/,
  ],
};

Deno.test("the language's limits are Lisp errors, under a memory cap", async (test) => {
  const report = ([form]: [string, RegExp]) =>
    `(princ (condition-case e (eval '${form} t) (error (error-message-string e)))) (terpri)`;
  using scratch = new Scratch({ "limits.el": Object.values(CASES).map(report).join("\n") });
  const { stdout, stderr } = await scratch.spawn([...capped(), "--batch", "-l", "limits.el"]);
  assertEquals(stderr, "");
  const lines = stdout.split("\n");
  for (const [name, [, outcome]] of Object.entries(CASES)) {
    await test.step(name, () => assertMatch(lines.shift()!, outcome));
  }
});
