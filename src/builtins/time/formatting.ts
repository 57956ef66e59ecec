/** Writing times as text, with the English names of the C locale. */
import { defun, defvar } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { checkSize, MAX_STRING_LENGTH } from "../../runtime/sequences.ts";
import { LispString } from "../../runtime/strings.ts";
import { dayOfDate, floorMod, isoWeekOfDay, weekdayOfDay } from "../../text/calendar.ts";
import { type LocalTime, localTime } from "./dates.ts";
import { ticksAt, timeArg } from "./values.ts";
import { zoneArg } from "./zones.ts";

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December"
  .split(" ");

/** What stands between a % and its letter. */
interface Style {
  readonly flags: string;
  /** The last of the flags `-_0+`, if any. */
  readonly pad: string;
  readonly width: number | null;
}

function padText(text: string, { flags, pad, width }: Style): string {
  const cased = flags.includes("^") ? text.toUpperCase() : text;
  return pad === "-" || width === null
    ? cased
    : cased.padStart(width, pad === "0" || pad === "+" ? "0" : " ");
}

function padDigits(
  sign: string,
  digits: string,
  size: number,
  { pad, width }: Style,
  fallback = "0",
): string {
  const fill = pad || fallback, length = width ?? size;
  if (fill === "-") return sign + digits;
  return fill === "_" ? (sign + digits).padStart(length) : sign + digits.padStart(length - sign.length, "0");
}

function padNumber(value: number, size: number, style: Style, fallback = "0"): string {
  return padDigits(value < 0 ? "-" : "", String(Math.abs(value)), size, style, fallback);
}

/** The + flag gives a sign to a year that takes more than its usual digits. */
function padYear(value: number, size: number, style: Style, negative = value < 0): string {
  const digits = String(Math.abs(value)), isLong = Math.max(digits.length, style.width ?? 0) > size;
  return padDigits(negative ? "-" : style.pad === "+" && isLong ? "+" : "", digits, size, style);
}

function padName(name: string, style: Style): string {
  return padText(style.flags.includes("#") ? name.toUpperCase() : name, style);
}

function formatFraction({ time }: LocalTime, { pad, width }: Style): string {
  const nanoseconds = ticksAt(time, 1_000_000_000n) - ticksAt(time, 1n) * 1_000_000_000n, size = width ?? 9;
  const digits = String(nanoseconds).padStart(9, "0").slice(0, size).replace(/(?<=.)0+$/, "");
  return pad === "-" ? digits : digits.padEnd(size, pad === "_" ? " " : "0");
}

function formatOffset({ period: { offset, name } }: LocalTime, colons: number, style: Style): string {
  const sign = offset < 0 || (offset === 0 && name.startsWith("-")) ? "-" : "+", size = Math.abs(offset);
  const hours = Math.floor(size / 3600), minutes = Math.floor(size / 60) % 60, seconds = size % 60;
  if (colons === 0) return padDigits(sign, String(hours * 100 + minutes), 5, style);
  const count = colons < 3 ? colons : seconds !== 0 ? 2 : Math.sign(minutes);
  const rest = [minutes, seconds].slice(0, count).map((part) => `:${String(part).padStart(2, "0")}`);
  return padDigits(sign, hours + rest.join(""), 3 + 3 * count, style);
}

/** Days since the first of January. */
function yearDay({ days, year }: LocalTime): number {
  return days - dayOfDate(year, 1, 1);
}

function weekNumber(at: LocalTime, firstWeekday: number): number {
  return Math.floor((yearDay(at) + 7 - weekdayOfDay(at.days - firstWeekday)) / 7);
}

type Writer = (at: LocalTime, style: Style, colons: number) => string;

const twoDigits = (read: (at: LocalTime) => number, fallback = "0"): Writer => (at, style) =>
  padNumber(read(at), 2, style, fallback);
const composite = (format: string): Writer => (at, style) => padText(formatTime(format, at), style);
const lowerWithHash = (text: string, style: Style): string =>
  style.flags.includes("#") ? padText(text, style).toLowerCase() : padText(text, style);
const shortMonth: Writer = (at, style) => padName(MONTHS[at.month - 1]!.slice(0, 3), style);

const WRITERS: Record<string, Writer> = {
  a: (at, style) => padName(WEEKDAYS[weekdayOfDay(at.days)]!.slice(0, 3), style),
  A: (at, style) => padName(WEEKDAYS[weekdayOfDay(at.days)]!, style),
  b: shortMonth,
  B: (at, style) => padName(MONTHS[at.month - 1]!, style),
  c: composite("%a %b %e %T %-Y"),
  C: ({ year }, style) => padYear(Math.trunc(year / 100), 2, style, year < 0),
  d: twoDigits((at) => at.day),
  D: (at, style) => padText(formatTime(`%m/%d/%${style.pad}y`, at), style),
  e: twoDigits((at) => at.day, "_"),
  F: (at, { flags, pad, width }) => {
    const yearStyle = pad === "" && width === null
      ? { flags, pad: "+", width: 4 }
      : { flags, pad, width: Math.max(0, (width ?? 0) - 6) };
    return padYear(at.year, 4, yearStyle) + formatTime("-%m-%d", at);
  },
  g: (at, style) => padYear(Math.abs(isoWeekOfDay(at.days).year) % 100, 2, style),
  G: (at, style) => padYear(isoWeekOfDay(at.days).year, 4, style),
  h: shortMonth,
  H: twoDigits((at) => at.hour),
  I: twoDigits((at) => at.hour % 12 || 12),
  j: (at, style) => padNumber(yearDay(at) + 1, 3, style),
  k: twoDigits((at) => at.hour, "_"),
  l: twoDigits((at) => at.hour % 12 || 12, "_"),
  m: twoDigits((at) => at.month),
  M: twoDigits((at) => at.minute),
  n: composite("\n"),
  N: formatFraction,
  p: (at, style) => lowerWithHash(at.hour < 12 ? "AM" : "PM", style),
  P: (at, style) => padText(at.hour < 12 ? "am" : "pm", style).toLowerCase(),
  q: (at, style) => padNumber(Math.ceil(at.month / 3), 1, style),
  r: composite("%I:%M:%S %p"),
  R: composite("%H:%M"),
  s: (at, style) => padNumber(Number(ticksAt(at.time, 1n)), 1, style),
  S: twoDigits((at) => at.second),
  t: composite("\t"),
  T: composite("%H:%M:%S"),
  u: (at, style) => padNumber(weekdayOfDay(at.days) || 7, 1, style),
  U: twoDigits((at) => weekNumber(at, 0)),
  V: twoDigits((at) => isoWeekOfDay(at.days).week),
  w: (at, style) => padNumber(weekdayOfDay(at.days), 1, style),
  W: twoDigits((at) => weekNumber(at, 1)),
  x: (at, style) =>
    padText(formatTime("%m/%d/", at) + String(floorMod(at.year, 100)).padStart(2, "0"), style),
  X: composite("%H:%M:%S"),
  y: (at, style) => padYear(Math.abs(at.year) % 100, 2, style),
  Y: (at, style) => padYear(at.year, 4, style),
  z: (at, style, colons) => formatOffset(at, colons, style),
  Z: (at, style) => lowerWithHash(at.period.name, style),
};

/** The letters that may follow each modifier, which changes nothing in this locale. */
const MODIFIABLE: Record<string, string> = {
  E: "cCnpPqrRstTuxXyYzZ",
  O: "bBCdegGhHIjklmMnNpPrRsStTuUVwWyzZ",
};
const DIRECTIVE = /%([-_0+^#]*)(\d*)([EO]?)(:{1,3}(?=z))?([^]?)/g;

type Piece = string | ((at: LocalTime) => string);

function compileDirective(
  [source, flags = "", digits, modifier, colons = "", letter = ""]: RegExpExecArray,
): Piece {
  if (source === "%%") return "%";
  const width = digits ? checkSize(Number(digits), MAX_STRING_LENGTH) : null;
  const style = { flags, pad: flags.replace(/[#^]/g, "").slice(-1), width }, write = WRITERS[letter];
  if (write === undefined || (modifier && !MODIFIABLE[modifier]!.includes(letter))) {
    return padText(source, style);
  }
  return (at) => write(at, style, colons.length);
}

const compiledFormats = new Map<string, Piece[]>();

function compileFormat(format: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const match of format.matchAll(DIRECTIVE)) {
    pieces.push(format.slice(end, match.index), compileDirective(match));
    end = match.index + match[0].length;
  }
  pieces.push(format.slice(end));
  if (compiledFormats.size > 200) compiledFormats.clear();
  compiledFormats.set(format, pieces);
  return pieces;
}

function formatTime(format: string, at: LocalTime): string {
  let text = "";
  for (const piece of compiledFormats.get(format) ?? compileFormat(format)) {
    text += typeof piece === "string" ? piece : piece(at);
  }
  return text;
}

defvar("system-time-locale", null, "Has no effect: the names of days and months are always English.");

defun(
  "format-time-string",
  [arg.text, timeArg, zoneArg],
  "Return FORMAT-STRING with its %-directives filled from TIME in ZONE, as strftime does.",
  (formatString, time, zone) => new LispString(formatTime(formatString, localTime(time, zone)), true),
);
defun(
  "current-time-string",
  [timeArg, zoneArg],
  'Return TIME in ZONE in the form "Thu Jan  1 00:00:00 1970".',
  (time, zone) => formatTime("%c", localTime(time, zone)),
);
