/** Runs the real command in a scratch folder. */
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");
export const ELBATCH = [Deno.execPath(), "run", "-A", `${ROOT}/main.ts`];
const ENVIRONMENT = { LANG: "C.UTF-8", LC_ALL: "C.UTF-8", TZ: "UTC", NO_COLOR: "1" };
const TIME_LIMIT = 120_000;

type Contents = string | Uint8Array;
interface RunOptions {
  input?: Contents;
  env?: Record<string, string>;
}

const toBytes = (data: Contents) => typeof data === "string" ? new TextEncoder().encode(data) : data;
const toText = (bytes: Uint8Array) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

export function shellQuote(words: string[]) {
  return words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
}

/** A temporary folder; declare it with `using`. */
export class Scratch {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync());

  constructor(files: Record<string, Contents> = {}) {
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  write(name: string, contents: Contents) {
    Deno.mkdirSync(dirname(`${this.path}/${name}`), { recursive: true });
    Deno.writeFileSync(`${this.path}/${name}`, toBytes(contents));
  }

  bytes(name: string) {
    return Deno.readFileSync(`${this.path}/${name}`);
  }

  text(name: string) {
    return toText(this.bytes(name));
  }

  /** Every file under the folder, by relative name, in sorted order. */
  tree(folder = ""): Map<string, Uint8Array> {
    const entries = [...Deno.readDirSync(`${this.path}/${folder}`)].sort((a, b) => a.name < b.name ? -1 : 1);
    return new Map(
      entries.flatMap(({ name, isDirectory }): [string, Uint8Array][] =>
        isDirectory ? [...this.tree(`${folder}${name}/`)] : [[folder + name, this.bytes(folder + name)]]
      ),
    );
  }

  async spawn([program, ...args]: string[], { input, env }: RunOptions = {}) {
    const child = new Deno.Command(program!, {
      args,
      cwd: this.path,
      env: { ...ENVIRONMENT, ...env },
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT);
    // The command need not read its input.
    const fed = input === undefined
      ? null
      : new Blob([toBytes(input).slice()]).stream().pipeTo(child.stdin).catch(() => {});
    const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
    clearTimeout(timer);
    return { status: code, stdout: toText(stdout), stderr: toText(stderr), bytes: stdout };
  }

  run(args: string[], options?: RunOptions) {
    return this.spawn([...ELBATCH, ...args], options);
  }

  /** Runs a bash script in which `elbatch` is the command. */
  shell(script: string, options?: RunOptions) {
    return this.spawn(["bash", "-c", `elbatch() { ${shellQuote(ELBATCH)} "$@"; }\n${script}`], options);
  }

  /** Runs a command with a pseudo-terminal for all three streams; `stdout` is what the terminal got. */
  onTerminal(command: string[], { input, env }: RunOptions = {}) {
    const line = shellQuote(["env", ...env?.NO_COLOR === undefined ? ["-u", "NO_COLOR"] : [], ...command]);
    const script = Deno.build.os === "darwin"
      ? ["-q", "/dev/null", "sh", "-c", line]
      : ["-qec", line, "/dev/null"];
    return this.spawn(["script", ...script], { input, env: { TERM: "xterm-256color", ...env } });
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }
}
