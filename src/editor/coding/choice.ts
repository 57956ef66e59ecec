/** Which coding a file is read and written with. */
import { defvar } from "../../runtime/define.ts";
import { funcall, isFunction } from "../../runtime/functions.ts";
import { car, cdr, findTail } from "../../runtime/lists.ts";
import { charsToText, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, Sym, type Value } from "../../runtime/values.ts";
import { decode, systemOfSignature } from "./decode.ts";
import { isAsciiText, type Text, unencodable } from "./encode.ts";
import { type Coding, codingNamed, completeCoding, findCoding, toCoding } from "./systems.ts";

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
  null,
  "Each (REGEXP . CODING): file names whose coding beats a `coding:' tag.",
);
const fallbacksByName = defvar(
  "file-coding-system-alist",
  list(
    new Cons(str("\\.el\\'"), intern("prefer-utf-8")),
    new Cons(str("\\.\\(?:xml\\|utf\\(?:-8\\)?\\)\\'"), intern("utf-8")),
  ),
  "Each (REGEXP . CODING): the coding of files that declare none.",
);

const HEAD_SIZE = 1024, TAIL_SIZE = 3072;

/** The coding that a text names for itself: in a `-*-` line, in its local variables, or as XML and HTML do. */
function declaredIn(head: string, tail: string): Coding | null {
  const line = /^(?:(?:#!|'\\").*\r?\n)?.*?-\*-(.*)-\*-/.exec(head)?.[1] ?? "";
  const name = /(?:^|[;\s])coding:[ \t]*([^\s;]+)/.exec(line)?.[1] ??
    /Local Variables:[^]*?[ \t]*\bcoding[ \t]*:[ \t]*(\S+)[^]*?End:/i.exec(tail)?.[1] ??
    /^\s*<\?xml[^>]*encoding=["']([^"']+)["']/.exec(head)?.[1]?.toLowerCase() ??
    /^\s*<(?:!doctype\s+)?html[^]*?<meta\s[^>]*charset=["']?([\w-]+)/i.exec(head)?.[1]?.toLowerCase();
  const coding = name === undefined ? null : findCoding(name);
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  return coding?.system.type === "utf-16" ? null : coding;
}

export function declaredCoding({ pieces }: Text): Coding | null {
  const head = pieces.map((piece) => charsToText(piece, 0, Math.min(piece.length, HEAD_SIZE))).join("");
  const tail = pieces.map((piece) => charsToText(piece, Math.max(piece.length - TAIL_SIZE, 0))).join("");
  return declaredIn(head.slice(0, HEAD_SIZE), tail.slice(-TAIL_SIZE));
}

function codingForName(alist: Value, path: string, operation: string): Coding | null {
  const name = str(path), matches = intern("string-match-p");
  let setting = cdr(car(findTail(alist, (entry) => matches.call(car(entry), name) !== null)));
  if (setting !== null && !(setting instanceof Sym && findCoding(setting.name)) && isFunction(setting)) {
    setting = funcall(setting, list(intern(operation), name));
  }
  if (setting instanceof Cons) setting = operation === "write-region" ? setting.cdr : setting.car;
  return setting === null ? null : toCoding(setting);
}

export function codingToRead(path: string, bytes: Uint8Array): Coding {
  if (codingForRead.isSet) return toCoding(codingForRead.value);
  const signed = systemOfSignature(bytes);
  return codingForName(codingsByName.value, path, "insert-file-contents") ??
    (signed && { system: signed, eol: null }) ??
    declaredCoding({ pieces: [bytes], multibyte: false }) ??
    codingForName(fallbacksByName.value, path, "insert-file-contents") ?? codingNamed("undecided");
}

/** `preferred` if it can hold the text, and else UTF-8 with its line ends, as batch Emacs chooses. */
export function safeCoding(text: Text, preferred: Coding): Coding {
  const utf8 = codingNamed("utf-8-unix"), { system } = preferred;
  const fits = system.type === "undecided" ? isAsciiText(text) : unencodable(text, system, 1).length === 0;
  return { system: fits ? system : utf8.system, eol: preferred.eol ?? utf8.eol };
}

export function codingToWrite(text: Text): Coding {
  if (codingForWrite.isSet) {
    const forced = toCoding(codingForWrite.value);
    return { system: forced.system, eol: forced.eol ?? "unix" };
  }
  const own = fileCoding.isSet ? toCoding(fileCoding.value) : codingNamed("utf-8-unix");
  const declared = own.system.signature === false && own.system.type !== "raw-text"
    ? declaredCoding(text)
    : null;
  return safeCoding(text, declared === null ? own : completeCoding(declared, own));
}

/** The text of a file of Lisp. */
export function decodeSource(bytes: Uint8Array): string {
  const declared = systemOfSignature(bytes) === null
    ? declaredCoding({ pieces: [bytes], multibyte: false })
    : null;
  const { chars, coding } = decode(bytes, declared ?? codingNamed("prefer-utf-8"));
  return charsToText(
    coding.system.type === "raw-text" ? decode(chars as Uint8Array, codingNamed("utf-8-unix")).chars : chars,
  );
}
