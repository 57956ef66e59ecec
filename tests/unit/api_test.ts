import { assertEquals, assertThrows } from "@std/assert";
import { defineFunction, evaluate, LispError, transform } from "@elbatch/elbatch";

Deno.test("values cross in both directions", () => {
  defineFunction("api-echo", (...args) => args);
  const values = [null, true, 1, 2.5, 2n ** 70n, "é😀", Symbol.for("a"), [1, [2]], [3]];
  assertEquals(evaluate(`(api-echo nil t 1 2.5 (expt 2 70) "é😀" 'a '(1 (2)) [3])`), values);
  assertEquals(evaluate(`'(1 . 2)`), { printed: "(1 . 2)" });
  assertEquals(evaluate(`(eq (current-buffer) (car (api-echo (current-buffer))))`), true);
});

Deno.test("errors cross in both directions", () => {
  const error = assertThrows(() => evaluate("1\n (car 2)"), LispError, "Wrong type argument: listp, 2");
  assertEquals([error.symbol, error.position], ["wrong-type-argument", { line: 2, column: 2 }]);
  defineFunction("api-nested", (code) => evaluate(String(code)));
  assertEquals(evaluate(`(condition-case e (api-nested "(error \\"inner\\")") (error (cadr e)))`), "inner");
  defineFunction("api-object", () => ({}) as never);
  assertThrows(() => evaluate("(api-object)"), LispError, "Lisp has no type for this object");
  assertThrows(() => evaluate("(kill-emacs 3)"), LispError, "cannot end");
});

Deno.test("transform gives the mode, the output and the whole text", () => {
  const result = transform(`(princ major-mode) (narrow-to-region 1 2) (insert "#")`, "\ufeffx = 1\n", {
    name: "a.py",
  });
  assertEquals(result, { text: "#\ufeffx = 1\n", findings: [], output: "python-mode" });
});

Deno.test("a time-out leaves nothing behind", () => {
  const buffers = evaluate("(length (buffer-list))");
  const script = `(elbatch-report 1 "lost") (let ((fill-column 1)) (while t))`;
  assertThrows(
    () => transform(script, "text", { timeout: 0.2, variables: { "api-setting": 1 } }),
    LispError,
    "Timed out",
  );
  assertEquals(evaluate("(list (length (buffer-list)) fill-column (boundp 'api-setting))"), [
    buffers,
    70,
    null,
  ]);
  assertEquals(transform("", "text").findings, []);
});
