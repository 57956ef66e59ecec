/** Unicode's case mappings, as Emacs's standard case table has them. */

/** No character from here on has case. */
const CASED_LIMIT = 0x1e944;

/** Every character below 256, and every other that has case. */
export function* casedCharacters(): Iterable<number> {
  const blocks = [
    [0, 0x600],
    [0x10a0, 0x1400],
    [0x1c80, 0x2d30],
    [0xa640, 0xabc0],
    [0xff20, 0xff60],
    [0x10400, 0x10d00],
    [0x118a0, 0x118e0],
    [0x16e40, 0x16e80],
    [0x1e900, CASED_LIMIT],
  ] as const;
  for (const [from, to] of blocks) {
    for (let char = from; char < to; char++) {
      if (char < 256 || upcaseChar(char) !== downcaseChar(char)) yield char;
    }
  }
}

function isWithin(char: number, from: number, to: number): boolean {
  return char >= from && char <= to;
}

/** The wide stretches of East Asian scripts and of surrogates, where nothing has case. */
function isIdeographic(char: number): boolean {
  return isWithin(char, 0x2e00, 0xa63f) || isWithin(char, 0xac00, 0xfaff);
}

/** Letters that Emacs leaves alone: those that would fold into ASCII, and those newer than Unicode 15.1. */
function isCaseless(char: number): boolean {
  return char >= CASED_LIMIT || isIdeographic(char) ||
    char === 0x131 || char === 0x17f || char === 0x212a ||
    char === 0x19b || char === 0x264 || isWithin(char, 0x1c89, 0x1c8a) || isWithin(char, 0xa7cb, 0xa7cf) ||
    isWithin(char, 0xa7d2, 0xa7d5) || isWithin(char, 0xa7da, 0xa7dc) || isWithin(char, 0x10d50, 0x10d85) ||
    isWithin(char, 0x16ea0, 0x16ed3);
}

function soleChar(text: string): number | null {
  const char = text.codePointAt(0)!;
  return text.length === (char > 0xffff ? 2 : 1) ? char : null;
}

/** The alphabets below this are so common that their mappings are remembered. */
const REMEMBERED = 0x530;

function remembering(map: (char: number) => number): (char: number) => number {
  let known: Uint16Array | undefined;
  return (char) =>
    char >= REMEMBERED ? map(char) : (known ??= new Uint16Array(REMEMBERED))[char] ||= map(char);
}

const lowerOf = remembering((char) => soleChar(String.fromCodePoint(char).toLowerCase()) ?? char);
const upperOf = remembering((char) => soleChar(String.fromCodePoint(char).toUpperCase()) ?? char);

export function downcaseChar(char: number): number {
  if (char < 0x80) return char >= 65 && char <= 90 ? char + 32 : char;
  return isCaseless(char) ? char : lowerOf(char);
}

export function upcaseChar(char: number): number {
  if (char < 0x80) return char >= 97 && char <= 122 ? char - 32 : char;
  if (char === 0xdf) return 0x1e9e;
  // Greek letters with an iota below have a one-character capital, which JavaScript spells as two.
  if (isWithin(char, 0x1f80, 0x1faf)) return char | 8;
  if (char === 0x1fb3 || char === 0x1fc3 || char === 0x1ff3) return char + 9;
  return isCaseless(char) ? char : upperOf(char);
}

/** The form of a character at the start of a word, or null where Unicode gives it none. */
export function titlecaseChar(char: number): number | null {
  if (isWithin(char, 0x1c4, 0x1cc)) return char - (char - 0x1c4) % 3 + 1;
  if (isWithin(char, 0x1f1, 0x1f3)) return 0x1f2;
  if (isWithin(char, 0x10d0, 0x10fa) || isWithin(char, 0x10fd, 0x10ff)) return char;
  if (char === 0x131 || char === 0x17f) return char === 0x131 ? 0x49 : 0x53;
  const upper = upcaseChar(char);
  return upper === char || char === 0xdf ? null : upper;
}

/** The upper case of a character, where that is several characters. */
export function specialUppercase(char: number): string | null {
  if (char < 0xdf || isWithin(char, 0x3b1, 0x586) || char > 0xfb17 || isIdeographic(char)) return null;
  const upper = String.fromCharCode(char).toUpperCase();
  return upper.length > 1 ? upper : null;
}

export function specialLowercase(char: number): string | null {
  return char === 0x130 ? "i\u0307" : null;
}

export function specialTitlecase(char: number): string | null {
  const upper = specialUppercase(char);
  if (upper === null || char === 0x149) return upper;
  if (!String.fromCharCode(char).normalize("NFD").endsWith("\u0345")) {
    return upper[0]! + upper.slice(1).toLowerCase();
  }
  return upcaseChar(char) === downcaseChar(char) ? upper.slice(0, -1) + "\u0345" : null;
}
