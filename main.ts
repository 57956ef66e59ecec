/** Deno takes longer to load the sources than most scripts take to run, so their bundle runs if it is current. */
import { bundleIsCurrent } from "./src/host/bundle.ts";
import { installIsReadable, installRoot } from "./src/host/install.ts";

// Deno scans whatever an import names literally, even if it is never reached; so the sources go unnamed.
const sources = new URL("src/cli/main.ts", installRoot).href;

const { main }: typeof import("./src/cli/main.ts") = installIsReadable && !bundleIsCurrent()
  ? await import(sources)
  // @ts-types="./src/cli/main.ts"
  : await import("./dist/elbatch.js");

await main();
