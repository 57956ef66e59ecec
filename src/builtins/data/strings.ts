/** Making, slicing, comparing and searching strings. */
import { tabWidth } from "../../editor/buffer-list.ts";
import { charWidth } from "../../text/width.ts";
import { defalias, defun } from "../../runtime/define.ts";
import { sameCharacters } from "../../runtime/equality.ts";
import { formatString, textQuotingStyle } from "../../runtime/format.ts";
import { arg, optional, parameter } from "../../runtime/parameters.ts";
import {
  checkSize,
  MAX_STRING_LENGTH,
  sequenceToArray,
  sequenceToString,
  sliceBounds,
  stringOfChars,
} from "../../runtime/sequences.ts";
import { argsOutOfRange, signal, wrongType } from "../../runtime/signals.ts";
import {
  charToText,
  compareStrings,
  concatStrings,
  emptyString,
  LispString,
  str,
} from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { isSymbol, listFrom } from "../../runtime/values.ts";
import { joinSequences } from "./sequences.ts";

const { any, character, flag, natural, option, rest, string } = arg;

/** A string, or a symbol standing for its name. */
export const stringOrName = parameter((value) =>
  value instanceof LispString
    ? value
    : isSymbol(value)
    ? str(value?.name ?? "nil")
    : wrongType("stringp", value)
);

defun(
  "make-string",
  [natural, character, flag],
  "Return a string of LENGTH copies of the character INIT.",
  (length, init, multibyte) =>
    new LispString(
      charToText(init).repeat(checkSize(length, MAX_STRING_LENGTH / charToText(init).length)),
      multibyte || init >= 0x80,
    ),
);
defun(
  "string",
  [rest],
  "Return a string of CHARACTERS.",
  (characters) => stringOfChars(characters, characters.some((char) => character.check(char) >= 0x80)),
);
defun(
  "char-to-string",
  [character],
  "Return a string of CHAR alone.",
  (char) => new LispString(charToText(char), char >= 0x80),
);
defun(
  "string-to-char",
  [string],
  "Return the first character of STRING, or 0.",
  (string) => string.length === 0 ? 0 : string.charAt(0),
);
defun(
  "string-to-list",
  [any],
  "Return a list of the characters of STRING.",
  (string) => listFrom(sequenceToArray(string)),
);
defun(
  "string-to-vector",
  [any],
  "Return a vector of the characters of STRING.",
  (string) => [...sequenceToArray(string)],
);

defun(
  "concat",
  [rest],
  "Join SEQUENCES of characters into a new string.",
  (sequences) => concatStrings(sequences.map(sequenceToString)),
);
defun(
  "string-join",
  [any, option],
  "Join STRINGS, with SEPARATOR between.",
  (strings, separator) => joinSequences(sequenceToArray(strings), separator),
);

defun(
  "format",
  [any, rest],
  "Return STRING with its %-directives filled from OBJECTS.",
  (string, objects) => formatString([string, ...objects]),
);
defun(
  "format-message",
  [any, rest],
  "Like `format', and restyle the quotes of STRING.",
  (string, objects) => formatString([string, ...objects], true),
);
defun("text-quoting-style", [], "Return the quoting style in effect.", () => intern(textQuotingStyle()));

defun(
  "substring",
  [any, option, option],
  "Return the part of STRING, or of a vector, from FROM up to TO.",
  (string, from, to) => {
    if (!(string instanceof LispString || Array.isArray(string))) wrongType("arrayp", string);
    const [start, end] = sliceBounds(string, string.length, from, to);
    return start === end && string instanceof LispString && !string.multibyte
      ? emptyString
      : string.slice(start, end);
  },
);
defun(
  "substring-no-properties",
  [string, option, option],
  "Like `substring', without text properties.",
  (string, from, to) => string.sliceText(...sliceBounds(string, string.length, from, to)),
);

defun(
  "string-equal",
  [stringOrName, stringOrName],
  "Return t if S1 and S2 have the same characters.",
  (s1, s2) => sameCharacters(s1, s2),
);
defun(
  "string-lessp",
  [stringOrName, stringOrName],
  "Return t if STRING1 comes before STRING2 by character code.",
  (string1, string2) => compareStrings(string1, string2) < 0,
);
defun(
  "string-greaterp",
  [stringOrName, stringOrName],
  "Return t if STRING1 comes after STRING2 by character code.",
  (string1, string2) => compareStrings(string1, string2) > 0,
);
defalias("string=", "string-equal");
defalias("string<", "string-lessp");
defalias("string>", "string-greaterp");
defun("string-empty-p", [stringOrName], "Return t if STRING is empty.", (string) => string.text === "");

function collate(a: LispString, b: LispString, locale: string | null, ignoreCase: boolean): number {
  const [left, right] = [a, b].map(({ multibyteText }) =>
    ignoreCase ? multibyteText.toLowerCase() : multibyteText
  ) as [string, string];
  const language = /^[a-z]{2,3}(?:_[A-Z]{2})?/.exec(locale ?? "")?.[0].replace("_", "-");
  return language === undefined ? compareStrings(str(left), str(right)) : left.localeCompare(right, language);
}

const collation = [stringOrName, stringOrName, optional(arg.text), flag] as const;
defun(
  "string-collate-lessp",
  collation,
  "Return t if S1 sorts before S2 in LOCALE.",
  (s1, s2, locale, ignoreCase) => collate(s1, s2, locale, ignoreCase) < 0,
);
defun(
  "string-collate-equalp",
  collation,
  "Return t if S1 and S2 sort alike in LOCALE.",
  (s1, s2, locale, ignoreCase) => collate(s1, s2, locale, ignoreCase) === 0,
);

/** In a version, a tilde comes before the end of a word, and letters before other characters. */
function versionRank(char: string | undefined): number {
  return char === undefined ? 0 : char === "~" ? -1 : char.charCodeAt(0) + (/[a-z]/i.test(char) ? 0 : 256);
}

function compareVersions(a: string, b: string): number {
  const left = [...a.matchAll(/(\D*)(\d*)/g)], right = [...b.matchAll(/(\D*)(\d*)/g)];
  for (let part = 0; part < Math.max(left.length, right.length); part++) {
    const [, wordA = "", digitsA = ""] = left[part] ?? [], [, wordB = "", digitsB = ""] = right[part] ?? [];
    for (let index = 0; index < Math.max(wordA.length, wordB.length); index++) {
      const order = versionRank(wordA[index]) - versionRank(wordB[index]);
      if (order !== 0) return order;
    }
    if (BigInt(digitsA) !== BigInt(digitsB)) return BigInt(digitsA) < BigInt(digitsB) ? -1 : 1;
  }
  return 0;
}

defun(
  "string-version-lessp",
  [stringOrName, stringOrName],
  "Like `string-lessp', with runs of digits compared as numbers.",
  (string1, string2) => {
    const names = [string1.text, string2.text] as const;
    const stems = names.map((name) => name.replace(/(?<!^)(?:\.[A-Za-z~][A-Za-z\d~]*)*$/, "")) as [
      string,
      string,
    ];
    const rank = (name: string): number =>
      name === "" ? 0 : name === "." ? 1 : name === ".." ? 2 : name[0] === "." ? 3 : 4;
    return (rank(names[0]) - rank(names[1]) || compareVersions(...stems) || compareVersions(...names)) < 0;
  },
);

defun(
  "string-distance",
  [string, string, flag],
  "Return the Levenshtein distance between STRING1 and STRING2.",
  (string1, string2, bytecompare) => {
    const [a, b] = [string1, string2].map((given) =>
      (bytecompare ? arg.string.check(intern("string-as-unibyte").call(given)) : given).slice().chars()
    );
    const row = Uint32Array.from({ length: b!.length + 1 }, (_, index) => index);
    for (const char of a!) {
      let diagonal = row[0]!++;
      b!.forEach((other, index) => {
        const best = Math.min(row[index]! + 1, row[index + 1]! + 1, diagonal + (char === other ? 0 : 1));
        diagonal = row[index + 1]!;
        row[index + 1] = best;
      });
    }
    return row.at(-1)!;
  },
);

/** The index of the first occurrence from `start` on, or -1. */
function indexOfString(needle: LispString, haystack: LispString, start: number): number {
  const pattern = new LispString(needle.multibyteText, true);
  if (haystack.isPlain) return haystack.multibyteText.indexOf(pattern.text, start);
  const chars = haystack.chars(), wanted = haystack.multibyte ? pattern.chars() : needle.chars();
  for (let index = start; index + wanted.length <= chars.length; index++) {
    if (wanted.every((char, offset) => chars[index + offset] === char)) return index;
  }
  return -1;
}

defun(
  "string-search",
  [string, string, optional(arg.fixnum)],
  "Return where NEEDLE first occurs in HAYSTACK, from START-POS on.",
  (needle, haystack, startPos) => {
    if (startPos !== null && (startPos < 0 || startPos > haystack.length)) argsOutOfRange(startPos);
    const index = indexOfString(needle, haystack, startPos ?? 0);
    return index < 0 ? null : index;
  },
);

/** The parts of a string between the occurrences of a separator. */
function splitAt(separator: LispString, string: LispString): LispString[] {
  const parts: LispString[] = [];
  let start = 0;
  for (let end; (end = indexOfString(separator, string, start)) >= 0; start = end + separator.length) {
    parts.push(string.slice(start, end));
  }
  return [...parts, start === 0 ? string : string.slice(start)];
}

defun(
  "string-replace",
  [string, any, string],
  "Replace each FROM-STRING in IN-STRING by TO-STRING.",
  (fromString, toString, inString) => {
    if (fromString.length === 0) signal("wrong-length-argument", 0);
    const parts = splitAt(fromString, inString);
    return parts.length === 1 ? inString : joinSequences(parts, toString);
  },
);

defun("string-lines", [string, flag, flag], "Split STRING into lines.", (string, omitNulls, keepNewlines) => {
  const lines = splitAt(str("\n"), string), last = lines.length - 1;
  return listFrom(lines.flatMap((line, index) => {
    if (line.length === 0 && (omitNulls || (index === last && last > 0))) return [];
    return keepNewlines && index < last ? concatStrings([line, str("\n")]) : line;
  }));
});

function widthOf(char: number): number {
  return char === 9 && typeof tabWidth.value === "number" ? tabWidth.value : charWidth(char);
}

defun("char-width", [character], "Return how many columns CHAR takes.", (char) => widthOf(char));
defun(
  "string-width",
  [string, option, option],
  "Return how many columns STRING takes from FROM up to TO.",
  (string, from, to) => {
    const [start, end] = sliceBounds(string, string.length, from, to);
    let width = 0;
    for (let index = start; index < end; index++) width += widthOf(string.charAt(index));
    return width;
  },
);

defun("clear-string", [string], "Overwrite STRING with zero bytes.", (string) => {
  Object.assign(
    string,
    new LispString("\0".repeat(arg.natural.check(intern("string-bytes").call(string))), false),
  );
});
