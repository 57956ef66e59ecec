import { assertEquals } from "@std/assert";
import { resultsUnderCap } from "./memory-cap.ts";
import { Scratch } from "./run-elbatch.ts";

const results = (...forms: string[]) => resultsUnderCap(forms, "e");

Deno.test("a buffer of 500 million characters can be searched and edited, but not tripled", async () => {
  const edit = `(progn
    (insert-char ?a 500000000) (insert "needle in a haystack") (goto-char 1)
    (search-forward "needle in a hays") (replace-match "pin")
    (list (buffer-size) (buffer-substring 499999999 (point-max))
          (condition-case e (insert-char ?b 1000000000) (error e)) (buffer-size)))`;
  assertEquals(await results(edit), [
    '(500000007 "aapintack" (error "Maximum buffer size exceeded") 500000007)',
  ]);
});

Deno.test("regexps that nest too deep or are too long are refused, and others do not explode", async () => {
  const repeat = (text: string, count: number) => `(apply #'concat (make-list ${count} "${text}"))`;
  const nested = (depth: number) =>
    `(string-match (concat ${repeat("\\\\(?:", depth)} "a" ${repeat("\\\\)*", depth)}) "a")`;
  const tooBig = '(invalid-regexp "Regular expression too big")';
  assertEquals(
    await results(
      nested(1000),
      nested(1001),
      `(string-match (concat "a" ${repeat("\\\\{1\\\\}", 100_000)}) "a")`,
      '(string-match (make-string 2000001 ?a) "a")',
      '(progn (insert-char ?a 20000) (goto-char 1) (re-search-forward "\\\\(a*\\\\)*b" nil t))',
      '(progn (insert-char ?a 100000) (re-search-backward "\\\\(a+\\\\)+b" nil t))',
      '(string-match "\\\\(?:ab?\\\\)\\\\{1,9999\\\\}\\\\(?:ab?\\\\)\\\\{1,9999\\\\}c" (make-string 2000 ?a))',
    ),
    ["0", tooBig, tooBig, tooBig, "nil", "nil", '(error "Stack overflow in regexp matcher")'],
  );
});

Deno.test("a text too long for a string is refused as one", async () => {
  assertEquals(await results("(progn (insert-char 0 540000000) (buffer-string))"), [
    '(error "Memory exhausted: 540000000 elements are more than the limit of 536870888")',
  ]);
});

Deno.test("a match in a buffer can keep a choice for each of five million characters", async () => {
  const search =
    '(progn (insert-char ?a 5000000) (insert "c") (goto-char 1) (re-search-forward "\\\\(a\\\\|ab\\\\)*c"))';
  assertEquals(await results(search), ["5000002"]);
});

Deno.test("--timeout stops a regexp that explodes through a back-reference", async () => {
  using scratch = new Scratch();
  const search = '(string-match "\\\\(a*\\\\)*\\\\1b" (make-string 500 ?a))';
  const { status, stderr } = await scratch.run(["--batch", "--timeout", "0.3", "--eval", search]);
  assertEquals([status, stderr.trimEnd().split("\n").at(-1)], [255, "Timed out after 0.3 seconds"]);
});
