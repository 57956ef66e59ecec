/**
 * `deno task bench [--runs N] [--scale X] [WORKLOAD...]` times elbatch beside Emacs, Perl and sed, where they
 * are installed, and prints a Markdown table. It fails if their outputs differ.
 */
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { Random, textOf } from "./inputs.ts";
import { type Workload, WORKLOADS } from "./workloads.ts";

interface Measure {
  readonly seconds: number;
  /** Null without GNU time. */
  readonly megabytes: number | null;
  /** Of the status, standard output and every file. */
  readonly digest: string;
}

const ROOT = new URL("..", import.meta.url).pathname;

function succeeds(command: string): boolean {
  return new Deno.Command("sh", { args: ["-c", command], stdout: "null", stderr: "null" }).outputSync()
    .success;
}

const TOOLS = ["elbatch", "emacs", "perl", "sed"] as const;
const installed = TOOLS.filter((tool) => tool === "elbatch" || succeeds(`command -v ${tool}`));
const hasGnuTime = succeeds("/usr/bin/time -f %M true");

function commandOf(tool: typeof TOOLS[number], name: string, workload: Workload): string[] | undefined {
  if (tool === "perl" || tool === "sed") {
    return workload[tool] === undefined ? undefined : ["sh", "-c", workload[tool]];
  }
  const program = tool === "emacs" ? ["emacs", "-Q"] : [Deno.execPath(), "run", "-A", `${ROOT}main.ts`];
  const script = `${ROOT}bench/workloads/${workload.script ?? name}.el`;
  return [...program, "--batch", "-l", script, ...workload.generator === undefined ? [] : ["input"]];
}

function generate(folder: string, { generator, megabytes = 0, fileSize }: Workload, scale: number): void {
  const random = new Random(1), size = megabytes * scale * 2 ** 20;
  Deno.mkdirSync(fileSize === undefined ? folder : `${folder}/input`, { recursive: true });
  if (generator === undefined) return;
  if (fileSize === undefined) {
    return Deno.writeTextFileSync(`${folder}/input`, textOf(generator, random, size));
  }
  for (let number = 0; number < size / fileSize; number++) {
    Deno.writeTextFileSync(`${folder}/input/${number}.txt`, textOf(generator, random, fileSize));
  }
}

function measure(command: string[], scratch: string): Measure {
  const cwd = `${scratch}/work`, memory = `${scratch}/memory`;
  if (existsSync(cwd)) Deno.removeSync(cwd, { recursive: true });
  cpSync(`${scratch}/clean`, cwd, { recursive: true });
  const [program, ...args] = hasGnuTime ? ["/usr/bin/time", "-qf", "%M", "-o", memory, ...command] : command;
  const start = performance.now();
  const { code, stdout } = new Deno.Command(program!, {
    args,
    cwd,
    env: { LC_ALL: "C.UTF-8" },
    stderr: "null",
  }).outputSync();
  const seconds = (performance.now() - start) / 1000,
    hash = createHash("sha256").update(`${code}`).update(stdout);
  for (const path of readdirSync(cwd, { recursive: true }).map((name) => `${cwd}/${name}`).sort()) {
    if (Deno.statSync(path).isFile) hash.update(Deno.readFileSync(path));
  }
  return {
    seconds,
    megabytes: hasGnuTime ? Number(Deno.readTextFileSync(memory)) / 1024 : null,
    digest: hash.digest("hex"),
  };
}

/** The best run of each tool that can do the job. The tools take turns, so that noise hits all alike. */
function race(name: string, workload: Workload, runs: number, scale: number): Map<string, Measure> {
  const scratch = Deno.makeTempDirSync(), best = new Map<string, Measure>();
  try {
    generate(`${scratch}/clean`, workload, scale);
    for (let run = 0; run < runs * (name === "startup" ? 5 : 1); run++) {
      for (const tool of installed) {
        const command = commandOf(tool, name, workload), result = command && measure(command, scratch);
        if (result !== undefined && result.seconds < (best.get(tool)?.seconds ?? Infinity)) {
          best.set(tool, result);
        }
      }
    }
    return best;
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

function printRow(cells: readonly (string | undefined)[]): void {
  console.log(`| ${cells.map((cell) => cell ?? "").join(" | ")} |`);
}

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, scale: { type: "string", default: "1" } },
});
const unknown = positionals.find((name) => !(name in WORKLOADS));
if (unknown !== undefined) {
  console.error(`No workload ${unknown}; there are ${Object.keys(WORKLOADS).join(", ")}`);
  Deno.exit(2);
}

const HEADINGS = [
  "Workload",
  "elbatch s",
  "Emacs s",
  "Speed-up",
  "elbatch MB",
  "Emacs MB",
  "Perl s",
  "sed s",
];
printRow(HEADINGS);
printRow(HEADINGS.map((_, column) => column === 0 ? "---" : "--:"));
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const best = race(name, WORKLOADS[name]!, Number(values.runs), Number(values.scale));
  const [ours, emacs, perl, sed] = TOOLS.map((tool) => best.get(tool));
  const time = (result?: Measure): string | undefined => result?.seconds.toFixed(3);
  const speedUp = emacs && (emacs.seconds / ours!.seconds).toFixed(2);
  printRow([
    name,
    time(ours),
    time(emacs),
    speedUp,
    ours!.megabytes?.toFixed(),
    emacs?.megabytes?.toFixed(),
    time(perl),
    time(sed),
  ]);
  for (const [tool, { digest }] of best) {
    if (digest === ours!.digest) continue;
    console.error(`${name}: the output of ${tool} differs from elbatch's`);
    Deno.exitCode = 1;
  }
}
