import { assertEquals, assertStringIncludes } from "@std/assert";
import { resultsUnderCap } from "./memory-cap.ts";
import { ROOT, Scratch } from "./run-elbatch.ts";

/** The value of each form, or the symbol of its error. */
const outcomes = (...forms: string[]) => resultsUnderCap(forms, "(car e)");

Deno.test("JSON and XML refuse what nests too deep", async () => {
  const brackets = (depth: number) => `(concat (make-string ${depth} ?\\[) (make-string ${depth} ?\\]))`;
  const elements = (depth: number) =>
    `(dotimes (_ ${depth}) (insert "<a>") (save-excursion (insert "</a>")))`;
  const selfContaining = "(let ((v (vector 0))) (aset v 0 v))";
  assertEquals(
    await outcomes(
      `(length (json-parse-string ${brackets(10_000)}))`,
      `(json-parse-string ${brackets(1_000_000)})`,
      `(json-read-from-string ${brackets(1_000_000)})`,
      `(json-serialize ${selfContaining})`,
      `(json-encode ${selfContaining})`,
      `(progn ${elements(50_000)} (libxml-parse-xml-region))`,
      `(progn ${elements(50_000)} (xml-parse-region))`,
      `(progn (dotimes (_ 50000) (insert "<div>")) (length (dom-by-tag (libxml-parse-html-region) 'div)))`,
      `(progn (insert "<!DOCTYPE a [<!ENTITY e '&e;&e;'>]><a>&e;</a>") (xml-parse-region))`,
    ),
    [
      "1",
      "json-object-too-deep",
      "excessive-lisp-nesting",
      "error",
      "excessive-lisp-nesting",
      "nil",
      "excessive-lisp-nesting",
      "255",
      "error",
    ],
  );
});

Deno.test("list functions signal on a circular list", async () => {
  const calls = [
    "length l",
    "reverse l",
    "nreverse l",
    "copy-sequence l",
    "copy-tree l",
    "copy-alist l",
    "flatten-tree l",
    "append l nil",
    "nconc l l",
    "vconcat l",
    "mapcar #'ignore l",
    "mapconcat #'ignore l",
    "sort l",
    "butlast l",
    "take most-positive-fixnum l",
    "memq 0 l",
    "memql 0 l",
    'member "" l',
    "assq 0 l",
    'assoc "" l',
    "rassq 0 l",
    "rassoc 0 l",
    "alist-get 0 l",
    "delq 0 l",
    "delete 0 l",
    "remq 0 l",
    "remove 0 l",
    "delete-dups l",
    "assq-delete-all 0 l",
    "plist-member l 0",
    "plist-put l 0 0",
    "json-serialize l",
    "json-encode l",
  ];
  const results = await outcomes(
    ...calls.map((call) => `(let ((l (list '(a . 1) '(b . 2)))) (nconc l l) (${call}))`),
  );
  assertEquals(calls.filter((_, index) => results[index] !== "circular-list"), []);
});

Deno.test("huge sizes are refused before anything is allocated", async () => {
  const huge = "(expt 10 12)";
  const calls = [
    `make-list ${huge} 0`,
    `make-vector ${huge} 0`,
    `make-string ${huge} ?a`,
    `make-bool-vector ${huge} t`,
    `number-sequence 1 ${huge}`,
    `string-pad "" ${huge}`,
    `make-ring ${huge}`,
    'format-time-string "%999999999999Y"',
    `format-spec "%999999999999a" '((?a . 1))`,
  ];
  assertEquals(await outcomes(...calls.map((call) => `(${call})`)), calls.map(() => "error"));
  assertEquals(await outcomes(`(expt 7 ${huge})`, `(ash 1 ${huge})`), ["overflow-error", "overflow-error"]);
});

Deno.test("questions are answered by lines of standard input", async () => {
  using scratch = new Scratch();
  const questions =
    `(list (read-string "a: ") (read-number "b: " 5) (y-or-n-p "c?") (completing-read "d: " nil)
                           (condition-case e (read-string "e: ") (error (car e))))`;
  const { stdout } = await scratch.run(["--batch", "--eval", `(prin1 ${questions})`], {
    input: "é x\n\nmaybe\ny\nlast",
  });
  assertEquals(
    stdout,
    'a: b (default 5): c? (y or n) Please answer y or n.  c? (y or n) d: e: ("é x" 5 t "last" end-of-file)',
  );
});

Deno.test("timers run in order while a script sleeps, and a time-out ends the wait", async () => {
  assertEquals(
    await outcomes(
      `(let ((now (current-time)) log)
         (dolist (n '(2 1)) (run-at-time (time-add now (* n 0.05)) nil (lambda (n) (when (cdr (push n log)) (throw 'done log))) n))
         (catch 'done (sleep-for 100)))`,
      "(with-timeout (0.01 'late) (sleep-for 100))",
    ),
    ["(2 1)", "late"],
  );
});

Deno.test("TZ sets the local zone, even where its file may not be read", async () => {
  using scratch = new Scratch();
  const form = '(princ (format-time-string "%R %z" 1720000000))';
  const command = [
    Deno.execPath(),
    "run",
    "--allow-env",
    `--allow-read=${ROOT},.`,
    `${ROOT}/main.ts`,
    "--batch",
    "--eval",
    form,
  ];
  assertEquals((await scratch.spawn(command, { env: { TZ: "America/St_Johns" } })).stdout, "07:16 -0230");
});

Deno.test("a package that may not be read names the missing permission", async () => {
  using scratch = new Scratch();
  const command = [
    Deno.execPath(),
    "run",
    "--allow-read=.",
    `${ROOT}/main.ts`,
    "--batch",
    "--eval",
    "(char-to-name ?a)",
  ];
  assertStringIncludes((await scratch.spawn(command)).stderr, "--allow-read");
});
