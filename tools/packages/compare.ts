/**
 * Runs other people's packages in GNU Emacs and in elbatch, and compares what they print.
 *
 *     deno run -A tools/packages/compare.ts [NAME...]
 *
 * A NAME is a library of `calls.el` or a job of `jobs.el`. The packages and their input files come from
 * Debian, and are unpacked into a temporary folder.
 */
const here = import.meta.dirname!;
const root = `${Deno.env.get("TMPDIR") ?? "/tmp"}/elbatch-debian`;
const emacs = [
  "emacs",
  "-Q",
  "--batch",
  "--eval",
  "(setq native-comp-jit-compilation nil backtrace-on-error-noninteractive nil)",
];
const elbatch = [Deno.execPath(), "run", "-A", `${here}/../../main.ts`, "--batch"];

/** Starts a line that a script wants shown. */
const NOTE = "Note: ";

interface Check {
  readonly name: string;
  readonly script: string;
  readonly debianPackages: string[];
}

function run([command, ...args]: string[], cwd: string): { lines: string[]; failure: string | null } {
  const env = { LANG: "C.UTF-8", LC_ALL: "C.UTF-8" };
  const { success, stdout, stderr } = new Deno.Command(command!, { args, cwd, env, stdin: "null" })
    .outputSync();
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).trimEnd();
  return { lines: decode(stdout).split("\n"), failure: success ? null : decode(stderr).slice(-400) };
}

function mustRun(command: string[], cwd: string): string[] {
  const { lines, failure } = run(command, cwd);
  if (failure !== null) throw new Error(`${command[0]} failed: ${failure}`);
  return lines;
}

function namesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
}

/** Each script lists its checks, a line each: the name, then the Debian packages that it needs. */
function listChecks(): Check[] {
  return ["calls.el", "jobs.el"].flatMap((script) =>
    mustRun([...emacs, "-l", `${here}/${script}`], here).map((line) => {
      const [name, ...debianPackages] = line.split(" ");
      return { name: name!, script, debianPackages };
    })
  );
}

function unpack(debianPackage: string): void {
  const archives = `${root}/archives`;
  const find = (): string | undefined =>
    namesIn(archives).find((name) => name.startsWith(`${debianPackage}_`));
  Deno.mkdirSync(archives, { recursive: true });
  if (find() !== undefined) return;
  mustRun(["apt-get", "download", "-qq", debianPackage], archives);
  mustRun(["dpkg", "-x", find()!, root], archives);
}

function compare({ name, script, debianPackages }: Check): boolean {
  debianPackages.forEach(unpack);
  const sources = `${root}/usr/share/emacs/site-lisp/elpa-src`;
  const args = [
    ...namesIn(sources).flatMap((folder) => ["-L", `${sources}/${folder}`]),
    "-l",
    `${here}/${script}`,
    name,
  ];
  const wanted = mustRun([...emacs, ...args], root), { lines, failure } = run([...elbatch, ...args], root);
  const differing = wanted.flatMap((line, n) =>
    line === lines[n] ? [] : [`  want ${line}\n  got  ${lines[n]}`]
  );
  console.log(`${name}: ${wanted.length - differing.length} of ${wanted.length} lines agree`);
  for (const line of wanted.filter((line) => line.startsWith(NOTE))) {
    console.log(`  ${line.slice(NOTE.length)}`);
  }
  if (failure !== null) console.log(`  ${failure}`);
  else for (const difference of differing.slice(0, 10)) console.log(difference);
  return differing.length === 0 && lines.length === wanted.length;
}

const checks = listChecks().filter(({ name }) => Deno.args.length === 0 || Deno.args.includes(name));
const failed = checks.filter((check) => !compare(check)).length;
console.log(`${checks.length - failed} passed, ${failed} failed`);
Deno.exit(failed === 0 && checks.length > 0 ? 0 : 1);
