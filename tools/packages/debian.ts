/** Runs Emacs and elbatch with Debian's packages, which are unpacked into a temporary folder. */
export const here = import.meta.dirname!;
export const root = `${Deno.env.get("TMPDIR") ?? "/tmp"}/elbatch-debian`;
export const emacs = [
  "emacs",
  "-Q",
  "--batch",
  "--eval",
  "(setq native-comp-jit-compilation nil backtrace-on-error-noninteractive nil)",
  // Some modes fetch data as they start. elbatch cannot, and Emacs must not.
  "--eval",
  `(let ((native-comp-enable-subr-trampolines nil))
     (dolist (name '(make-network-process open-network-stream url-retrieve-internal))
       (advice-add name :override (lambda (&rest _) (error "A package asked for the network")))))`,
];
export const elbatch = [Deno.execPath(), "run", "-A", `${here}/../../main.ts`, "--batch"];

const MOST_SECONDS = 120;

export function run(command: string[], cwd: string): { lines: string[]; failure: string | null } {
  const env = { LANG: "C.UTF-8", LC_ALL: "C.UTF-8" };
  const args = ["-k", "1", "-v", `${MOST_SECONDS}`, ...command];
  const { success, stdout, stderr } = new Deno.Command("timeout", { args, cwd, env, stdin: "null" })
    .outputSync();
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).trimEnd();
  return { lines: decode(stdout).split("\n"), failure: success ? null : decode(stderr).slice(-400) };
}

export function mustRun(command: string[], cwd: string): string[] {
  const { lines, failure } = run(command, cwd);
  if (failure !== null) throw new Error(`${command[0]} failed: ${failure}`);
  return lines;
}

export function namesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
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

/** Unpacks the packages, and returns the options that put all unpacked Lisp on the load path. */
export function loadPathWith(debianPackages: readonly string[]): string[] {
  debianPackages.forEach(unpack);
  const sources = `${root}/usr/share/emacs/site-lisp/elpa-src`;
  return namesIn(sources).flatMap((folder) => ["-L", `${sources}/${folder}`]);
}
