/** Coding systems, and converting strings and regions. */
import { Buffer, checkRegion, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { declaredCoding, fileCoding, lastCodingUsed } from "../../editor/coding/choice.ts";
import { decode, preference } from "../../editor/coding/decode.ts";
import {
  bufferText,
  encode,
  isAsciiText,
  stringText,
  type Text,
  unencodable,
} from "../../editor/coding/encode.ts";
import { legacyCodec } from "../../editor/coding/legacy.ts";
import {
  type Coding,
  codingArg,
  codingNamed,
  codingSymbol,
  codingSystems,
  completeCoding,
  type Eol,
  EOL_NAMES,
  findCoding,
  toCoding,
} from "../../editor/coding/systems.ts";
import { insert, replaceRange } from "../../editor/edit.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { bytesToString, codingUsed, stringToBytes } from "../../editor/file-contents.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { charsToText, LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { setDefault } from "../../runtime/variables.ts";
import { textBetween } from "./reading.ts";

const { any, flag, option, string } = arg;

defvar(
  "locale-coding-system",
  intern("utf-8-unix"),
  "The coding system of the standard streams, which is always UTF-8.",
);
defvar("file-name-coding-system", null, "Has no effect: file names are always UTF-8.");
defvar(
  "default-file-name-coding-system",
  intern("utf-8-unix"),
  "Has no effect: file names are always UTF-8.",
);

function encodeString(source: LispString, name: Value): LispString {
  const coding = toCoding(name);
  lastCodingUsed.value = name ?? codingSymbol(coding);
  return bytesToString(encode(stringText(source), coding));
}

function decodeString(source: LispString, name: Value): LispString {
  const requested = toCoding(name), { chars, coding } = decode(stringToBytes(source), requested);
  lastCodingUsed.value = codingUsed(name, requested, coding);
  return new LispString(charsToText(chars), coding.system.type !== "raw-text");
}

/** Inserts after point in a buffer, and returns the length. */
function deliver(result: LispString, buffer: Buffer): number {
  const point = buffer.point;
  withBuffer(buffer, () => insert(result));
  buffer.point = point;
  return result.length;
}

for (const [verb, convert] of [["encode", encodeString], ["decode", decodeString]] as const) {
  defun(
    `${verb}-coding-string`,
    [string, any, flag, option],
    `Return STRING ${verb}d by CODING-SYSTEM, or insert that in BUFFER.`,
    (string, codingSystem, _nocopy, buffer) => {
      const result = codingSystem === null ? string.slice() : convert(string, codingSystem);
      return buffer instanceof Buffer ? deliver(result, buffer) : result;
    },
  );

  defun(
    `${verb}-coding-region`,
    [any, any, any, option],
    `Replace the region by its text ${verb}d, or give that to DESTINATION.`,
    (start, end, codingSystem, destination) => {
      const buffer = currentBuffer(), [from, to] = checkRegion(start, end), point = buffer.point;
      let result = convert(buffer.substring(from, to), codingSystem);
      if (destination !== null) return destination instanceof Buffer ? deliver(result, destination) : result;
      if (!buffer.multibyte && result.multibyte) result = bytesToString(stringToBytes(result));
      replaceRange(from, to, result);
      buffer.point = point >= to ? point + result.length - (to - from) : Math.min(point, from);
      return result.length;
    },
  );
}

function isCoding(value: Value): boolean {
  return value === null || (value instanceof Sym && findCoding(value.name) !== null);
}

defun(
  "coding-system-p",
  [any],
  "Return t if OBJECT is nil or names a coding system.",
  (object) => isCoding(object),
);
defun(
  "check-coding-system",
  [any],
  "Return CODING-SYSTEM, or signal that it is none.",
  (codingSystem) => (toCoding(codingSystem), codingSystem),
);
defun(
  "coding-system-base",
  [codingArg],
  "Return CODING-SYSTEM without a kind of line end.",
  ({ system }) => intern(system.names[0]!),
);
defun(
  "coding-system-type",
  [codingArg],
  "Return the family of CODING-SYSTEM.",
  ({ system }) => intern(system.type),
);
defun(
  "coding-system-mnemonic",
  [codingArg],
  "Return the character that stands for CODING-SYSTEM.",
  ({ system }) => system.mnemonic.codePointAt(0),
);

defun("coding-system-aliases", [codingArg], "Return all the names of CODING-SYSTEM.", (coding) => {
  const suffix = codingSymbol(coding).name.slice(coding.system.names[0]!.length);
  return listFrom(coding.system.names.map((name) => intern(name + suffix)));
});

defun(
  "define-coding-system-alias",
  [arg.symbol, codingArg],
  "Make ALIAS another name of CODING-SYSTEM.",
  (alias, { system }) => {
    system.names.push(alias.name);
    codingSystems().set(alias.name, system);
  },
);

defun(
  "coding-system-eol-type",
  [any],
  "Return 0, 1 or 2 for LF, CRLF or CR, or a vector of the three variants.",
  (codingSystem) => {
    if (!isCoding(codingSystem)) return null;
    const { system, eol } = toCoding(codingSystem);
    return eol === null
      ? EOL_NAMES.map((variant) => codingSymbol({ system, eol: variant }))
      : EOL_NAMES.indexOf(eol);
  },
);

function propertiesOf(
  { system: { names, type, mnemonic, charset, signature } }: Coding,
): Record<string, Value> {
  const mime = type === "utf-16" && signature === true ? "utf-16" : charset;
  return {
    ":ascii-compatible-p": type === "utf-16" || signature !== false ? null : t,
    ":name": intern(names[0]!),
    ":coding-type": intern(type),
    ":mnemonic": mnemonic.codePointAt(0)!,
    ":mime-charset": mime === null ? null : intern(mime),
    ":bom": signature === false ? null : t,
  };
}

defun(
  "coding-system-plist",
  [codingArg],
  "Return the properties of CODING-SYSTEM.",
  (codingSystem) =>
    listFrom(Object.entries(propertiesOf(codingSystem)).flatMap(([name, value]) => [intern(name), value])),
);
defun(
  "coding-system-get",
  [codingArg, arg.symbol],
  "Return the property PROP of CODING-SYSTEM.",
  (codingSystem, prop) => propertiesOf(codingSystem)[prop.name.replace(/^:?/, ":")] ?? null,
);

defun(
  "coding-system-change-eol-conversion",
  [codingArg, any],
  "Return CODING-SYSTEM with the line ends EOL-TYPE.",
  ({ system }, eolType) => {
    const eol: Eol | undefined = EOL_NAMES.find((name, index) =>
      eolType === index || eolType === intern(name)
    );
    return codingSymbol({ system, eol: eol ?? null });
  },
);
defun(
  "coding-system-change-text-conversion",
  [codingArg, any],
  "Return CODING with the line ends of CODING-SYSTEM.",
  ({ eol }, coding) => codingSymbol({ system: toCoding(coding ?? intern("undecided")).system, eol }),
);
defun(
  "coding-system-equal",
  [codingArg, codingArg],
  "Return t if the two coding systems are the same.",
  (first, second) => first.system === second.system && first.eol === second.eol,
);

function baseNames(): Sym[] {
  return [...new Set(codingSystems().values())].map(({ names }) => intern(names[0]!));
}

defun(
  "coding-system-list",
  [flag],
  "Return the coding systems; with BASE-ONLY, without their aliases.",
  (baseOnly) => listFrom(baseOnly ? baseNames() : [...codingSystems().keys()].map((name) => intern(name))),
);

function detect(source: LispString, highest: boolean): Value {
  const found = codingSymbol(decode(stringToBytes(source), codingNamed("undecided")).coding);
  return highest ? found : list(found);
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
  const capable = baseNames().filter((name) =>
    toCoding(name).system.type !== "undecided" && unencodable(text, toCoding(name).system, 1).length === 0
  );
  return listFrom([intern("utf-8"), ...capable.filter(({ name }) => name !== "utf-8")]);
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
  "unencodable-char-position",
  [any, any, codingArg, optional(arg.natural), optional(string)],
  "Return the first position between START and END that CODING-SYSTEM cannot hold, or a list of COUNT.",
  (start, end, { system }, count, string) => {
    const [from, to] = string === null ? checkRegion(start, end) : [toPosition(start), toPosition(end)];
    const text = string === null
      ? bufferText(currentBuffer(), from, to)
      : stringText(string.slice(from, Math.min(to, string.length)));
    const positions = unencodable(text, system, count ?? 1).map((index) => from + index);
    return count === null ? positions[0] : listFrom(positions);
  },
);

defun(
  "check-coding-systems-region",
  [any, any, any],
  "Return (CODING POSITION...) for each coding system that cannot hold the region.",
  (start, end, codingSystemList) => {
    const from = start instanceof LispString ? 0 : checkRegion(start, end)[0];
    return listFrom(
      listToArray(codingSystemList).flatMap((name) => {
        const positions = unencodable(textBetween(start, end), toCoding(name).system).map((index) =>
          from + index
        );
        return positions.length === 0 ? [] : [new Cons(name, listFrom(positions))];
      }),
    );
  },
);

defcommand(
  "set-buffer-file-coding-system",
  '"zCoding system: \\nP"',
  [any, flag, flag],
  "Save the buffer in CODING-SYSTEM from now on; unless FORCE, keep what that leaves open.",
  (codingSystem, force, nomodify) => {
    const coding = toCoding(codingSystem);
    const merges = !force && codingSystem !== null && fileCoding.isSet;
    fileCoding.value = merges
      ? codingSymbol(completeCoding(coding, toCoding(fileCoding.value)))
      : codingSystem;
    if (!nomodify) currentBuffer().modified = true;
  },
);

defun(
  "set-auto-coding",
  [any, arg.natural],
  "Return the coding system that the SIZE characters after point declare.",
  (_filename, size) => {
    const buffer = currentBuffer(),
      declared = declaredCoding(bufferText(buffer, buffer.point, buffer.clip(buffer.point + size)));
    return declared && codingSymbol(declared);
  },
);

const priorities = ["utf-8", "iso-latin-1", "raw-text"].map((name) => intern(name));

function prefer(coding: Coding): void {
  const name = intern(coding.system.names[0]!);
  priorities.splice(0, Infinity, name, ...priorities.filter((other) => other !== name));
  if (legacyCodec(coding.system) !== null) preference.legacy = coding.system;
}

defun(
  "coding-system-priority-list",
  [flag],
  "Return the coding systems that detection tries, in order.",
  (highestp) => highestp ? priorities[0] : listFrom(priorities),
);
defun(
  "set-coding-system-priority",
  [arg.rest],
  "Have detection try CODING-SYSTEMS first.",
  (codingSystems) => codingSystems.toReversed().forEach((name) => prefer(toCoding(name))),
);
defun(
  "set-default-coding-systems",
  [any],
  "Save new files in CODING-SYSTEM.",
  (codingSystem) => setDefault(fileCoding.symbol, (toCoding(codingSystem), codingSystem)),
);
defun(
  "prefer-coding-system",
  [any],
  "Have detection try CODING-SYSTEM first, and save new files in it.",
  (codingSystem) => {
    prefer(toCoding(codingSystem));
    setDefault(fileCoding.symbol, codingSystem);
  },
);
