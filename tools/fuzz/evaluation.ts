/** Evaluates many forms in one process of Emacs and one of elbatch. */

/** The answer for a form that ended or hung its process. */
export const NO_ANSWER = "(no answer: the process died or hung)";

/** How long a process may be silent: in processor time, so that a busy machine makes no difference. */
const PATIENCE_SECONDS = 3;
/** The same in real time, for a process that waits. */
const IDLE_PATIENCE_SECONDS = 120;
const MEMORY_CAP = ["prlimit", "--data=4000000000"];
const EMACS = ["emacs", "-Q"];
const ELBATCH = [Deno.execPath(), "run", "-A", `${import.meta.dirname}/../../main.ts`];

export interface Answers {
  readonly emacs: string;
  readonly elbatch: string;
}

/** The time that a process's main thread has run, or 0 once it is gone. */
function processorSeconds(pid: number): number {
  try {
    return parseInt(Deno.readTextFileSync(`/proc/${pid}/schedstat`)) / 1e9;
  } catch {
    return 0;
  }
}

/** The standard output of a command, which is killed if it falls silent. */
async function outputOf(command: readonly string[]): Promise<string> {
  const [program, ...args] = [...MEMORY_CAP, ...command];
  const env = { LC_ALL: "C.UTF-8" };
  const child = new Deno.Command(program!, { args, env, stdin: "null", stdout: "piped", stderr: "null" })
    .spawn();
  let output = "", heard = -1, since = { processor: 0, real: 0 };
  const watchdog = setInterval(() => {
    const now = { processor: processorSeconds(child.pid), real: Date.now() / 1000 };
    if (output.length > heard) [heard, since] = [output.length, now];
    if (now.processor - since.processor > PATIENCE_SECONDS || now.real - since.real > IDLE_PATIENCE_SECONDS) {
      child.kill("SIGKILL");
    }
  }, 250);
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) output += chunk;
  clearInterval(watchdog);
  await child.status;
  return output;
}

async function answersOf(
  command: readonly string[],
  libraries: readonly string[],
  forms: readonly string[],
): Promise<string[]> {
  const file = await Deno.makeTempFile({ prefix: "elbatch-fuzz-", suffix: ".el" });
  const loads = [`${import.meta.dirname}/driver.el`, ...libraries, file].flatMap((path) => ["-l", path]);
  const answers: string[] = [];
  try {
    while (answers.length < forms.length) {
      const cases = forms.slice(answers.length).map((form) => `(fuzz-case '${form}\n)\n`);
      await Deno.writeTextFile(file, `;; -*- lexical-binding: t; coding: utf-8-unix -*-\n${cases.join("")}`);
      for (const line of (await outputOf([...command, "--batch", ...loads])).split("\n").slice(0, -1)) {
        if (line.startsWith("=> ")) answers.push(line.slice(3));
      }
      if (answers.length < forms.length) answers.push(NO_ANSWER);
    }
  } finally {
    await Deno.remove(file);
  }
  return answers;
}

/** What each program makes of each form, once it has loaded the Lisp files `libraries`. */
export async function evaluate(libraries: readonly string[], forms: readonly string[]): Promise<Answers[]> {
  if (forms.length === 0) return [];
  const [theirs, ours] = await Promise.all(
    [EMACS, ELBATCH].map((command) => answersOf(command, libraries, forms)),
  );
  return forms.map((_, index) => ({ emacs: theirs![index]!, elbatch: ours![index]! }));
}
