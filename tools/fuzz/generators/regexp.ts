/** Regexps, with texts and calls that search or replace. */
import { type Generator, quote, type Random } from "../generator.ts";

const LETTERS = [
  "a",
  "b",
  "a",
  "b",
  "ab",
  "A",
  "B",
  " ",
  "\n",
  "-",
  "_",
  "1",
  "é",
  "É",
  "я",
  "漢",
  "😀",
  "(",
  ".",
];
const WORDS = ["ab", "ba", "aab", "B ", "яa", "\\(?:ab\\|ba\\)", "[ab]\\{2\\}", "a+", "b?"];
const CLASSES =
  "alpha alnum digit xdigit cntrl blank graph print lower upper punct space word ascii nonascii multibyte unibyte"
    .split(" ").map((name) => `[:${name}:]`);
const MEMBERS = [
  "a",
  "b",
  "a-z",
  "A-Z",
  "0-9",
  "b-a",
  " ",
  "\n",
  "é",
  "à-я",
  "Z-a",
  "\\",
  "^",
  "_",
  "漢",
  ...CLASSES,
];
const SKIPPED = [
  "a",
  "b",
  "^",
  "-",
  "\\",
  "a-z",
  "é",
  "]",
  " ",
  "[:alpha:]",
  "[:space:]",
  "[:upper:]",
  "[:multibyte:]",
  "[:unibyte:]",
  "à-я",
];
const ESCAPES = "w W s- S- sw s_ s. s( S_ ca cl cC Cl cy . * [ \\ n".split(" ").map((rest) => `\\${rest}`);
const ASSERTIONS = ["^", "$", "\\b", "\\B", "\\<", "\\>", "\\_<", "\\_>", "\\`", "\\'", "\\="];
const REPEATS = [
  "*",
  "+",
  "?",
  "*?",
  "+?",
  "??",
  "\\{2\\}",
  "\\{0,1\\}",
  "\\{1,3\\}",
  "\\{2,\\}",
  "\\{,2\\}",
  "\\{0\\}",
];
const NOISE = [..."\\\\\\[]^$*+?(){}|:-1,a_<s`'", "\\(", "\\)", "\\{", "\\}", "[:", ":]"];
const TEMPLATES = ["x", "Y", "yz w", "\\&", "\\1", "\\2", "\\\\", "é", "\\?", " "];

function atom(random: Random, depth: number): string {
  const literal = (): string => random.pick(LETTERS);
  const group = (): string =>
    depth === 0
      ? literal()
      : `\\(${random.pick(["", "", "?:", "?:", "?1:", "?3:"])}${choice(random, depth - 1)}\\)`;
  return random.oneOf(
    literal,
    literal,
    literal,
    () => ".",
    () => `[${random.pick(["", "^"])}${random.list(1, 3, () => random.pick(MEMBERS)).join("")}]`,
    () => random.pick(ESCAPES),
    () => random.pick(ASSERTIONS),
    group,
    group,
  );
}

function choice(random: Random, depth: number): string {
  const piece = (): string => atom(random, depth) + (random.chance(0.4) ? random.pick(REPEATS) : "");
  return random.list(1, 2, () => random.list(0, 3, piece).join("")).join("\\|");
}

function regexp(random: Random): string {
  if (random.chance(0.08)) return quote(random.text(NOISE, 8));
  const source = choice(random, 2);
  return quote(
    random.chance(0.1) ? `\\(${source}\\)${atom(random, 0)}\\1${random.pick(["", "*", "+"])}` : source,
  );
}

function flag(random: Random): string {
  return random.pick(["nil", "t"]);
}

function template(random: Random): string {
  return quote(random.text(TEMPLATES, 3));
}

function stringCall(random: Random, pattern: string, text: string): string {
  return random.oneOf(
    () => `(string-match ${pattern} ${text})`,
    () => `(string-match ${pattern} ${text} ${random.integer(-2, 5)})`,
    () => `(posix-string-match ${pattern} ${text})`,
    () => `(prog1 (split-string ${text} ${pattern} ${flag(random)}) (set-match-data nil))`,
    () => `(replace-regexp-in-string ${pattern} ${template(random)} ${text} ${flag(random)} ${flag(random)})`,
    () =>
      `(and (string-match ${pattern} ${text}) (replace-match ${template(random)} ${
        flag(random)
      } nil ${text}))`,
  );
}

function bufferCall(random: Random, pattern: string): string {
  const ahead = (): string => random.chance(0.3) ? `(+ (point) ${random.integer(0, 6)})` : "nil";
  const back = (): string => random.chance(0.3) ? `(- (point) ${random.integer(0, 6)})` : "nil";
  const rest = (): string => `${random.pick(["t", "'move", "nil"])} ${random.pick(["nil", "nil", "2", "0"])}`;
  const literal = (): string => quote(random.text(LETTERS, 2));
  return random.oneOf(
    () => `(re-search-forward ${pattern} ${ahead()} ${rest()})`,
    () => `(re-search-backward ${pattern} ${back()} ${rest()})`,
    () => `(posix-search-forward ${pattern} ${ahead()} ${rest()})`,
    () => `(posix-search-backward ${pattern} ${back()} ${rest()})`,
    () => `(search-forward ${literal()} ${ahead()} ${rest()})`,
    () => `(search-backward ${literal()} ${back()} ${rest()})`,
    () => `(looking-at ${pattern})`,
    () =>
      `(skip-chars-${random.pick(["forward", "backward"])} ${quote(random.text(SKIPPED, 4))} ${
        random.pick(["nil", "6"])
      })`,
    () =>
      `(let ((parse-sexp-lookup-properties t)) (fuzz-override-syntax ${random.integer(0, 9)} ${
        random.pick(['"w"', '"."', '"_"', '" "'])
      }) (re-search-forward ${pattern} nil t))`,
    () =>
      `(progn (widen) (set-buffer-multibyte nil) (re-search-forward ${
        random.pick([pattern, `(encode-coding-string ${pattern} 'utf-8)`])
      } nil t))`,
    () =>
      `(progn (save-excursion (insert "\\351")) (re-search-forward (concat ${
        random.pick(['""', '"\\351"', '"[\\200-\\377]"'])
      } ${pattern}) nil t))`,
    () => `(looking-back ${pattern} ${back()} ${flag(random)})`,
    () =>
      `(and (re-search-forward ${pattern} nil t) (replace-match ${template(random)} ${flag(random)} ${
        flag(random)
      } nil ${random.pick(["nil", "nil", "1"])}))`,
  );
}

/** Where the match of an answer starts, if it has one. */
function matchStart(answer: string): string | undefined {
  return /" \((\d+)[^"]*$/.exec(answer)?.[1];
}

export default {
  generate(random) {
    const pattern = `(fuzz-pattern ${regexp(random)})`,
      text = quote(random.text(LETTERS, 14)),
      folds = flag(random);
    if (random.chance(0.01)) {
      const literal = quote(
        random.pick(["", "^", "\\b", "^.*", "\\w+", "\\_<[ab]*"]) + random.text(WORDS, 4) + choice(random, 0),
      );
      return `(fuzz-search-all ${folds} ${random.chance(0.3) ? quote(choice(random, 0)) : literal} ${
        random.integer(0, 9999)
      } ${flag(random)})`;
    }
    if (!random.chance(0.6)) return `(fuzz-search ${folds} "" 1 nil ${stringCall(random, pattern, text)})`;
    const narrowing = random.chance(0.2) ? `'(${random.integer(1, 4)} ${random.integer(4, 12)})` : "nil";
    return `(fuzz-search ${folds} ${text} ${random.integer(1, 14)} ${narrowing} ${
      bufferCall(random, pattern)
    })`;
  },
  known: [
    {
      documented: "After a literal search that finds fewer than COUNT matches",
      // The match data come last in an answer.
      shows: (form, ...answers) =>
        /search-\w+ward (?:"[^"]*|\(fuzz-pattern "[^"\\[*+?]*)[^\0-\x7f].* 2\)\)$/.test(form) &&
        new Set(answers.map((answer) => answer.replace(/^(\(nil .*") [^"]*$/, "$1"))).size === 1,
    },
    {
      documented: "A regexp always finds a match that exists",
      avoid: (form) => `(let ((fuzz-backtracks-fully t)) ${form})`,
      keepsAnswer: true,
    },
    {
      documented: "in a POSIX search",
      // Emacs's own plain search then finds the very match whose start its POSIX search passed over.
      shows: (_form, emacs, elbatch) => matchStart(emacs) !== matchStart(elbatch),
      avoid: (form) => form.replace("(posix-search", "(re-search").replace("(posix-string", "(string"),
      keepsAnswer: true,
    },
    {
      documented: "may abort Emacs or mislead it",
      shows: (form) => /\(posix-.*\.[*+]/.test(form),
      // The same characters, in a notation that Emacs repeats soundly.
      avoid: (form) =>
        form.replace(/\\\\.|\.(?=[*+])/g, (token) => token === "." ? "\\\\(?:.\\\\|.\\\\)" : token),
      keepsAnswer: true,
    },
    {
      documented: "In a unibyte buffer, bytes past ASCII can have other categories",
      shows: (form) => /set-buffer-multibyte nil.*\\[cC]/.test(form),
      avoid: (form) => form.replace(/[^\0-\x7f]/gu, "x"),
    },
  ],
} satisfies Generator;
