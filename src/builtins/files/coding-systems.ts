/** Coding systems as Lisp sees them: their names, properties and priorities, and what files declare. */
import { currentBuffer } from "../../editor/buffer.ts";
import { codingPair, fallbacksByName, findDeclaration, settingFor } from "../../editor/coding/choice.ts";
import { RECOGNISERS, Sample } from "../../editor/coding/declarations.ts";
import { bufferText } from "../../editor/coding/encode.ts";
import {
  categoryOf,
  codingArg,
  codingSymbol,
  type CodingSystem,
  codingSystems,
  completeCoding,
  defineAlias,
  EOL_NAMES,
  findCoding,
  givenSymbol,
  isEscaped,
  prefer,
  priorities,
  toCoding,
} from "../../editor/coding/systems.ts";
import { defun, defvar, type Variable } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, Cons, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { processCodings } from "../system/processes.ts";

const { any, flag } = arg;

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
  (codingSystem) => intern(codingSystem.system.names[0]!),
);
defun("coding-system-aliases", [codingArg], "Return all the names of CODING-SYSTEM.", (codingSystem) => {
  const { names } = codingSystem.system, suffix = codingSymbol(codingSystem).name.slice(names[0]!.length);
  const bare = names[0] === "undecided" && codingSystem.eol !== null ? [codingSystem.eol] : [];
  return listFrom([...names.map((name) => name + suffix), ...bare].map((name) => intern(name)));
});
defun(
  "define-coding-system-alias",
  [arg.symbol, codingArg],
  "Make ALIAS another name of CODING-SYSTEM.",
  (alias, codingSystem) => defineAlias(alias.name, codingSystem),
);
defun(
  "coding-system-list",
  [flag],
  "Return the coding systems; with BASE-ONLY, without their aliases.",
  (baseOnly) =>
    listFrom(
      [...codingSystems()].flatMap(([name, { names }]) =>
        baseOnly && name !== names[0] ? [] : [intern(name)]
      ),
    ),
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
defun(
  "merge-coding-systems",
  [codingArg, codingArg],
  "Return FIRST, with what it leaves open taken from SECOND.",
  (first, second) => givenSymbol(completeCoding(first, second)),
);

/** The charsets of the legacy encodings that are not simply named like one. */
const CHARSETS: Record<string, string> = {
  "undecided": "ascii",
  "us-ascii": "ascii",
  "prefer-utf-8": "emacs",
  "utf-8-emacs": "emacs",
  "cyrillic-koi8": "koi8",
  "japanese-shift-jis": "ascii katakana-jisx0201 japanese-jisx0208",
  "chinese-iso-8bit": "ascii chinese-gb2312",
  "chinese-big5": "ascii big5",
  "chinese-gbk": "ascii chinese-gbk",
  "korean-iso-8bit": "ascii korean-ksc5601",
};

function charsetsOf({ names, type, table }: CodingSystem): Value {
  const charsets = CHARSETS[names[0]!] ?? (type.startsWith("utf") ? "unicode" : table);
  return charsets === "" ? null : listFrom(charsets.split(" ").map((name) => intern(name)));
}

function byteOrderMark({ type, signature }: CodingSystem): Value {
  if (signature !== "auto") return bool(signature);
  return type === "utf-8"
    ? new Cons(intern("utf-8-with-signature"), intern("utf-8"))
    : new Cons(intern("utf-16le-with-signature"), intern("utf-16be-with-signature"));
}

function initialProperties(system: CodingSystem): Value {
  const { names, type, mnemonic, charset, signature } = system;
  const mime = type === "utf-16" && signature === true ? "utf-16" : charset;
  const properties: Record<string, Value> = {
    ":ascii-compatible-p": bool(type !== "utf-16" && signature === false && !isEscaped(system)),
    ":category": intern(`coding-category-${categoryOf(system)}`),
    ":name": intern(names[0]!),
    ":coding-type": intern(type),
    ":mnemonic": mnemonic.codePointAt(0)!,
    ":charset-list": charsetsOf(system),
    ":bom": byteOrderMark(system),
    ":endian": type === "utf-16" ? intern(names[0]!.startsWith("utf-16le") ? "little" : "big") : null,
    ":mime-charset": mime === null ? null : intern(mime),
    ":for-unibyte": type === "raw-text" ? t : null,
  };
  const present = Object.entries(properties).filter(([, value], index) => value !== null || index === 0);
  return listFrom(present.flatMap(([name, value]) => [intern(name), value]));
}

const plists = new Map<CodingSystem, Value>();

defun("coding-system-plist", [codingArg], "Return the properties of CODING-SYSTEM.", (codingSystem) => {
  const { system } = codingSystem;
  return plists.get(system) ?? plists.set(system, initialProperties(system)).get(system);
});

defun(
  "coding-system-priority-list",
  [flag],
  "Return the coding systems that detection tries, in order.",
  (highestp) => {
    const names = priorities().map(codingSymbol);
    return highestp ? names[0] : listFrom(names);
  },
);
defun(
  "set-coding-system-priority",
  [arg.rest],
  "Have detection try CODING-SYSTEMS first.",
  (codingSystems) => codingSystems.map(toCoding).reverse().forEach(prefer),
);

function sampleAfterPoint(size: number): Sample {
  const buffer = currentBuffer();
  return new Sample(bufferText(buffer, buffer.point, buffer.clip(buffer.point + size)));
}

defun(
  "find-auto-coding",
  [arg.text, arg.natural],
  "Return (CODING . SOURCE) if FILENAME, or the SIZE characters after point, demand a coding system.",
  (filename, size) => {
    const found = findDeclaration(filename, sampleAfterPoint(size));
    return found && new Cons(givenSymbol(found.coding), intern(found.source));
  },
);

for (const [name, recognise] of RECOGNISERS) {
  defun(
    name,
    [any],
    "Return the coding system that the text after point declares in its own format.",
    (extent) => {
      const coding = recognise(sampleAfterPoint(typeof extent === "number" ? extent : Infinity));
      return coding && givenSymbol(coding);
    },
  );
}

const networkCodings = defvar(
  "network-coding-system-alist",
  null,
  "Like `process-coding-system-alist', for services.",
);

/** Which argument of each operation is matched against which alist. */
const TARGETS = new Map<Value, [index: number, alist: Variable]>([
  [intern("insert-file-contents"), [0, fallbacksByName]],
  [intern("write-region"), [2, fallbacksByName]],
  [intern("call-process"), [0, processCodings]],
  [intern("call-process-region"), [2, processCodings]],
  [intern("start-process"), [2, processCodings]],
  [intern("open-network-stream"), [3, networkCodings]],
]);

defun(
  "find-operation-coding-system",
  [any, arg.rest],
  "Return the codings (READ . WRITE) that the alists name for OPERATION with ARGUMENTS.",
  (operation, operands) => {
    if (operands.length === 0) error("Too few arguments");
    const [index, alist] = TARGETS.get(operation) ?? error("Invalid first argument");
    const { name } = arg.symbol.check(operation), operand = operands[index];
    if (operand === undefined) error(`Too few arguments for operation ‘${name}’`);
    const target = operand instanceof Cons ? operand.car : operand;
    if (!(target instanceof LispString)) error(`Invalid argument ${index + 1} of operation ‘${name}’`);
    return codingPair(settingFor(alist.value, target), new Cons(operation, list(...operands)));
  },
);
