/** Between time values and the dates and clock readings of a zone. */
import { defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, Cons, isInteger, isSymbol, list, t, type Value } from "../../runtime/values.ts";
import { type CivilDate, dateOfDay, dayOfDate, SECONDS_PER_DAY, weekdayOfDay } from "../../text/calendar.ts";
import {
  ticksAt,
  type Time,
  timeArg,
  toPair,
  toTime,
  unrepresentableTime,
  wholeTimestamp,
} from "./values.ts";
import { momentOfClock, type Period, type Zone, zoneArg } from "./zones.ts";

/** A moment as the calendar and the clocks of a zone show it. */
export interface LocalTime extends CivilDate {
  readonly time: Time;
  readonly period: Period;
  /** Days since 1970-01-01. */
  readonly days: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

const FIELD_LIMIT = 2 ** 31;

export function localTime(time: Time, zone: Zone): LocalTime {
  const seconds = ticksAt(time, 1n);
  if (Math.abs(Number(seconds)) > FIELD_LIMIT * 365.2425 * SECONDS_PER_DAY) unrepresentableTime();
  const period = zone(Number(seconds)), clock = { ticks: seconds + BigInt(period.offset), hz: 86400n };
  const wholeDays = ticksAt(clock, 1n), sinceMidnight = Number(clock.ticks - wholeDays * clock.hz);
  const days = Number(wholeDays), { year, month, day } = dateOfDay(days);
  const hour = Math.floor(sinceMidnight / 3600), minute = Math.floor(sinceMidnight / 60) % 60;
  return { time, period, days, year, month, day, hour, minute, second: sinceMidnight % 60 };
}

defun(
  "decode-time",
  [timeArg, zoneArg, arg.option],
  "Return TIME in ZONE as (SEC MINUTE HOUR DAY MONTH YEAR DOW DST UTCOFF); FORM t keeps fractions.",
  (time, zone, form) => {
    const { second, minute, hour, day, month, year, days, period } = localTime(time, zone),
      { ticks, hz } = time;
    const exact = form === t && hz !== 1n;
    const seconds = exact ? toPair({ ticks: ticks + (BigInt(second) - ticksAt(time, 1n)) * hz, hz }) : second;
    return list(
      seconds,
      minute,
      hour,
      day,
      month,
      year,
      weekdayOfDay(days),
      bool(period.daylight),
      period.offset,
    );
  },
);

function toField(value: Value): number {
  const field = arg.fixnum.check(value);
  return Math.abs(field) < FIELD_LIMIT ? field : unrepresentableTime();
}

/** The six or nine elements of a decoded time. */
function decodedFields(decoded: Value): Value[] {
  const fields: Value[] = [];
  for (let tail = decoded; fields.length < 9 && (fields.length !== 6 || tail !== null);) {
    const { car, cdr }: Cons = arg.cons.check(tail);
    fields.push(car);
    tail = cdr;
  }
  return fields;
}

function encode(fields: readonly Value[], daylight: boolean | null, zone: Value): Value {
  const exact = toTime(fields[0]!), second = ticksAt(exact, 1n);
  toField(Number(second));
  const [minute = 0, hour = 0, day = 0, month = 0, year = 0] = fields.slice(1, 6).map(toField);
  const clock = BigInt(dayOfDate(year, month, day)) * 86400n + BigInt(hour * 3600 + minute * 60);
  const shift = momentOfClock(Number(clock), zoneArg.check(zone), daylight) - Number(clock);
  const start = clock + BigInt(shift), { ticks, hz } = exact;
  return hz === 1n ? wholeTimestamp(start + second) : toPair({ ticks: start * hz + ticks, hz });
}

defun(
  "encode-time",
  [arg.any, arg.rest],
  "Return the timestamp of the decoded TIME, whose fields may instead be separate ARGUMENTS.",
  (time, args) => {
    if (args.length >= 5) return encode([time, ...args], null, args.length > 5 ? args.at(-1)! : null);
    if (args.length > 0) signal("wrong-number-of-arguments", intern("encode-time"), args.length + 1);
    const fields = decodedFields(time),
      daylight = fields[7] === undefined ? -1 : fields[7],
      zone = fields[8] ?? null;
    const isFixed = zone === t || isInteger(zone) || zone instanceof Cons;
    return encode(fields, isSymbol(daylight) && !isFixed ? daylight !== null : null, zone);
  },
);

defun("current-time-zone", [timeArg, zoneArg], "Return (OFFSET NAME) for ZONE at TIME.", (time, zone) => {
  const { offset, name } = zone(Number(ticksAt(time, 1n)));
  return list(offset, str(name));
});
