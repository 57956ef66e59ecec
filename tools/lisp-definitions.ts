/** Finds what a file of the bundled library defines, without evaluating it. */
import { carSafe, cdrSafe, listToArray } from "../src/runtime/lists.ts";
import { Reader } from "../src/runtime/reader.ts";
import { Cons, Sym, type Value } from "../src/runtime/values.ts";

const KINDS = ["features", "functions", "macros", "variables", "properties"] as const;
export type Kind = typeof KINDS[number];
export type Definitions = Record<Kind, Set<string>>;

/** By operator: the kinds of definition that its first argument gets, each with a suffix to the name. */
const DEFINERS: [operators: string, ...parts: `${Kind}${string}`[]][] = [
  ["provide", "features"],
  [
    "defun defsubst cl-defun cl-defsubst cl-defgeneric define-inline iter-defun define-generic-mode",
    "functions",
  ],
  ["defmacro cl-defmacro defalias define-obsolete-function-alias", "macros"],
  [
    "defvar defvar-local defvar-keymap defvaralias define-obsolete-variable-alias define-abbrev-table",
    "variables",
  ],
  ["defconst defcustom", "variables", "properties"],
  ["define-prefix-command easy-menu-define", "functions", "variables"],
  ["define-minor-mode define-globalized-minor-mode", "functions", "variables", "variables -hook"],
  [
    "define-derived-mode",
    "functions",
    "properties",
    "variables -hook",
    "variables -map",
    "variables -syntax-table",
    "variables -abbrev-table",
  ],
  ["cl-defmethod"],
];

const SEQUENCES = ["progn", "eval-and-compile", "eval-when-compile"];
const GIVES_PROPERTIES = /^(?:put$|function-put$|make-obsolete|(?:[a-z]+-+)?def)/;

function nameOf(form: Value): string | null {
  if (form instanceof Sym) return form.name;
  return form instanceof Cons && /^(?:quote|function)$/.test(nameOf(form.car) ?? "")
    ? nameOf(carSafe(form.cdr))
    : null;
}

function addStruct(found: Definitions, [header, ...slots]: Value[]): void {
  const name = nameOf(header instanceof Cons ? header.car : header!);
  const options = listToArray(cdrSafe(header!)).filter((option) => option instanceof Cons);
  const named = (key: string, fallback: string): string[] => {
    const given = options.filter((option) =>
      nameOf(option.car) === key && (key !== ":constructor" || cdrSafe(option.cdr) === null)
    );
    return given.length === 0 ? [fallback] : given.flatMap((option) => nameOf(carSafe(option.cdr)) ?? []);
  };
  const prefix = named(":conc-name", `${name}-`)[0] ?? "";
  const accessors = slots.flatMap((slot) => nameOf(slot instanceof Cons ? slot.car : slot) ?? []).map((
    slot,
  ) => prefix + slot);
  const constructors = options.filter((option) => nameOf(option.car) === ":constructor").flatMap((option) =>
    nameOf(carSafe(option.cdr)) ?? []
  );
  const functions = [
    ...named(":constructor", `make-${name}`),
    ...named(":copier", `copy-${name}`),
    ...named(":predicate", `${name}-p`),
  ];
  for (const defined of [...functions, ...constructors, ...accessors]) found.functions.add(defined);
  for (const symbol of [name!, ...accessors]) found.properties.add(symbol);
}

function addAbsentPart(found: Definitions, [features, ...functions]: Value[]): void {
  for (const feature of listToArray(features!)) found.features.add(nameOf(feature)!);
  for (const defined of functions) found.functions.add(nameOf(defined)!);
}

function addForm(found: Definitions, form: Value): void {
  if (!(form instanceof Cons && form.car instanceof Sym)) return;
  const operator = form.car.name, args = listToArray(form.cdr), name = nameOf(args[0] ?? null);
  if (SEQUENCES.includes(operator)) return args.forEach((inner) => addForm(found, inner));
  if (operator === "cl-defstruct") return addStruct(found, args);
  if (operator === "interactive-parts--declare") return addAbsentPart(found, args);
  if (name === null || (operator === "defvar" && args.length === 1)) return;
  const definer = DEFINERS.find(([operators]) => operators.split(" ").includes(operator));
  for (const part of definer?.slice(1) ?? []) {
    const [kind, suffix = ""] = part.split(" ");
    found[kind as Kind].add(name + suffix);
  }
  const declares = args.slice(2, 4).some((inner) => inner instanceof Cons && nameOf(inner.car) === "declare");
  if (declares || (definer === undefined && GIVES_PROPERTIES.test(operator))) found.properties.add(name);
}

const DIRECTIVES: Record<string, Kind> = {
  function: "macros",
  macro: "macros",
  variable: "variables",
  properties: "properties",
  feature: "features",
};

/** With `cookiesOnly`, only features and the forms after `;;;###autoload` count. */
export function findDefinitions(source: string, cookiesOnly: boolean): Definitions {
  const found = Object.fromEntries(KINDS.map((kind) => [kind, new Set<string>()])) as Definitions;
  const reader = new Reader(source);
  for (let end = 0; !reader.atEnd(); end = reader.offset) {
    const marked = source.slice(end, reader.offset).includes(";;;###autoload");
    const form = reader.read();
    if (!cookiesOnly || nameOf(carSafe(form)) === "provide") addForm(found, form);
    else if (marked) {
      // A package that replaces the mode must be able to define its variables without loading ours.
      addForm({ ...found, variables: new Set(), properties: new Set() }, form);
    }
  }
  for (const [, kind, names] of source.matchAll(/^;;;###defines (\w+) (.+)$/gm)) {
    for (const name of names!.trim().split(/ +/)) found[DIRECTIVES[kind!] ?? kind as Kind].add(name);
  }
  return found;
}

/** Whether the lines that start with a parenthesis are exactly those that start top-level forms. */
export function isRegular(source: string): boolean {
  const reader = new Reader(source), starts: number[] = [];
  for (; !reader.atEnd(); reader.read()) starts.push(reader.offset);
  return starts.join() === [...source.matchAll(/^\(/gm)].map(({ index }) => index).join();
}
