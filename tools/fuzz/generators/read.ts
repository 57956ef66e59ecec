/** Texts, mostly well formed, that are read and then printed under random settings. */
import { type Generator, quote, type Random } from "../generator.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

const NUMBERS = words(
  String.raw`0 1 -1 +1 1. -0 97 10 955 1.5 -0.0 .5 +.5 1.e3 1e3 1E3 1e-7 1e21 1e15 123456789012345678
  1e400 5e-324 0.1 100.0 1.0e+INF -1.0e+INF 0.0e+NaN -0.0e+NaN 9007199254740993 2305843009213693952
  -2305843009213693953 #x1F #X-f #o17 #b101 #b2 #24r1k #37r1 #1r0 #x`,
);
const SYMBOL_PARTS = words(
  String.raw`a b nil t : - + . 1 e ? é 漢 \( \1 \. \\ \? \# \; \' _ @ & * quote function`,
);
const ESCAPES = words(
  String.raw`a A é 漢 😀 ( ; \n \t \e \a \d \s \\ \" \( \0 \7 \101 \200 \377 \400 \x41 \xe9 \x0e9 \x100
  \x3fffff \x110000 \x \u00e9 \u12 \U0001F600 \N{U+41} \N{U+D800} \C-a \^a \C-? \C-% \C-é \M-a \M-\C-a \S-a \H-a \s-a \A-a \z 1 f`,
);
const PREFIXES = ["'", "#'", "`", ",", ",@", "#1=", "#2="];
const DEBRIS = [
  ")",
  "]",
  "(",
  ".",
  " . ",
  "#",
  "#1#",
  "#2#",
  "##",
  "#:a",
  "#:",
  "#_a",
  ";c\n",
  "?",
  "\\",
  '"',
  "#<",
  "#!x\n",
];
const SETTINGS = words(`print-circle print-gensym print-escape-newlines print-escape-control-characters
  print-escape-multibyte print-escape-nonascii print-integers-as-characters`).map((name) => `(${name} t)`)
  .concat(
    [
      "(print-quoted nil)",
      "(print-length 0)",
      "(print-length 2)",
      "(print-level 0)",
      "(print-level 1)",
      "(print-level 2)",
    ],
    ['(float-output-format "%.2f")', '(float-output-format "%.3g")', '(float-output-format "%.0e")'],
  );

function string(random: Random): string {
  return `"${random.text([...ESCAPES, " ", "\\ ", "\n", "\\\n"], 4)}"`;
}

function datum(random: Random, depth: number): string {
  const inner = (): string => datum(random, depth - 1);
  const items = (): string => random.list(0, 4, inner).join(random.chance(0.05) ? "" : " ");
  if (depth === 0 || random.chance(0.4)) {
    return random.oneOf(
      () => random.list(1, 3, () => random.pick(SYMBOL_PARTS)).join(""),
      () => random.pick(NUMBERS),
      () => string(random),
      () => `?${random.pick(ESCAPES)}`,
      () => random.chance(0.4) ? random.pick(DEBRIS) : "x",
    );
  }
  return random.oneOf(
    () => `(${items()})`,
    () => `(${inner()} ${items()} . ${inner()})`,
    () => `[${items()}]`,
    () => random.pick(PREFIXES) + inner(),
    () => `#1=(${items()} #1#)`,
    () => `(#2=${inner()} #2#)`,
    () => `#s(${items()})`,
    () =>
      `#s(hash-table ${
        random.pick(["", "test equal", "test eq", "size 3", "weakness key"])
      } data (${items()}))`,
    () => `#("abc" ${random.integer(0, 2)} ${random.integer(1, 4)} (k ${inner()}))`,
    () => `#&${random.integer(0, 17)}${string(random)}`,
  );
}

export default {
  generate(random) {
    const settings = random.list(0, 3, () => random.pick(SETTINGS)).join(" ");
    const printer = random.pick(["(prin1-to-string (car read))", "(prin1-to-string (car read) t)"]);
    // A collection would empty Emacs's weak hash tables.
    return `(let* ((gc-cons-threshold most-positive-fixnum) (read (fuzz-read ${
      quote(datum(random, 3))
    })) ${settings}) (cons (cdr read) (fuzz-chars ${printer})))`;
  },
  known: [
    {
      documented: "a NaN has no payload",
      shows: (_form, emacs, elbatch) => emacs.replace(/\d+(?=\.0e\+NaN)/g, "0") === elbatch,
    },
    {
      documented: "The datum of a `circular-list` error",
      shows: (_form, ...answers) => answers.every((answer) => answer.startsWith("(:signal (circular-list ")),
    },
  ],
} satisfies Generator;
