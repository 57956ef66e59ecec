/**
 * Checks that time grows no faster than the input: `deno run -A bench/growth/run.ts [WORKLOAD...]` runs each
 * workload at two sizes, and fails if ten times the input takes more than twelve times as long.
 */
const FOLDER = import.meta.dirname!;
const SMALL = 100_000, FACTOR = 10, ALLOWED_GROWTH = 12, RUNS = 3;

/** The best time of the whole process. */
function seconds(workload: string, size: number): number {
  const loads = ["-l", `${FOLDER}/setting.el`, String(size), "-l", `${FOLDER}/${workload}.el`];
  const args = ["run", "-A", `${FOLDER}/../../main.ts`, "--batch", ...loads];
  return Math.min(...Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { success } = new Deno.Command(Deno.execPath(), { args, stdin: "null", stderr: "inherit" })
      .outputSync();
    if (!success) throw new Error(`${workload} failed`);
    return (performance.now() - start) / 1000;
  }));
}

const all = [...Deno.readDirSync(FOLDER)].map(({ name }) => name)
  .filter((name) => name.endsWith(".el") && name !== "setting.el").map((name) => name.slice(0, -3)).sort();

console.log(
  `${"workload".padEnd(20)}${`${SMALL}`.padStart(10)}${`${SMALL * FACTOR}`.padStart(10)}    growth`,
);
for (const workload of Deno.args.length > 0 ? Deno.args : all) {
  const small = seconds(workload, SMALL), large = seconds(workload, SMALL * FACTOR), growth = large / small;
  const cells = [`${small.toFixed(2)} s`, `${large.toFixed(2)} s`, `${growth.toFixed(1)}x`];
  console.log(workload.padEnd(20) + cells.map((cell) => cell.padStart(10)).join(""));
  if (growth > ALLOWED_GROWTH) Deno.exitCode = 1;
}
