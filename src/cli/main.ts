import { exit, programArguments } from "../host/process.ts";
import { runAsEmacs } from "./emacs-run.ts";
import { attempt, describeFailure } from "./failures.ts";
import { startLisp } from "./start.ts";
import { Exit, runExitHook } from "../builtins/system/session.ts";
import { standardError } from "../host/streams.ts";

export function main(): void {
  startLisp();
  try {
    const failure = attempt(() => runAsEmacs(programArguments().filter((a) => !/^(--?batch|-Q)$/.test(a))));
    if (failure !== null) standardError.write(describeFailure(failure) + failure.message + "\n");
    runExitHook();
    exit(failure === null ? 0 : 255);
  } catch (thrown) {
    if (thrown instanceof Exit) exit(thrown.status);
    throw thrown;
  }
}
