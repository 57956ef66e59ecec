/** Which coding a file is read and written with. */
import { defvar } from "../../runtime/define.ts";
import { funcall, isFunction } from "../../runtime/functions.ts";
import { car, cdr, findTail, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { charsToText, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, list, Sym, type Value } from "../../runtime/values.ts";
import { isLocal } from "../../runtime/variables.ts";
import { unpacked } from "../../text/palette.ts";
import { matchPosition } from "../file-handlers.ts";
import { RECOGNISERS, Sample, taggedCoding } from "./declarations.ts";
import { decode, systemOfSignature, unmarkedUtf16 } from "./decode.ts";
import { isAsciiText, type Text, unencodable } from "./encode.ts";
import { type Coding, codingNamed, completeCoding, findCoding, givenSymbol, toCoding } from "./systems.ts";
import { decodeUtf8 } from "./utf-8.ts";

export const codingForRead = defvar(
  "coding-system-for-read",
  null,
  "When bound, the coding system of every read.",
);
export const codingForWrite = defvar(
  "coding-system-for-write",
  null,
  "When bound, the coding system of every write.",
);
export const lastCodingUsed = defvar(
  "last-coding-system-used",
  null,
  "The coding system of the latest conversion.",
);
export const fileCoding = defvar(
  "buffer-file-coding-system",
  intern("utf-8-unix"),
  "The coding system in which the buffer is saved.",
  {
    local: "when-set",
    permanent: true,
  },
);
const codingsByName = defvar(
  "auto-coding-alist",
  list(
    new Cons(
      str("\\.\\(?:zip\\|[ejw]ar\\|7z\\|rar\\|arc\\|lzh\\|lha\\|zoo\\|xpi\\|squashfs\\|ZIP\\|[EJW]AR\\)\\'"),
      intern("no-conversion-multibyte"),
    ),
    new Cons(
      str(
        "\\.\\(?:pdf\\|png\\|gif\\|jpe?g\\|tiff?\\|p[bgnp]m\\|exe\\|EXE\\|odt\\|tar\\|t[bg]z\\|[gx]z\\|bz2?\\|Z\\|gpg\\)\\'",
      ),
      intern("no-conversion"),
    ),
  ),
  "Each (REGEXP . CODING): file names whose coding beats a `coding:' tag.",
);
const codingsByStart = defvar(
  "auto-coding-regexp-alist",
  null,
  "Each (REGEXP . CODING): the coding of files whose start matches. A byte-order mark always counts.",
);
const codingFunctions = defvar(
  "auto-coding-functions",
  list(intern("sgml-xml-auto-coding-function"), intern("sgml-html-meta-auto-coding-function")),
  "Functions that may name the coding of as many characters after point as they are told.",
);
export const fallbacksByName = defvar(
  "file-coding-system-alist",
  list(
    new Cons(str("\\.el\\'"), intern("prefer-utf-8")),
    new Cons(str("\\.utf\\(?:-8\\)?\\'"), intern("utf-8")),
    new Cons(str("\\.xml\\'"), intern("xml-find-file-coding-system")),
    new Cons(str("\\.po[tx]?\\'"), intern("po-find-file-coding-system")),
    new Cons(str("\\.\\(?:tex\\|[dl]tx\\)\\'"), intern("latexenc-find-file-coding-system")),
    list(str(""), intern("undecided")),
  ),
  "Each (REGEXP . CODING): the coding of files that declare none; CODING may be a pair, or a function.",
);

/** What an alist of regexps says of a text. */
export function settingFor(alist: Value, text: LispString): Value {
  return cdr(car(findTail(alist, (entry) => matchPosition(arg.string.check(car(entry)), text) >= 0)));
}

function recogniserOf(setting: Value): ((sample: Sample) => Coding | null) | undefined {
  return setting instanceof Sym ? RECOGNISERS.get(setting.name) : undefined;
}

function headOf({ text: { pieces, multibyte } }: Sample): LispString {
  return new LispString(
    pieces.map((piece) => charsToText(unpacked(piece.subarray(0, 4096)))).join(""),
    multibyte,
  );
}

function askFunction(codingFunction: Value, sample: Sample): Coding | null {
  const recognise = recogniserOf(codingFunction);
  if (recognise !== undefined) return recognise(sample);
  const answer = intern("eval").call(lisp`(with-temp-buffer
    (save-excursion (insert ${headOf(sample)}))
    (funcall (quote ${codingFunction}) (buffer-size)))`);
  return answer === null ? null : toCoding(answer);
}

export interface Declaration {
  readonly coding: Coding;
  /** The name of the Lisp variable that led to it, or ":coding" for a tag. */
  readonly source: string;
}

/** The coding that a file's name or its text demands. */
export function findDeclaration(path: string | null, sample: Sample): Declaration | null {
  const from = (source: string, coding: Coding | null): Declaration | null => coding && { coding, source };
  const listed = (alist: Value, text: () => LispString): Coding | null => {
    const setting = alist && settingFor(alist, text());
    return setting === null ? null : toCoding(setting);
  };
  const [bytes] = sample.text.pieces;
  const signed = !sample.text.multibyte && bytes instanceof Uint8Array ? systemOfSignature(bytes) : null;
  let found =
    from("auto-coding-alist", path === null ? null : listed(codingsByName.value, () => str(path))) ??
      from("auto-coding-regexp-alist", listed(codingsByStart.value, () => headOf(sample))) ??
      from("auto-coding-regexp-alist", signed && { system: signed, eol: null }) ??
      from(":coding", taggedCoding(sample));
  for (const codingFunction of listToArray(codingFunctions.value)) {
    found ??= from("auto-coding-functions", askFunction(codingFunction, sample));
  }
  return found;
}

/** A setting of `file-coding-system-alist` or its like, as a pair of codings for reading and writing. */
export function codingPair(setting: Value, operation: Value): Value {
  const namesCoding = (): boolean => setting instanceof Sym && findCoding(setting.name) !== null;
  if (setting instanceof Sym && !namesCoding() && isFunction(setting)) setting = funcall(setting, operation);
  return setting instanceof Cons ? setting : namesCoding() ? new Cons(setting, setting) : null;
}

function fallbackCoding(path: string, sample: Sample, writing: boolean): Coding | null {
  const name = str(path),
    setting = settingFor(fallbacksByName.value, name),
    recognise = recogniserOf(setting);
  if (recognise !== undefined) return recognise(sample);
  const operation = writing
    ? list(intern("write-region"), null, null, name)
    : list(intern("insert-file-contents"), name);
  const chosen = (writing ? cdr : car)(codingPair(setting, operation));
  return chosen === null ? null : toCoding(chosen);
}

export function codingToRead(path: string, bytes: Uint8Array): Coding {
  if (codingForRead.isSet) return toCoding(codingForRead.value);
  const sample = new Sample({ pieces: [bytes], multibyte: false });
  return findDeclaration(path, sample)?.coding ?? fallbackCoding(path, sample, false) ??
    codingNamed("undecided");
}

function withUnixDefault(coding: Coding): Coding {
  return coding.eol === null ? { system: coding.system, eol: "unix" } : coding;
}

/** `preferred` if it can hold the text, and else UTF-8 with its line ends, as batch Emacs chooses. */
export function safeCoding(text: Text, preferred: Coding): Coding {
  const { system, eol } = preferred;
  const fits = system.type === "undecided" ? isAsciiText(text) : unencodable(text, system, 1).length === 0;
  return withUnixDefault(fits ? preferred : { system: codingNamed("utf-8").system, eol });
}

/** The coding for a text of the current buffer; a string's own declarations do not count. */
export function codingToWrite(text: Text, path: string | null = null, isString = false): Coding {
  if (codingForWrite.isSet) return withUnixDefault(toCoding(codingForWrite.value));
  const sample = new Sample(isString ? { pieces: [], multibyte: true } : text);
  const isOwn = fileCoding.isSet && isLocal(fileCoding.symbol);
  const inherited = !isOwn && !isString && !text.multibyte ? intern("raw-text") : fileCoding.value;
  const own = (isOwn || path === null ? null : fallbackCoding(path, sample, true)) ??
    toCoding(inherited ?? intern("utf-8-unix"));
  const found = text.multibyte ? findDeclaration(path, sample) : null;
  // An XML declaration cannot tell UTF-8 with a byte-order mark from UTF-8 without.
  const keepsSignature = found?.source === "auto-coding-functions" && own.system.signature !== false;
  if (found === null || keepsSignature) return safeCoding(text, own);
  const declared = completeCoding(found.coding, own), [index] = unencodable(text, declared.system, 1);
  if (index === undefined) return withUnixDefault(declared);
  error(
    `The text declares ${givenSymbol(found.coding).name}, which cannot hold its character at offset ${index}`,
  );
}

/** The text of a file of Lisp. */
export function decodeSource(bytes: Uint8Array): string {
  const plain = new TextDecoder().decode(bytes);
  if (!/[\r\0\ufffd]|coding[ \t]*:(?![ \t]*utf-8[\s;])/i.test(plain)) return plain;
  const signed = systemOfSignature(bytes);
  const requested = signed === null
    ? unmarkedUtf16(bytes) ?? taggedCoding(new Sample({ pieces: [bytes], multibyte: false }))
    : { system: signed, eol: null };
  const { chars, coding } = decode(bytes, requested ?? codingNamed("prefer-utf-8"));
  return charsToText(coding.system.type === "raw-text" ? decodeUtf8(chars as Uint8Array) : unpacked(chars));
}
