// What goes wrong around files, each produced for real.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { ELBATCH, Scratch, shellQuote } from "./run-elbatch.ts";

const COMMAND = shellQuote(ELBATCH);
const INSERT = `--eval '(insert "x")'`;
const isRoot = Deno.uid() === 0, isLinux = Deno.build.os === "linux";
/** The command without root's right to ignore permissions. */
const UNPRIVILEGED = isRoot ? `setpriv --bounding-set=-all --inh-caps=-all ${COMMAND}` : COMMAND;
const canDropRights = !isRoot || isLinux;
const names = (scratch) => [...scratch.tree().keys()];

function succeeds(script) {
  return new Deno.Command("sh", { args: ["-c", script] }).outputSync().success;
}

Deno.test("a kill during a save leaves the old file, and the next save tidies up", async () => {
  const old = "0123456789abcdef\n".repeat(1000);
  using scratch = new Scratch({ "a": old });
  const args = [...ELBATCH.slice(1), "-i", "--eval", "(insert-char ?é 15000000)", "a"];
  const child = new Deno.Command(ELBATCH[0], { args, cwd: scratch.path }).spawn();
  const watcher = Deno.watchFs(scratch.path);
  for await (const { kind, paths } of watcher) if (kind === "modify" && paths[0].endsWith("-tmp")) break;
  child.kill("SIGKILL");
  await child.status;
  const left = scratch.text("a");
  assert(left === old || left === "é".repeat(15_000_000) + old);

  scratch.write("a", "old");
  scratch.write(".a.elbatch-tmp", "partial");
  Deno.utimeSync(`${scratch.path}/.a.elbatch-tmp`, 0, 0);
  await scratch.shell(`elbatch -i ${INSERT} .`);
  assertEquals([names(scratch), scratch.text("a")], [["a"], "xold"]);
});

/** Each way to write, with too much for the room that there is. */
const OVERFILL = `(let ((text (make-string 3000000 ?x)))
  (dolist (write (list (lambda () (with-temp-file "a" (insert text)))
                       (lambda () (write-region text nil "a" t))
                       (lambda () (write-region text nil "a" 1))
                       (lambda () (write-region text nil "linked"))
                       (lambda () (write-region text nil "new"))
                       (lambda () (write-region text nil "new" nil nil nil (quote excl)))
                       (lambda () (with-current-buffer (find-file-noselect "a") (insert text) (save-buffer 0)))))
    (condition-case failure (funcall write) (file-error (princ (format "%s: %s\\n" (nth 1 failure) (nth 2 failure)))))))`;

async function checkOverfilling(prepare, wrapper, reason) {
  using scratch = new Scratch({
    "overfill.sh": `${prepare}; cd d; printf old > a; printf old > linked; ln linked other
      ${COMMAND} -i --eval '(insert-char ?x 3000000)' a linked; echo $?
      ${COMMAND} --batch --eval '${OVERFILL}'
      ls -A; cat a linked other`,
  });
  const { stdout, stderr } = await scratch.shell(`mkdir d; ${wrapper} bash overfill.sh`);
  assertEquals(stdout, `255\n${`Write error: ${reason}\n`.repeat(7)}a\nlinked\nother\noldoldold`);
  assertMatch(stderr, new RegExp(`^a: error: .*${reason}.*\nlinked: error: .*${reason}`));
}

Deno.test("a limit on file size is a clear error that leaves everything as it was", async () => {
  await checkOverfilling("ulimit -f 2048", "", "File too large");
});

Deno.test(
  { name: "so is a full disk", ignore: !succeeds("unshare -rm mount -t tmpfs none /tmp") },
  async () => {
    await checkOverfilling("mount -t tmpfs -o size=64k none d", "unshare -rm", "No space left on device");
  },
);

Deno.test({ name: "a full standard output is a clear error", ignore: !isLinux }, async () => {
  using scratch = new Scratch({ "a": "text" });
  const { stdout, stderr } = await scratch.shell(
    `elbatch ${INSERT} a > /dev/full; echo $?; elbatch --batch --eval '(princ 1)' > /dev/full; echo $?`,
  );
  assertEquals([stdout, stderr], [
    "2\n2\n",
    "elbatch: Writing to standard output: No space left on device\n".repeat(2),
  ]);
});

Deno.test(
  { name: "what is read-only or unreadable stays, and the others are done", ignore: !canDropRights },
  async () => {
    using scratch = new Scratch({ "locked": "1", "secret": "2", "sealed/a": "3", "fine": "4" });
    const { stdout, stderr } = await scratch.shell(`chmod 444 locked; chmod 0 secret; chmod 555 sealed
    ${UNPRIVILEGED} -i ${INSERT} locked secret sealed/a fine; echo $?
    ${UNPRIVILEGED} --batch --eval '(dolist (file (list "locked" "sealed/new"))
      (condition-case failure (write-region "x" nil file) (error (princ (car failure)) (terpri))))'
    chmod 755 sealed secret`);
    assertEquals(stdout, "255\npermission-denied\npermission-denied\n");
    assertMatch(
      stderr,
      /^locked: error: .*read-only\nsecret: error: Permission denied\nsealed\/a: error: .*folder is read-only/,
    );
    assertEquals([...scratch.tree().keys()].map((name) => scratch.text(name)), ["x4", "1", "3", "2"]);
  },
);

Deno.test("a file that vanishes or changes after it was read is not overwritten", async () => {
  using scratch = new Scratch({ "changed": "1", "same-size": "2", "gone": "3", "later": "4", "saved": "5" });
  const meddle = `(insert "x") (call-process "sh" nil nil nil "-c" (pcase (buffer-name)
    ("changed" "printf theirs > changed")
    ("same-size" "cp -p same-size t; printf 9 > same-size; touch -r t same-size; rm t")
    ("gone" "rm gone later")))`;
  const { status, stderr } = await scratch.run([
    "-i",
    "--eval",
    meddle,
    "changed",
    "same-size",
    "gone",
    "later",
  ]);
  assertEquals(status, 255);
  assertMatch(
    stderr,
    /^changed: .*changed on disk.*\nsame-size: .*changed on disk.*\ngone: .*vanished.*\nlater: .*No such file/,
  );
  const saving = await scratch.run([
    "--batch",
    "saved",
    "--eval",
    '(progn (insert "x") (shell-command-to-string "printf theirs > saved") (save-buffer))',
  ]);
  assertMatch(saving.stderr, /changed on disk/);
  assertEquals(names(scratch).map((name) => scratch.text(name)), ["theirs", "9", "theirs"]);
});

Deno.test("as Emacs does, -i refuses a file that its coding would change", async () => {
  const text = "-*- coding: utf-8-dos -*-\r\nbare\n";
  using scratch = new Scratch({ "a": text });
  const { status, stderr } = await scratch.run(["--batch", "-i", "a", "--eval", '(insert "x")']);
  assertEquals([status, scratch.text("a")], [255, text]);
  assertMatch(stderr, /not as its coding system says/);
});

Deno.test("SIGINT stops a busy script, and nothing is saved", async () => {
  using scratch = new Scratch({ "a": "old" });
  const args = [...ELBATCH.slice(1), "-i", "--eval", '(insert "x") (message "busy") (while t)', "a"];
  const child = new Deno.Command(ELBATCH[0], { args, cwd: scratch.path, stderr: "piped" }).spawn();
  const reader = child.stderr.getReader();
  await reader.read();
  child.kill("SIGINT");
  assertEquals([(await child.status).signal, names(scratch), scratch.text("a")], ["SIGINT", ["a"], "old"]);
  await reader.cancel();
});

Deno.test("a closed pipe ends the run quietly, whatever handlers the script has", async () => {
  using scratch = new Scratch({ "a": "line\n".repeat(100_000) });
  const { stdout, stderr } = await scratch.shell(`elbatch --eval nil a a | head -1; echo \${PIPESTATUS[0]}
    elbatch --batch --eval '(while t (ignore-errors (princ "y\\n")))' | head -1; echo \${PIPESTATUS[0]}`);
  assertEquals([stdout, stderr], ["line\n0\ny\n0\n", ""]);
});

Deno.test("after an error or a time-out, nothing leaks into the next file", async () => {
  using scratch = new Scratch({ "error": "abc", "loop": "abc", "child": "abc", "last": "abc" });
  const script =
    `(princ (list fill-column case-fold-search (buffer-narrowed-p) (length (buffer-list)) (default-file-modes)))
    (terpri)
    (let ((fill-column 1) (case-fold-search nil) (name (buffer-name)))
      (narrow-to-region 2 3)
      (generate-new-buffer "stray")
      (with-file-modes 0
        (with-temp-buffer
          (pcase name ("error" (error "No")) ("loop" (while t)) ("child" (call-process "sh" nil t nil "-c" "sleep 100; :"))))))`;
  const { status, stdout, stderr } = await scratch.run([
    "-n",
    "--timeout",
    "1.5",
    "--eval",
    script,
    "error",
    "loop",
    "child",
    "last",
  ]);
  const states = stdout.trim().split("\n");
  assertEquals([status, states], [255, Array(4).fill(states[0])]);
  assertEquals(stderr.match(/error: Timed out/g)?.length, 2, stderr);
});

Deno.test("a time-out ends a wait for standard input or a named pipe, and loses none of the input", async () => {
  using scratch = new Scratch({ "1": "", "2": "", "3": "" });
  // The line comes only once the first file has timed out.
  const script = `(pcase (buffer-name)
    ("1" (read-string ""))
    ("2" (insert-file-contents "silent"))
    ("3" (write-region "line\\n" nil "input") (princ (read-string ""))))`;
  const { stdout, stderr } = await scratch.shell(`mkfifo input silent
    elbatch -n --timeout 2 --eval '${script}' 1 2 3 <> input; echo " $?"
    seq 50000 | elbatch --batch --timeout 99 --eval '(dolist (file argv) (princ (insert-file-contents file)) (pop argv))' \\
      /dev/stdin <(seq 40000) | grep -Eo ' [0-9]+'`);
  assertEquals(stdout, "line 255\n 288894\n 228894\n");
  assertEquals(stderr.match(/(?<=Timed out.*\n +at )\d/g), ["1", "2"], stderr);
});

Deno.test("a time-out during a save leaves a whole file and nothing else", async () => {
  using scratch = new Scratch({ "a": "old" });
  const script =
    '(progn (insert-char ?x 4000000) (while t (let ((coding-system-for-write (quote utf-16))) (write-region nil nil "a"))))';
  const { status } = await scratch.run(["--batch", "--timeout", "0.5", "--eval", script]);
  assertEquals([status, names(scratch)], [255, ["a"]]);
  assert([3, 8_000_002].includes(scratch.bytes("a").length));
});

Deno.test("hard links, symbolic links and permissions are kept", async () => {
  using scratch = new Scratch({ "hard": "longer text", "real/target": "2", "program": "3" });
  const { stdout } = await scratch.shell(`ln hard twin; ln -s real/target link; chmod 751 program; umask 077
    elbatch -i --eval '(erase-buffer) (insert "new")' hard link program; readlink link`);
  assertEquals(stdout, "real/target\n");
  assertEquals(names(scratch).map((name) => scratch.text(name)), Array(5).fill("new"));
  assertEquals(Deno.statSync(`${scratch.path}/program`).mode & 0o7777, 0o751);
});

Deno.test({
  name: "the owner is kept, with or without the right to give files away",
  ignore: !isRoot || !isLinux,
}, async () => {
  using scratch = new Scratch({ "a": "1", "b": "2" });
  const { stdout } = await scratch.shell(`chown 123:456 a b; chmod 2776 a b; chmod 666 b
    elbatch -i ${INSERT} a; ${UNPRIVILEGED} -i ${INSERT} b; stat -c '%u:%g %a' a b; cat a b; ls -A`);
  assertEquals(stdout, "123:456 2776\n123:456 666\nx1x2a\nb\n");
});
