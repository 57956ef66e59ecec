/** Parsing and scanning under random syntax tables. */
import { type Generator, quote, type Random } from "../generator.ts";

/** These characters get random syntax; brackets, quotes, backslash and blanks keep the standard one. */
const FREE_CHARS = ["a", "b", "c", "d", "\n"];
const CLASSES = [".", "w", "_", " ", "'", '"', "<", ">", "\\", "/", "$", "(", ")", "!", "|"];

/** Comment syntaxes of real languages, as pairs of a character and its descriptor, and the delimiters they make. */
const LANGUAGES: readonly { entries: readonly (readonly [string, string])[]; pieces: readonly string[] }[] = [
  { entries: [["#", "<"], ["\n", ">"], ["'", '"']], pieces: ["#", "'"] },
  {
    entries: [["/", ". 124b"], ["*", ". 23"], ["\n", "> b"], ["'", '"']],
    pieces: ["/*", "*/", "//", "/", "*", "'"],
  },
  { entries: [["/", ". 124"], ["*", ". 23bn"], ["\n", ">"]], pieces: ["/*", "*/", "//", "/", "*"] },
  { entries: [["(", "()1n"], [")", ")(4n"], ["*", ". 23n"]], pieces: ["(*", "*)", "*"] },
  {
    entries: [["{", "(}1nb"], ["}", "){4nb"], ["-", "_ 123"], ["\n", ">"]],
    pieces: ["{-", "-}", "--", "-", "{", "}"],
  },
  {
    entries: [[";", "<"], ["\n", ">"], ["#", "' 14"], ["|", '" 23bn'], ["@", "_ p"]],
    pieces: [";", "#|", "|#", "|", "#", "@"],
  },
  {
    entries: [["{", "<"], ["}", ">"], ["!", "!"], ["|", "|"], ["$", "$"]],
    pieces: ["{", "}", "!", "|", "$"],
  },
];

function descriptor(random: Random): string {
  return `${random.pick(CLASSES)} ${random.text([..."1234bcnp"], 3)}`;
}

function call(random: Random, place: () => number): string {
  const count = (): number => random.pick([1, -1, 2, -2]);
  const stops = (): string =>
    `${random.pick(["nil", "nil", "0", "1", "-1"])} ${random.pick(["nil", "nil", "t"])} state ` +
    random.pick(["nil", "t", "'syntax-table"]);
  return random.oneOf(
    () => `(parse-partial-sexp (point-min) (point))`,
    () => `(let (state) (parse-partial-sexp (point) (point-max) ${stops()}))`,
    () =>
      `(let ((state (parse-partial-sexp (point-min) (point)))) (parse-partial-sexp (point) (point-max) ${stops()}))`,
    // Emacs documents these two parts of a cached state as unreliable.
    () => `(let ((state (copy-sequence (syntax-ppss)))) (setf (nth 2 state) nil (nth 6 state) nil) state)`,
    () => `(scan-lists (point) ${count()} ${random.pick([0, 1, -1])})`,
    () => `(scan-sexps (point) ${count()})`,
    () => `(forward-comment ${count()})`,
    () => `(backward-prefix-chars)`,
    () => `(forward-word ${count()})`,
    () =>
      `(skip-syntax-${random.pick(["forward", "backward"])} ${
        quote(random.text(["^", ...CLASSES], 3))
      } ${place()})`,
  );
}

const generator: Generator = {
  generate(random) {
    const { entries, pieces } = random.chance(0.3)
      ? {
        entries: random.list(1, 4, () => [random.pick(FREE_CHARS), descriptor(random)] as const),
        pieces: ["b", "c", "d"],
      }
      : random.pick(LANGUAGES);
    const text = random.text(["a", " ", "\n", "(", ")", '"', "\\", "é", ...pieces, ...pieces], 12);
    const place = (): number => random.integer(1, text.length + 1);
    const steps = [
      "(set-syntax-table (make-syntax-table))",
      ...entries.map(([char, syntax]) => `(modify-syntax-entry ${char.charCodeAt(0)} ${quote(syntax)})`),
      `(insert ${quote(text)})`,
      `(goto-char ${place()})`,
    ];
    if (random.chance(0.8)) steps.push("(setq-local parse-sexp-ignore-comments t)");
    if (random.chance(0.1)) steps.push("(setq-local comment-end-can-be-escaped t)");
    if (random.chance(0.1)) steps.push("(setq-local multibyte-syntax-as-symbol t)");
    if (random.chance(0.1)) {
      const start = place();
      steps.push(
        "(setq-local parse-sexp-lookup-properties t)",
        `(put-text-property ${start} (min (point-max) ${start + 1}) 'syntax-table (string-to-syntax ${
          quote(random.pick(CLASSES))
        }))`,
      );
    }
    if (random.chance(0.1)) steps.push(`(narrow-to-region ${place()} ${place()})`);
    return `(progn ${steps.join(" ")} (list ${call(random, place)} (point)))`;
  },
};

export default generator;
