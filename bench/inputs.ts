/** Seeded texts for the workloads. Each generator gives one piece: a line, a section or a definition. */

const WORDS = ("the a of to and in cache queue socket worker request timeout retry value buffer index " +
  "record stream window table client server message option result header").split(" ");
const NOUNS = WORDS.slice(6);
const WIDE_WORDS = [...WORDS, ..."café naïve Größe привет 漢字 テスト 😀".split(" ")];

export class Random {
  constructor(private state: number) {}

  /** From `low` to `high`, both included. */
  integer(low: number, high: number): number {
    this.state = Math.imul(this.state, 1664525) + 1013904223 >>> 0;
    return low + Math.floor(this.state / 2 ** 32 * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)]!;
  }

  several(low: number, high: number, make: () => string): string[] {
    return Array.from({ length: this.integer(low, high) }, make);
  }

  words(low: number, high: number, pool: readonly string[] = WORDS): string {
    return this.several(low, high, () => this.pick(pool)).join(" ");
  }
}

export type Generator = (random: Random) => string;

function logOf(pool: readonly string[]): Generator {
  return (random) => {
    const number = (low: number, high: number): string => String(random.integer(low, high)).padStart(2, "0");
    const address = random.several(3, 3, () => String(random.integer(0, 255))).join(".");
    return `${number(2019, 2026)}-${number(1, 12)}-${number(1, 28)} ${number(0, 23)}:${number(0, 59)} ` +
      `${random.pick(["INFO", "INFO", "WARN", "ERROR"])} 10.${address} ${random.pick(WORDS)}@example.org ` +
      `${random.integer(1, 9999)} ${random.words(4, 14, pool)}\n`;
  };
}

export const log: Generator = logOf(WORDS);
export const wideLog: Generator = logOf(WIDE_WORDS);

export const prose: Generator = (random) => {
  const sentence = (): string => `${random.words(0, 40).replace(/^./, (first) => first.toUpperCase())}\n`;
  return `## ${random.words(1, 4)}\n${random.several(3, 12, sentence).join("")}`;
};

export const curlySource: Generator = (random) => {
  const name = (): string => `${random.pick(NOUNS)}_${random.integer(0, 9999)}`;
  const statements = [
    () => `    int ${name()} = ${random.integer(0, 999)} + ${name().toUpperCase()};\n`,
    () => `    if (${name()} > 0) { log("${random.words(1, 5)} %d\\n", ${name()}); }\n`,
    () => `    while (${name()}--) ${name()}(${name()}); // TODO: ${random.words(2, 6)}\n`,
  ];
  return `#define ${name().toUpperCase()} ${random.integer(0, 99)}\n/* ${random.words(5, 20)} */\n` +
    `static int ${name()}(char *text) {\n${random.several(3, 12, () => random.pick(statements)()).join("")}` +
    "    return 0;\n}\n\n";
};

export const lispSource: Generator = (random) => {
  const [name, list, result] = random.several(3, 3, () => random.pick(NOUNS));
  return `(defun ${name}-${random.integer(0, 9999)} (${list})\n"${random.words(3, 8)}."\n` +
    `(let ((${result} (list 1\n2)))\n;; ${random.words(2, 6)}\n(if (null ${list})\n${result}\n` +
    `(dolist (x ${list})\n(when x\n(push x\n${result}))))))\n\n`;
};

export function textOf(generator: Generator, random: Random, size: number): string {
  let text = "";
  while (text.length < size) text += generator(random);
  return text;
}
