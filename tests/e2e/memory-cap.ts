/** Runs the command with little memory, so that a limit which is not enforced shows as a crash. */
import { ELBATCH, Scratch } from "./run-elbatch.ts";

/** The command, with room for so many megabytes where the system can enforce that. */
export function capped(megabytes = 2000) {
  return Deno.build.os === "linux" ? ["prlimit", `--data=${megabytes}000000`, ...ELBATCH] : ELBATCH;
}

/** The value of each form, evaluated in a buffer of its own, or else what `onError` makes of its error `e`. */
export async function resultsUnderCap(forms: string[], onError: string) {
  const script = forms.map((form) =>
    `(with-temp-buffer (prin1 (condition-case e ${form} (error ${onError}))) (terpri))`
  );
  using scratch = new Scratch({ "limits.el": script.join("\n") });
  return (await scratch.spawn([...capped(), "--batch", "-l", "limits.el"])).stdout.trimEnd().split("\n");
}
