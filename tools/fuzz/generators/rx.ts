/** Regexps that `rx` and `regexp-opt` write. */
import { type Generator, quote, type Random } from "../generator.ts";

const CHARS = [..."abcde-]^[\\.*,\n Aé"];
const SYMBOLS =
  ("bol eol bos eos point bow eow word-boundary not-word-boundary symbol-start nonl anychar unmatchable " +
    "digit alpha space wordchar not-wordchar upper nonascii").split(" ");
const OPERATORS = ("seq,or,or,*,+,opt,*?,+?,??,zero-or-more,= 2,>= 1,** 0 2,repeat 1,= 0,group,group-n 2")
  .split(",");
const LEAVES = [
  "(backref 1)",
  "(syntax word)",
  "(not (syntax symbol))",
  "(category latin)",
  '(regexp "a*")',
  '(regexp "a\\\\|b")',
  '(literal "a.")',
];

function string(random: Random): string {
  return quote(random.text(CHARS, 3));
}

function set(random: Random, depth: number): string {
  const char = (): string => String(random.pick(CHARS).codePointAt(0));
  const member = (): string =>
    random.oneOf(
      char,
      char,
      () => random.pick(['"a-z"', '"+-/"', '"Z-a"', '"]-a"', "(?A . ?^)", "digit", "space"]),
    );
  const any = (): string => `(any ${random.list(0, 3, member).join(" ")})`;
  if (depth === 0) return any();
  const inner = (): string => set(random, depth - 1);
  return random.oneOf(
    any,
    any,
    () => `(not ${inner()})`,
    () => `(${random.pick(["or", "intersection"])} ${random.list(0, 2, inner).join(" ")})`,
  );
}

function form(random: Random, depth: number): string {
  const inner = (): string => form(random, depth - 1);
  const compound = (): string =>
    depth === 0 ? string(random) : `(${random.pick(OPERATORS)} ${random.list(0, 3, inner).join(" ")})`;
  return random.oneOf(
    () => string(random),
    () => random.pick(SYMBOLS),
    () => set(random, 2),
    () => random.pick(LEAVES),
    () => `(minimal-match ${compound()})`,
    compound,
    compound,
    compound,
  );
}

export default {
  generate: (random) =>
    random.oneOf(
      () => `(rx-to-string '${form(random, 2)} ${random.pick(["t", "nil"])})`,
      () => `(rx ${form(random, 1)} ${form(random, 1)})`,
      () => {
        const words = random.list(0, 7, () => quote(random.text(random.pick([["a", "b", "c"], CHARS]), 3)));
        return `(regexp-opt '(${words.join(" ")}) ${random.pick(["nil", "t", "'words", "'symbols"])})`;
      },
      () =>
        `(and (require 'regexp-opt) (regexp-opt-charset (string-to-list ${quote(random.text(CHARS, 7))})))`,
    ),
  known: [
    {
      documented: "An error in an `rx` intersection shows the form as it was written",
      shows: (_form, ...answers) =>
        answers.every((answer) => answer.startsWith('(:signal (error "Cannot be used in rx intersection')),
    },
  ],
} satisfies Generator;
