/** The benchmarks. Each script is in `workloads/`, and finds its text in `input`. */
import { curlySource, type Generator, lispSource, log, prose, wideLog } from "./inputs.ts";

export interface Workload {
  /** The script's name, if it is not the workload's. */
  readonly script?: string;
  readonly generator?: Generator;
  readonly megabytes?: number;
  /** Makes `input` a folder of files of this many characters. */
  readonly fileSize?: number;
  /** The same job for other tools, as shell commands. */
  readonly perl?: string;
  readonly sed?: string;
}

const DATES = {
  script: "replace",
  megabytes: 32,
  perl: String.raw`perl -pe 's/(\d{4})-(\d\d)-(\d\d)/$3 of $2, $1/g' input >result`,
  sed: String.raw`sed -E 's/([0-9]{4})-([0-9][0-9])-([0-9][0-9])/\3 of \2, \1/g' input >result`,
};

export const WORKLOADS: Record<string, Workload> = {
  "startup": {},
  "replace": { ...DATES, generator: log },
  "replace-wide": { ...DATES, generator: wideLog },
  "scan": { generator: log, megabytes: 16 },
  "lines": {
    generator: log,
    megabytes: 16,
    perl: String
      .raw`perl -ane '$t{"$F[2] $F[4]"} += $F[5]; END { printf "%-40s %10d\n", $_, $t{$_} for sort keys %t }' input`,
  },
  "narrow": { generator: prose, megabytes: 16 },
  "markers": { generator: prose, megabytes: 8 },
  "font-lock": { generator: curlySource, megabytes: 4 },
  "imenu": { generator: curlySource, megabytes: 4 },
  "screen": { generator: prose, megabytes: 24 },
  "indent": { generator: lispSource, megabytes: 0.5 },
  "lisp": {},
  "files": {
    generator: prose,
    megabytes: 4,
    fileSize: 4096,
    perl: String.raw`perl -pi -e 's/\bcache\b/store/g; s/\bCache\b/Store/g' input/*`,
    sed: String.raw`sed -i -E 's/\bcache\b/store/g; s/\bCache\b/Store/g' input/*`,
  },
};
