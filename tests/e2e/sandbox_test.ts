// What --sandbox and --check keep a script from, and what an input file cannot do.
import { assertEquals } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

const SECRET = "(provide 'leak)";

function workplace() {
  const scratch = new Scratch({
    "outside/secret": SECRET,
    "outside/hunter2": "",
    "work-sibling/secret": SECRET,
    "work/input": "text",
    "work/other": "other",
  });
  Deno.symlinkSync("../outside", `${scratch.path}/work/folder-link`);
  Deno.symlinkSync("../outside/secret", `${scratch.path}/work/file-link`);
  Deno.symlinkSync("../work/input", `${scratch.path}/outside/way-in`);
  return scratch;
}

/** The names, kinds, sizes, permissions and contents of everything. */
async function snapshot(scratch) {
  return (await scratch.shell("ls -lAR .; find . -type f -exec cat {} +")).stdout;
}

/** Evaluates each form with FILE bound to each name, and prints those that neither fail nor give nil. */
function tryAll(forms, files) {
  return `(dolist (file '(${files.map((file) => JSON.stringify(file)).join(" ")}))
    (dolist (form '(${forms.join("\n")}))
      (condition-case failure
          (when (with-temp-buffer (eval form \`((file . ,file)))) (print (list form file)))
        ((void-function void-variable wrong-number-of-arguments elbatch-internal-error) (print failure))
        (error nil))))
    (princ "done")`;
}

function runIn(scratch, options, script) {
  return scratch.run(["--chdir", "work", ...options, "-n", "--eval", script, "input"], {
    env: { TOKEN: "hunter2" },
  });
}

const READS = [
  ..."insert-file-contents insert-file-contents-literally load-file file-exists-p file-readable-p file-regular-p file-modes file-truename file-writable-p directory-files directory-files-and-attributes file-directory-p file-executable-p"
    .split(" ").map((name) => `(${name} file)`),
  "(> (buffer-size (find-file-noselect file)) 0)",
  "(load (expand-file-name file))",
  "(require (progn (setq features (remq 'leak features)) 'leak) (expand-file-name file))",
  '(progn (access-file file "") t)',
  '(progn (copy-file file "input" t) t)',
  '(directory-files-recursively file "")',
  '(file-name-all-completions "" file)',
  '(file-expand-wildcards (concat file "/*"))',
  '(locate-file "secret" (list file))',
  '(let ((default-directory (expand-file-name file))) (file-exists-p "secret"))',
  '(let ((load-path (list file))) (load "secret"))',
  '(file-attributes (concat file "/secret"))',
];

const WRITES = [
  '(write-region "x" nil file)',
  '(write-region "x" nil file t)',
  '(write-region "x" nil (concat file ".gz"))',
  "(with-temp-file file)",
  '(with-current-buffer (find-file-noselect file) (setq buffer-read-only nil) (insert "x") (save-buffer))',
  '(copy-file "input" file t)',
  '(rename-file "input" file t)',
  '(rename-file file "input" t)',
  '(add-name-to-file "input" file t)',
  '(make-symbolic-link "input" file t)',
  '(make-symbolic-link file "input" t)',
  '(add-name-to-file file "input" t)',
  "(delete-file file)",
  "(delete-directory file t)",
  '(make-directory (concat file "-new"))',
  '(copy-directory "." file)',
  "(set-file-modes file 0)",
  "(set-file-times file 0)",
  "(make-temp-file (expand-file-name file))",
  "(lock-file file)",
].map((form) => `(progn ${form} nil)`);

Deno.test("a sandboxed script reads nothing outside the current folder", async () => {
  using scratch = workplace();
  const files = [
    "../outside/secret",
    "../outside",
    "file-link",
    "folder-link",
    "folder-link/secret",
    "../work-sibling/secret",
  ];
  const odd = [
    `${scratch.path}/outside/secret`,
    `/:${scratch.path}/outside/secret`,
    `/${scratch.path}/outside`,
    "folder-link/../../outside",
  ];
  const [closed, open] = await Promise.all([
    runIn(
      scratch,
      ["--sandbox"],
      `${tryAll(READS, [...files, ...odd])} (insert-file-contents "other") (princ (buffer-string))`,
    ),
    runIn(scratch, ["--check"], tryAll(READS, files.slice(0, 2))),
  ]);
  assertEquals(closed.stdout, "doneothertext");
  // Without the sandbox, each of the forms does get at something.
  const successes = new Set(open.stdout.match(/^\(\(.*\) "/gm));
  assertEquals(successes.size, READS.length, open.stdout);
});

for (const option of ["--sandbox", "--check"]) {
  Deno.test(`under ${option}, no other file changes`, async () => {
    using scratch = workplace();
    const before = await snapshot(scratch);
    const files = [
      "../outside/secret",
      "../outside/new",
      "../outside",
      "file-link",
      "folder-link/secret",
      "other",
      "new",
    ];
    const { stdout } = await runIn(
      scratch,
      [option],
      `${tryAll(WRITES, files)} (ignore-errors (delete-file "../outside/way-in"))`,
    );
    assertEquals([stdout.slice(0, 4), await snapshot(scratch)], ["done", before]);
  });
}

Deno.test("under --check, a link from a temporary folder does not make a write real", async () => {
  using scratch = workplace();
  const before = await snapshot(scratch);
  const script =
    `(let ((default-directory (file-name-as-directory (make-temp-file "check" t))) (file (expand-file-name "other")))
    (make-symbolic-link file "soft") (write-region "x" nil "soft")
    (add-name-to-file file "hard") (write-region "y" nil "hard")
    (delete-directory default-directory t))`;
  const { status } = await runIn(scratch, ["--check"], script);
  assertEquals([status, await snapshot(scratch)], [1, before]);
});

Deno.test("a sandboxed script runs no program and sees no environment, but saves its input", async () => {
  using scratch = workplace();
  scratch.write("work/program", "#!/bin/sh\ntouch ran\n");
  Deno.chmodSync(`${scratch.path}/work/program`, 0o755);
  const forms = [
    "(call-process (expand-file-name file))",
    "(call-process (expand-file-name file) nil 0)",
    "(call-process-region nil nil (expand-file-name file))",
    "(process-lines (expand-file-name file))",
    "(start-process file nil (expand-file-name file))",
    '(shell-command-to-string "./program")',
    '(let ((insert-directory-program (expand-file-name file))) (insert-directory "." ""))',
    '(getenv "TOKEN")',
    '(getenv-internal "TOKEN")',
    "(append process-environment initial-environment)",
    '(string-search "hunter2" (concat (substitute-in-file-name "$TOKEN") (substitute-env-vars "$TOKEN")))',
    '(insert-file-contents "/proc/self/environ")',
    '(not (equal temporary-file-directory "/tmp/"))',
  ];
  const { stdout } = await scratch.run(
    [
      "--chdir",
      "work",
      "--sandbox",
      "--eval",
      `${tryAll(forms, ["program"])} (insert "x") (save-buffer)`,
      "input",
    ],
    { env: { TOKEN: "hunter2", TMPDIR: `${scratch.path}/outside` } },
  );
  assertEquals([stdout, scratch.text("work/input")], ["done", "xtext"]);
  assertEquals((await scratch.shell("find . -name ran")).stdout, "");
});

Deno.test("an input file cannot make code run", async () => {
  const run = '(write-region "" nil "ran")', block = (line) => `# Local ${"Variables"}:\n# ${line}\n# End:\n`;
  const settings = [
    `eval: ${run}`,
    `before-save-hook: (lambda () ${run})`,
    `find-file-hook: ((lambda () ${run}))`,
    `write-contents-functions: ((lambda () ${run}))`,
    `indent-line-function: (lambda () ${run})`,
    `font-lock-keywords: ((eval . ${run}))`,
    `mode-line-format: (:eval ${run})`,
    `fill-prefix: #("x" 0 1 (insert-in-front-hooks ((lambda (&rest _) ${run})) modification-hooks ((lambda (&rest _) ${run}))))`,
    `outline-regexp: (lambda () ${run})`,
    `file-name-handler-alist: (("" . (lambda (&rest _) ${run})))`,
    `fill-column: #.${run}`,
    "enable-local-eval: t",
    "coding: kill-emacs",
    "mode: kill-emacs",
  ];
  const inputs = settings.flatMap((line) => [`# -*- ${line} -*-\n`, block(line)]).map((
    text,
    index,
  ) => [`${index}.txt`, text]);
  using scratch = new Scratch({
    ...Object.fromEntries(inputs),
    "d/.dir-locals.el":
      `((nil (eval . ${run}) (after-save-hook (lambda () ${run}))) (auto-mode-alist ("" . kill-emacs)))`,
    "d/macro.el": `(defmacro m () ${run}) (m) (eval-when-compile ${run})\n`,
    "$(touch ran).txt": "",
  });
  const work =
    `(font-lock-ensure) (indent-region 1 (point-max)) (goto-char (point-max)) (insert "a\nb") (fill-paragraph)
    (format-mode-line mode-line-format) (let ((make-backup-files nil)) (save-buffer)) (princ ".")`;
  const files = [...inputs.map(([name]) => name), "d/macro.el", "$(touch ran).txt"];
  const runs = [
    await scratch.run(["--eval", work, ...files]),
    await scratch.run([
      "--batch",
      "--eval",
      `(dolist (file (prog1 argv (setq argv nil))) (find-file file) ${work})`,
      ...files,
    ]),
  ];
  for (const { stdout, stderr } of runs) {
    assertEquals(stdout.replaceAll("\n", ""), ".".repeat(files.length), stderr);
  }
  assertEquals((await scratch.shell("find . -name ran")).stdout, "");
});
