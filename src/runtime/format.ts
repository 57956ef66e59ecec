/** `format` and `format-message`. */
import { stringOfUnits } from "../text/code-units.ts";
import { charWidth } from "../text/width.ts";
import { defvar } from "./define.ts";
import { hasSignBit } from "./equality.ts";
import { addFormatProperties, type Field } from "./format-properties.ts";
import { exponentNotation, fixedNotation, generalNotation } from "./number-syntax.ts";
import { arg, isFixnum } from "./parameters.ts";
import { asCharacters, printForText, printToText } from "./printer.ts";
import { checkSize, MAX_STRING_LENGTH } from "./sequences.ts";
import { error, signal } from "./signals.ts";
import { charToText, concatStrings, isAscii, LispString, str } from "./strings.ts";
import { Float, isNumber, type LispNumber, Sym, type Value } from "./values.ts";

const quotingStyle = defvar(
  "text-quoting-style",
  null,
  "How messages show quotes: `curve' (or nil), `straight' or `grave'.",
);

export function textQuotingStyle(): "curve" | "straight" | "grave" {
  const name = quotingStyle.value instanceof Sym ? quotingStyle.value.name : "";
  return name === "straight" || name === "grave" ? name : "curve";
}

/** Restyles grave accents and apostrophes. */
export function styleQuotes(text: string): string {
  const style = textQuotingStyle();
  if (style === "grave") return text;
  return text.replace(/[`']/g, (quote) => style === "straight" ? "'" : quote === "`" ? "‘" : "’");
}

interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | null;
  readonly conversion: string;
  /** Whether it has neither flags nor a precision. */
  readonly isBare: boolean;
  /** The number of its argument; null for the next one. */
  readonly field: number | null;
  /** Its length in the format string. */
  readonly length: number;
}

function mismatch(): never {
  error(styleQuotes("Format specifier doesn't match argument type"));
}

function integerDigits(
  value: LispNumber,
  { conversion, precision, flags }: Directive,
): [prefix: string, digits: string] {
  if (value instanceof Float && !Number.isFinite(value.value)) signal("overflow-error");
  const integer = value instanceof Float ? BigInt(Math.trunc(value.value)) : value;
  const magnitude = integer < 0 ? -integer : integer;
  const isDecimalFloat = value instanceof Float && "di".includes(conversion);
  const plain = precision === 0 && !magnitude && !isDecimalFloat
    ? ""
    : magnitude.toString(conversion === "o" ? 8 : "xX".includes(conversion) ? 16 : 10);
  // The sign of a bignum counts as a digit.
  const signWidth = integer < 0 && !isDecimalFloat && !isFixnum(integer) ? 1 : 0;
  const digits = (conversion === "X" ? plain.toUpperCase() : plain).padStart(
    (precision ?? 0) - signWidth,
    "0",
  );
  if (!flags.includes("#")) return ["", digits];
  if (conversion === "o") return ["", digits.startsWith("0") ? digits : `0${digits}`];
  return ["xX".includes(conversion) && magnitude ? `0${conversion}` : "", digits];
}

function floatDigits(value: LispNumber, { conversion, precision, flags }: Directive): string {
  // An integer of up to 64 bits is printed exactly.
  const exact = typeof value === "bigint" && BigInt.asIntN(65, value) === value;
  const magnitude = exact ? (value < 0n ? -value : value) : Math.abs(arg.real.check(value)),
    keepPoint = flags.includes("#");
  const text = conversion === "g"
    ? generalNotation(magnitude, precision ?? 6, keepPoint)
    : (conversion === "f" ? fixedNotation : exponentNotation)(magnitude, precision ?? 6);
  return keepPoint && !text.includes(".") ? text.replace(/(?=e|$)/, ".") : text;
}

const hexDigits = new Uint8Array(16);

/** `toString(16)` leaves compiled code for V8's runtime, which takes many times longer. */
function hexadecimal(value: number): string {
  let start = hexDigits.length;
  do {
    const rest = Math.floor(value / 16);
    hexDigits[--start] = "0123456789abcdef".charCodeAt(value - rest * 16);
    value = rest;
  } while (value > 0);
  return stringOfUnits(hexDigits, start, hexDigits.length);
}

function formatNumber(value: Value, directive: Directive): string {
  if (!isNumber(value)) mismatch();
  if (typeof value === "number" && directive.isBare) {
    if (directive.conversion === "d") return String(value);
    if (directive.conversion === "x" && value >= 0) return hexadecimal(value);
  }
  const { flags, width, conversion, precision } = directive;
  const real = arg.real.check(value), floating = "efg".includes(conversion);
  const negative = floating && value instanceof Float ? hasSignBit(real) : real <= -1;
  const sign = negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (!Number.isFinite(real) && (floating || (value instanceof Float && "di".includes(conversion)))) {
    return sign +
      (Number.isNaN(real) ? "nan" : "inf").padStart(floating ? 0 : (precision ?? 0) + 1 - sign.length, "0");
  }
  const [prefix, digits] = floating ? ["", floatDigits(value, directive)] : integerDigits(value, directive);
  const zeroPadded = flags.includes("0") && !flags.includes("-") && (floating || precision === null);
  return sign + prefix + (zeroPadded ? digits.padStart(width - sign.length - prefix.length, "0") : digits);
}

function convert(value: Value, directive: Directive): LispString {
  switch (directive.conversion) {
    case "s":
      return value instanceof LispString
        ? value
        : str(value instanceof Sym ? value.name : printForText(value, false));
    case "S":
      return str(printToText(value, true));
    case "c":
      return isFixnum(value) ? str(charToText(arg.character.check(value))) : mismatch();
  }
  if (!"dioxXefg".includes(directive.conversion)) error(`Invalid format operation %${directive.conversion}`);
  return new LispString(formatNumber(value, directive), false);
}

/** Cuts a text to its precision, counted in columns, and says how many more its width calls for. */
function fit(
  string: LispString,
  { width, precision, conversion }: Directive,
): [kept: LispString, padding: number] {
  const limit = precision !== null && "sSc".includes(conversion) ? precision : Infinity;
  if (width === 0 && limit === Infinity) return [string, 0];
  let columns = 0, end = 0;
  for (; end < string.length && limit > 0; end++) {
    const char = string.charAt(end),
      next = columns + (conversion === "c" && char < 0x80 ? 1 : charWidth(char));
    if (next > limit) break;
    columns = next;
  }
  const kept = end < string.length ? string.sliceText(0, end) : string;
  return [kept, checkSize(Math.max(width - columns, 0), MAX_STRING_LENGTH)];
}

/** Literal text up to the next directive, and that directive. */
const PIECE = /([^%]*)(?:%(?:(\d+)\$)?([-+ #0]*)(\d*)(?:\.(\d*))?([^]?))?/uy;

interface Piece {
  readonly literal: LispString;
  readonly directive: Directive | null;
}

function parse(text: string, multibyte: boolean): Piece[] {
  const pieces: Piece[] = [];
  for (PIECE.lastIndex = 0; PIECE.lastIndex < text.length;) {
    const [whole, plain = "", field, flags = "", width, precision, conversion] = PIECE.exec(text)!;
    const directive = conversion === undefined ? null : {
      flags,
      width: Number(width),
      precision: precision === undefined ? null : checkSize(Number(precision), MAX_STRING_LENGTH),
      conversion,
      isBare: flags === "" && precision === undefined,
      field: field === undefined ? null : Number(field),
      length: whole.length - plain.length,
    };
    pieces.push({ literal: new LispString(plain, multibyte), directive });
  }
  return pieces;
}

const CACHED_FORMATS = 256, LONGEST_CACHED = 1000;
/** Parsed formats by their text: the unibyte ones, and the multibyte ones. */
const parsed = [new Map<string, Piece[]>(), new Map<string, Piece[]>()] as const;

function piecesOf(text: string, multibyte: boolean): Piece[] {
  if (text.length > LONGEST_CACHED) return parse(text, multibyte);
  const cache = parsed[multibyte ? 1 : 0];
  let pieces = cache.get(text);
  if (pieces === undefined) {
    if (cache.size === CACHED_FORMATS) cache.clear();
    cache.set(text, pieces = parse(text, multibyte));
  }
  return pieces;
}

function restyled(literal: LispString): LispString {
  const styled = styleQuotes(literal.multibyteText);
  return styled === literal.multibyteText
    ? literal
    : new LispString(styled, literal.multibyte || /[‘’]/.test(styled));
}

const PERCENT = new LispString("%", false), EMPTY_MULTIBYTE = new LispString("", true);

const WIDEST_PLAIN = 1000, NOT_ONE_COLUMN = /[^ -~]/;

/** The text of a number, a symbol or a string without properties, before it is padded; null for anything else. */
function plainField(value: Value | undefined, directive: Directive): string | null {
  const { conversion } = directive;
  if (conversion !== "s") {
    const isNumeric = conversion === "d" || conversion === "x" || conversion === "f";
    return isNumeric && value !== undefined && directive.width <= WIDEST_PLAIN
      ? formatNumber(value, directive)
      : null;
  }
  if (directive.precision !== null) return null;
  if (typeof value === "number") return String(value);
  if (value instanceof Sym) return isAscii(value.name) ? value.name : null;
  return value instanceof LispString && value.properties === null && (value.multibyte || isAscii(value.text))
    ? value.text
    : null;
}

/** The common case, without the objects that properties need; null for any other. */
function formatPlainly(pieces: Piece[], args: Value[], multibyte: boolean): LispString | null {
  let text = "", plain = true;
  for (let index = 0; index < pieces.length; index++) {
    const { literal, directive } = pieces[index]!;
    text += literal.text;
    plain &&= literal.isPlain;
    if (directive === null) break;
    const value = args[index + 1];
    if (directive.field !== null || asCharacters.isSet) return null;
    const field = plainField(value, directive), { width } = directive;
    if (field === null || (width > 0 && (width > WIDEST_PLAIN || NOT_ONE_COLUMN.test(field)))) return null;
    text += width === 0 ? field : directive.flags.includes("-") ? field.padEnd(width) : field.padStart(width);
    plain &&= !(value instanceof LispString) || value.isPlain;
  }
  // Reading a character joins the pieces, which then need not outlive the call.
  if (text.length < 256) text.charCodeAt(0);
  return new LispString(text, multibyte, plain);
}

function isMultibyte(value: Value): boolean {
  return value instanceof LispString && value.multibyte;
}

/** `args` are the format string and its arguments. */
export function formatString(args: Value[], curveQuotes = false): LispString {
  const format = arg.string.check(args[0]!), { text, multibyte, properties } = format;
  if (text === "%s" && properties === null && args[1] instanceof LispString) return args[1];
  const pieces = piecesOf(text, multibyte);
  const widens = args.some(isMultibyte), restyles = curveQuotes && /[`']/.test(text);
  if (properties !== null && !restyles && !text.includes("%")) return format;
  const ordinary = properties === null && (multibyte || isAscii(text)) && !restyles;
  return (ordinary ? formatPlainly(pieces, args, widens) : null) ??
    formatInFull(format, pieces, args, widens, restyles);
}

function formatInFull(
  format: LispString,
  pieces: Piece[],
  args: Value[],
  widens: boolean,
  restyles: boolean,
): LispString {
  const parts = widens ? [EMPTY_MULTIBYTE] : [], fields: Field[] = [];
  const hasProperties = args.some((value) => value instanceof LispString && value.properties !== null);
  let index = 0, read = 0, written = 0;
  for (const { literal, directive } of pieces) {
    if (literal.length > 0) parts.push(restyles ? restyled(literal) : literal);
    if (directive === null) break;
    if (directive.conversion === "") error("Format string ends in middle of format specifier");
    const isPercent = directive.conversion === "%";
    index = (directive.field ?? index + 1) - (isPercent ? 1 : 0);
    if (!isPercent && index >= args.length) error("Not enough arguments for format string");
    const whole = isPercent ? PERCENT : convert(args[index]!, directive);
    const [kept, padding] = isPercent ? [whole, 0] : fit(whole, directive);
    const indent = directive.flags.includes("-") ? 0 : padding;
    if (indent > 0) parts.push(spaces(indent));
    parts.push(kept.properties === null ? kept : kept.sliceText(0, kept.length));
    if (padding > indent) parts.push(spaces(padding));
    if (!hasProperties) continue;
    const from = read + literal.length, start = written + literal.length;
    read = from + directive.length;
    written = start + kept.length + padding;
    fields.push({ from, to: read, start, end: written, indent, argument: whole });
  }
  const result = concatStrings(parts);
  if (hasProperties) addFormatProperties(result, format, fields);
  return result;
}

function spaces(count: number): LispString {
  return new LispString(" ".repeat(count), false);
}
