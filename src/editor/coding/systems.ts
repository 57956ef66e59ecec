/** The coding systems, and their names. */
import { arg, parameter } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import type { Sym, Value } from "../../runtime/values.ts";

export type CodingType =
  | "raw-text"
  | "undecided"
  | "utf-8"
  | "utf-16"
  | "charset"
  | "iso-2022"
  | "shift-jis"
  | "big5";

export interface CodingSystem {
  /** The base name, then its aliases. */
  readonly names: string[];
  readonly type: CodingType;
  readonly mnemonic: string;
  /** The MIME charset. */
  readonly charset: string | null;
  /** The name by which iconv-lite knows a legacy encoding; empty for the others. */
  readonly table: string;
  /** Whether the text starts with a byte-order mark; "auto" looks when decoding, and writes one. */
  readonly signature: boolean | "auto";
}

export const EOL_NAMES = ["unix", "dos", "mac"] as const;
export type Eol = typeof EOL_NAMES[number];

/** A coding system with a kind of line end, or with that left to detection. */
export interface Coding {
  readonly system: CodingSystem;
  readonly eol: Eol | null;
  /** The name that it was asked for by. */
  readonly name?: string;
}

/** By type; each entry is the mnemonic and the names, of which a starred one is the MIME charset. */
const SYSTEMS: Record<CodingType, string> = {
  "raw-text": "= no-conversion binary, t raw-text, = no-conversion-multibyte",
  "undecided": "- undecided, - prefer-utf-8",
  "utf-8": "U *utf-8 mule-utf-8 cp65001, U utf-8-with-signature, U utf-8-auto, U utf-8-emacs",
  "utf-16":
    "U *utf-16le, U *utf-16be, U utf-16le-with-signature utf-16-le, U utf-16be-with-signature utf-16-be, U *utf-16",
  "charset":
    `1 iso-latin-1 *iso-8859-1 latin-1, - *us-ascii iso-safe ascii, 2 iso-latin-2 *iso-8859-2 latin-2,
    3 iso-latin-3 *iso-8859-3 latin-3, 4 iso-latin-4 *iso-8859-4 latin-4, 9 iso-latin-5 *iso-8859-9 latin-5,
    9 iso-latin-6 *iso-8859-10 latin-6, 9 iso-latin-7 *iso-8859-13 latin-7, W iso-latin-8 *iso-8859-14 latin-8,
    0 iso-latin-9 *iso-8859-15 latin-9 latin-0, * iso-latin-10 *iso-8859-16 latin-10, 5 cyrillic-iso-8bit *iso-8859-5,
    6 *iso-8859-6, 7 greek-iso-8bit *iso-8859-7, 8 hebrew-iso-8bit *iso-8859-8 iso-8859-8-e iso-8859-8-i,
    * *iso-8859-11,
    R cyrillic-koi8 *koi8-r koi8 cp878, У *koi8-u, * *koi8-t, * *windows-1250 cp1250, b *windows-1251 cp1251,
    * *windows-1252 cp1252, g *windows-1253 cp1253, * *windows-1254 cp1254, h *windows-1255 cp1255,
    A *windows-1256 cp1256, * *windows-1257 cp1257, * *windows-1258 cp1258, D *cp437 ibm437, D *cp737, D *cp775 ibm775,
    D *cp850 ibm850, D *cp852 ibm852, D *cp855 ibm855, D *cp857 ibm857, D *cp858, D *cp860 ibm860, D *cp861 ibm861,
    D *cp862 ibm862, D *cp863 ibm863, D *cp865 ibm865, * *cp866, D *cp869 ibm869, D *cp874 ibm874, * cp1125 ruscii cp866u,
    D mik, D pt154, G georgian-ps, G georgian-academy,
    M mac-roman *macintosh, * *hp-roman8 roman8, T thai-tis620 th-tis620 tis620 tis-620, V vietnamese-viscii *viscii,
    c chinese-gbk *gbk cp936 windows-936, c chinese-gb18030 *gb18030, B chinese-big5-hkscs *big5-hkscs cn-big5-hkscs,
    S japanese-cp932 cp932, K korean-cp949 cp949`,
  "iso-2022":
    `E japanese-iso-8bit euc-japan-1990 euc-japan *euc-jp, K korean-iso-8bit *euc-kr euc-korea ks_c_5601-1987,
    c chinese-iso-8bit cn-gb-2312 euc-china euc-cn cn-gb *gb2312, J *iso-2022-jp junet`,
  "shift-jis": "S japanese-shift-jis *shift_jis sjis",
  "big5": "B chinese-big5 *big5 cn-big5 cp950",
};

function parseSystem(type: CodingType, entry: string): CodingSystem {
  const [mnemonic, ...words] = entry.trim().split(" ");
  const names = words.map((word) => word.replace("*", "")), base = names[0]!;
  const signature = base === "utf-16" || base === "utf-8-auto" ? "auto" : base.endsWith("-with-signature");
  const charset = words.find((word) => word[0] === "*")?.slice(1) ?? null;
  const isLegacy = type === "charset" || type === "iso-2022" || type === "shift-jis" || type === "big5";
  const table = base === "iso-2022-jp"
    ? "euc-jp"
    : charset ?? names.find((name) => /^(?:cp|tis)\d/.test(name)) ?? base;
  return { names, type, mnemonic: mnemonic!, charset, table: isLegacy ? table : "", signature };
}

let systemsByName: Map<string, CodingSystem> | null = null;

export function codingSystems(): Map<string, CodingSystem> {
  return systemsByName ??= new Map(
    Object.entries(SYSTEMS)
      .flatMap(([type, entries]) => entries.split(",").map((entry) => parseSystem(type as CodingType, entry)))
      .flatMap((system) => system.names.map((name) => [name, system])),
  );
}

/** Whether the system's line ends are part of it, so that it has no -unix, -dos or -mac forms. */
function hasFixedEol({ names }: CodingSystem): boolean {
  return names[0]!.startsWith("no-conversion");
}

/** Whether the system switches between character sets by escape sequences. */
export function isEscaped({ charset }: CodingSystem): boolean {
  return charset === "iso-2022-jp";
}

/** The names that have been looked up, and the aliases that include a kind of line end. */
const codingsByName = new Map<string, Coding>();

export function findCoding(name: string): Coding | null {
  const known = codingsByName.get(name);
  if (known !== undefined) return known;
  const spelled = name === "emacs-internal" ? "utf-8-emacs-unix" : name;
  const [, base = "undecided", eol] = /^(?:(.+)-)?(unix|dos|mac)$/.exec(spelled) ?? [, name];
  const system = codingSystems().get(base);
  if (system === undefined || (hasFixedEol(system) && eol !== undefined)) return null;
  const coding = { system, eol: hasFixedEol(system) ? "unix" : eol as Eol | undefined ?? null, name };
  codingsByName.set(name, coding);
  return coding;
}

export function defineAlias(name: string, { system, eol }: Coding): void {
  codingsByName.set(name, { system, eol, name });
  if (eol !== null) return;
  system.names.push(name);
  codingSystems().set(name, system);
}

/** For a name that is known to exist. */
export function codingNamed(name: string): Coding {
  return findCoding(name)!;
}

/** The coding that a Lisp value names; nil means no conversion. */
export function toCoding(value: Value): Coding {
  return findCoding(value === null ? "no-conversion" : arg.symbol.check(value).name) ??
    signal("coding-system-error", value);
}

export const codingArg = parameter(toCoding);

export function codingSymbol({ system, eol }: Coding): Sym {
  return intern(eol === null || hasFixedEol(system) ? system.names[0]! : `${system.names[0]}-${eol}`);
}

/** The name that a coding was asked for by, or else its own. */
export function givenSymbol(coding: Coding): Sym {
  return coding.name === undefined ? codingSymbol(coding) : intern(coding.name);
}

export function isNamed({ system }: Coding, name: string): boolean {
  return system.names[0] === name;
}

/** The coding with what it leaves open taken from `fallback`; the very same one if that adds nothing. */
export function completeCoding(coding: Coding, fallback: Coding): Coding {
  const system = isNamed(coding, "undecided") ? fallback.system : coding.system;
  const eol = hasFixedEol(system) ? "unix" : coding.eol ?? fallback.eol;
  return system === coding.system && eol === coding.eol ? coding : { system, eol };
}

/** The group within which detection tries only one system. */
export function categoryOf(system: CodingSystem): string {
  const { type, signature, names } = system;
  if (type === "utf-8") return signature === false ? type : signature === true ? "utf-8-sig" : "utf-8-auto";
  if (type === "iso-2022") return isEscaped(system) ? "iso-7-tight" : "iso-8-2";
  if (type !== "utf-16") return type === "shift-jis" ? "sjis" : type;
  return signature === "auto" ? "utf-16-auto" : `utf-16-${names[0]!.slice(6, 8)}${signature ? "" : "-nosig"}`;
}

let priorityList: Coding[] | null = null;

/** The codings that detection tries, in order. */
export function priorities(): readonly Coding[] {
  return priorityList ??= ["utf-8", "iso-latin-1", "raw-text"].map(codingNamed);
}

export function prefer(coding: Coding): void {
  const others = priorities().filter(({ system }) => categoryOf(system) !== categoryOf(coding.system));
  priorityList = [coding.eol === null ? coding : { system: coding.system, eol: null }, ...others];
}
