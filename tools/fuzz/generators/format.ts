/** Calls of `format` and `format-message`. */
import { type Generator, quote, type Random } from "../generator.ts";

const INTEGERS = [
  "0",
  "1",
  "-1",
  "97",
  "255",
  "-255",
  "955",
  "28450",
  "4294967296",
  "9007199254740993",
  "(expt 2 70)",
  "(- (expt 3 50))",
];
const FLOATS =
  "0.0 -0.0 0.5 1.5 2.5 -1.25 0.1 123.456 1e-5 1e10 1e21 1e100 5e-324 0.00009999 999999.5 1.0e+INF -1.0e+INF 0.0e+NaN"
    .split(" ");
const OTHERS = [
  ...['""', '"abc"', '"é漢😀"', '"e\u0301x"', '"a\\tb"', '"\\351"', '"`a\'"', '(propertize "ab" \'k 1)'],
  ...['(concat "a" (propertize "漢" \'j 2))', "nil", "'sym", "'é", '\'(1 "a" ?b)', "[1.0]", "''a"],
];
const LITERALS = ["", "a", " ", "é", "`", "'", "%%"];

function directive(random: Random): [text: string, argument: string] {
  const conversion = random.pick([..."sdSxXocfegsdi", "%", "q"]);
  const field = random.chance(0.05) ? `${random.integer(0, 3)}$` : "";
  const width = random.chance(0.4) ? random.integer(1, 12) : "";
  const precision = random.chance(0.35) ? `.${random.pick(["0", "1", "2", "3", "", "10", "25"])}` : "";
  const pool = random.chance(0.1) || "sS".includes(conversion)
    ? [...OTHERS, ...OTHERS, ...INTEGERS, ...FLOATS]
    : "feg".includes(conversion) || random.chance(0.2)
    ? [...FLOATS, ...INTEGERS]
    : INTEGERS;
  return [`%${field}${random.text([..."-0+ #"], 2)}${width}${precision}${conversion}`, random.pick(pool)];
}

export default {
  generate(random) {
    const directives = random.list(1, 3, () => directive(random));
    const pieces = directives.flatMap(([text]) => [random.pick(LITERALS), text]).map((piece, n) =>
      random.chance(0.04) ? `(propertize ${quote(piece)} 'p ${n})` : quote(piece)
    );
    if (random.chance(0.02)) pieces.push(quote(random.pick(["%", "%-", "%1."])));
    const call = `(${random.pick(["format", "format-message"])} (concat ${pieces.join(" ")}) ${
      directives.map(([, argument]) => argument).join(" ")
    })`;
    return `(let ((text ${call})) (list text (multibyte-string-p text)))`;
  },
  known: [
    {
      documented: "`%c` refuses every symbol",
      shows: (_form, _emacs, elbatch) => elbatch.includes("match argument type"),
      avoid: (form) => form.includes('c"') ? form.replaceAll("'é", "'sym") : form,
      keepsAnswer: true,
    },
  ],
} satisfies Generator;
