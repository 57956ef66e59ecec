/** Encoding and decoding strings and regions, and asking what a coding can hold. */
import { type Buffer, bufferArg, checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { fileCoding, lastCodingUsed, safeCoding } from "../../editor/coding/choice.ts";
import { decode, detectCodings } from "../../editor/coding/decode.ts";
import {
  bufferText,
  encode,
  isAsciiText,
  stringText,
  type Text,
  unencodable,
} from "../../editor/coding/encode.ts";
import {
  type Coding,
  codingArg,
  codingNamed,
  codingSymbol,
  codingSystems,
  givenSymbol,
  isEscaped,
  isNamed,
  priorities,
  toCoding,
} from "../../editor/coding/systems.ts";
import { asRawChars } from "../../editor/coding/char-arrays.ts";
import { insert, replaceRange } from "../../editor/edit.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { bytesToString, stringToBytes } from "../../editor/file-contents.ts";
import { defun } from "../../runtime/define.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { charsToText, isAscii, LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, listFrom, t, type Value } from "../../runtime/values.ts";
import { textBetween } from "./writing.ts";
import { unpacked } from "../../text/palette.ts";

const { any, flag, option, string } = arg;

/** Whether a conversion would leave a text as it is. */
function isUnaffected(text: string, { system, eol }: Coding, lineEnd: string): boolean {
  const keepsAscii = system.type !== "utf-16" && system.signature === false && !isEscaped(system);
  return keepsAscii && isAscii(text) && (eol === "unix" || !text.includes(lineEnd));
}

function encodeString(source: LispString, coding: Coding): LispString {
  lastCodingUsed.value = givenSymbol(coding);
  return bytesToString(encode(stringText(source), coding));
}

function decodeString(source: LispString, requested: Coding): LispString {
  const { type } = requested.system;
  // Characters that are not bytes pass through; in UTF-8 they do so by themselves.
  if (source.multibyte && type !== "utf-8" && type !== "undecided" && type !== "raw-text") {
    lastCodingUsed.value = givenSymbol(requested);
    const decodeRun = (run: string): string =>
      decodeBytes(stringToBytes(new LispString(run, true)), requested).text;
    return new LispString(source.text.replace(/[\0-\x7f\udc80-\udcff]+/gu, decodeRun), true);
  }
  return decodeBytes(stringToBytes(source), requested);
}

function decodeBytes(bytes: Uint8Array, requested: Coding): LispString {
  const { chars, coding } = decode(bytes, requested, false);
  lastCodingUsed.value = givenSymbol(coding);
  if (coding.system.type !== "raw-text") return new LispString(charsToText(unpacked(chars)), true);
  const isMultibyte = isNamed(coding, "no-conversion-multibyte");
  const raw = chars as Uint8Array;
  return new LispString(charsToText(isMultibyte ? asRawChars(raw) : raw), isMultibyte);
}

/** A unibyte buffer gets the bytes of decoded characters. */
function fitted(result: LispString, buffer: Buffer): LispString {
  return !buffer.multibyte && result.multibyte ? bytesToString(stringToBytes(result)) : result;
}

/** Returns a result, or inserts it after point in a buffer and returns its length. */
function deliver(result: LispString, destination: Value): Value {
  if (destination === null || destination === t) return result;
  const buffer = bufferArg.buffer.check(destination), point = buffer.point;
  withBuffer(buffer, () => insert(fitted(result, buffer)));
  buffer.point = point;
  return result.length;
}

for (
  const [verb, convert, lineEnd] of [["encode", encodeString, "\n"], ["decode", decodeString, "\r"]] as const
) {
  defun(
    `${verb}-coding-string`,
    [string, any, flag, option],
    `Return STRING ${verb}d by CODING-SYSTEM, or insert that in BUFFER.`,
    (string, codingSystem, nocopy, buffer) => {
      const coding = toCoding(codingSystem);
      if (codingSystem !== null && !isUnaffected(string.text, coding, lineEnd)) {
        return deliver(convert(string, coding), buffer);
      }
      lastCodingUsed.value = givenSymbol(coding);
      const same = nocopy ? string : codingSystem === null ? string.slice() : null;
      return deliver(same ?? new LispString(string.text, verb === "decode"), buffer);
    },
  );

  defun(
    `${verb}-coding-region`,
    [any, any, codingArg, option],
    `Replace the region by its text ${verb}d, or give that to DESTINATION.`,
    (start, end, codingSystem, destination) => {
      const buffer = currentBuffer(), [from, to] = checkRegion(start, end), point = buffer.point;
      const result = convert(buffer.substring(from, to), codingSystem);
      if (destination !== null) return deliver(result, destination);
      const stored = fitted(result, buffer);
      replaceRange(from, to, stored);
      buffer.point = point >= to ? point + stored.length - (to - from) : Math.min(point, from);
      return result.length;
    },
  );
}

function detect(source: LispString, highest: boolean): Value {
  const found = detectCodings(stringToBytes(source)).map(givenSymbol);
  return highest ? found[0]! : listFrom(found);
}

defun(
  "detect-coding-string",
  [string, flag],
  "Return the coding systems that STRING may be in; with HIGHEST, the best.",
  (string, highest) => detect(string, highest),
);
defun(
  "detect-coding-region",
  [any, any, flag],
  "Like `detect-coding-string', for the region.",
  (start, end, highest) => detect(currentBuffer().substring(...checkRegion(start, end)), highest),
);

function capableCodings(text: Text): Value {
  if (!text.multibyte || isAsciiText(text)) return list(intern("undecided"));
  const systems = new Set([...priorities().map(({ system }) => system), ...codingSystems().values()]);
  const capable = [...systems].filter((system) =>
    system.type !== "undecided" && unencodable(text, system, 1).length === 0
  );
  const isRaw = ({ type }: Coding["system"]): number => Number(type === "raw-text");
  return listFrom(capable.sort((a, b) => isRaw(a) - isRaw(b)).map(({ names }) => intern(names[0]!)));
}

defun(
  "find-coding-systems-string",
  [string],
  "Return the coding systems that can hold STRING.",
  (string) => capableCodings(stringText(string)),
);
defun(
  "find-coding-systems-region",
  [any, any],
  "Return the coding systems that can hold the region.",
  (from, to) => capableCodings(textBetween(from, to)),
);
defun(
  "select-safe-coding-system",
  [any, any, option, option, option],
  "Return the first of DEFAULT-CODING-SYSTEM, or else the buffer's, that can hold the region; failing that, UTF-8.",
  (from, to, defaultCodingSystem, _acceptDefaultP, _file) => {
    const text = textBetween(from, to),
      asked = defaultCodingSystem ?? fileCoding.value ?? intern("undecided");
    const codings = (asked instanceof Cons ? listToArray(asked) : [asked]).map(toCoding);
    const fitting = codings.find((coding) => safeCoding(text, coding).system === coding.system);
    return codingSymbol(safeCoding(text, fitting ?? codings[0]!));
  },
);

/** The positions of up to `limit` characters that a coding lacks, in a text that starts at `start`. */
function lacking(text: Text, start: number, coding: Coding, limit?: number): number[] {
  const { system } = isNamed(coding, "undecided") ? codingNamed("us-ascii") : coding;
  return unencodable(text, system, limit).map((index) => start + index);
}

defun(
  "unencodable-char-position",
  [any, any, codingArg, optional(arg.natural), optional(string)],
  "Return the first position between START and END that CODING-SYSTEM cannot hold, or a list of COUNT.",
  (start, end, codingSystem, count, string) => {
    const part = string && intern("substring").call(string, start, end) as LispString;
    const index = typeof start === "number" ? start : 0;
    const [from, to] = string === null
      ? checkRegion(start, end)
      : [index < 0 ? index + string.length : index, 0];
    const text = part === null ? bufferText(currentBuffer(), from, to) : stringText(part);
    const positions = lacking(text, from, codingSystem, count ?? 1);
    return count === null ? positions[0] : listFrom(positions);
  },
);

defun(
  "check-coding-systems-region",
  [any, any, any],
  "Return (CODING POSITION...) for each coding system that cannot hold the region.",
  (start, end, codingSystemList) => {
    const from = start instanceof LispString ? 0 : checkRegion(start, end)[0], text = textBetween(start, end);
    const reports = listToArray(codingSystemList).map((name) =>
      new Cons(name, listFrom(lacking(text, from, toCoding(name))))
    );
    return listFrom(reports.filter(({ cdr }) => cdr !== null));
  },
);
