/** Time zones: fixed offsets, POSIX rules such as "EST5EDT,M3.2.0,M11.1.0", and names such as "Europe/Paris". */
import { readZoneFile } from "../../host/clock.ts";
import { environmentVariable } from "../../host/environment.ts";
import { defun } from "../../runtime/define.ts";
import { arg, defaulted } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, t, type Value } from "../../runtime/values.ts";
import { dateOfDay, dayOfDate, floorMod, SECONDS_PER_DAY, weekdayOfDay } from "../../text/calendar.ts";

/** How clocks are set for a stretch of time. */
export interface Period {
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly daylight: boolean;
  readonly name: string;
}

/** Gives the period in force at some seconds after the epoch. */
export type Zone = (seconds: number) => Period;

function fixedZone(offset: number, name: string): Zone {
  const period = { offset, daylight: false, name };
  return () => period;
}

const NAME = "([A-Za-z]{3,}|<[A-Za-z\\d+-]{3,}>)", CLOCK = "([+-]?\\d+(?::\\d+){0,2})";
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?`;
const POSIX_RULE = `^${NAME}(?:${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?)?`;

function clockSeconds(clock: string, maxHours: number): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(":").map((part) => Math.abs(Number(part)));
  const size = Math.min(hours, maxHours) * 3600 + Math.min(minutes, 59) * 60 + Math.min(seconds, 59);
  return clock.startsWith("-") ? -size : size;
}

/** The day of a year that a rule names: "M3.2.0" (month, week, weekday), "J60" (no leap days) or "59". */
function dayOfChange(rule: string, year: number): number {
  const [number = 0, week = 0, weekday = 0] = rule.match(/\d+/g)!.map(Number);
  if (rule.startsWith("J")) return number < 60 ? dayOfDate(year, 1, number) : dayOfDate(year, 3, number - 59);
  if (!rule.startsWith("M")) return dayOfDate(year, 1, number + 1);
  const first = dayOfDate(year, number, 1);
  const day = first + floorMod(weekday - weekdayOfDay(first), 7) + 7 * (week - 1);
  return day < dayOfDate(year, number + 1, 1) ? day : day - 7;
}

/** A rule that makes no sense is Universal Time, as in the C library. */
function posixZone(rule: string): Zone {
  const [, name = "", west = "0", summerName, summerWest, ...changes] = new RegExp(POSIX_RULE).exec(rule) ??
    [];
  const bare = (name: string): string => name.replace(/[<>]/g, "");
  const standard = { offset: 0 - clockSeconds(west, 24), daylight: false, name: bare(name) };
  if (summerName === undefined) return () => standard;
  const offset = summerWest === undefined ? standard.offset + 3600 : 0 - clockSeconds(summerWest, 24);
  const summer = { offset, daylight: true, name: bare(summerName) };
  const [startDay = "M3.2.0", startClock = "2", endDay = "M11.1.0", endClock = "2"] = changes;
  return (seconds) => {
    const { year } = dateOfDay(Math.floor(seconds / SECONDS_PER_DAY));
    const moment = (day: string, clock: string, before: Period): number =>
      dayOfChange(day, year) * SECONDS_PER_DAY + clockSeconds(clock, Infinity) - before.offset;
    const start = moment(startDay, startClock, standard), end = moment(endDay, endClock, summer);
    const inSummer = start > end ? seconds >= start || seconds < end : seconds >= start && seconds < end;
    return inSummer ? summer : standard;
  };
}

const TZIF_HEADER = 44;

/** Reads the 64-bit part of a TZif file (RFC 8536). */
function compiledZone(bytes: Uint8Array | null): Zone | null {
  if (bytes === null) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = (from: number, to: number): string => String.fromCharCode(...bytes.subarray(from, to));
  if (!/^TZif[2-9]/.test(text(0, 5))) return null;
  const layout = (header: number, timeSize: number) => {
    const count = (field: number): number => view.getUint32(header + 20 + 4 * field);
    const times = header + TZIF_HEADER, kinds = times + count(3) * timeSize, types = kinds + count(3);
    const names = types + count(4) * 6;
    return {
      times,
      kinds,
      types,
      names,
      end: names + count(5) + count(2) * (timeSize + 4) + count(1) + count(0),
    };
  };
  const { times, kinds, types, names, end } = layout(layout(0, 4).end, 8);
  const periods = Array.from({ length: (names - types) / 6 }, (_, index): Period => {
    const type = types + 6 * index, name = names + bytes[type + 5]!;
    return {
      offset: view.getInt32(type),
      daylight: bytes[type + 4] !== 0,
      name: text(name, bytes.indexOf(0, name)),
    };
  });
  const changes = Array.from(
    { length: types - kinds },
    (_, index) => Number(view.getBigInt64(times + 8 * index)),
  );
  const rule = text(end, bytes.length).trim(), future = rule === "" ? null : posixZone(rule);
  return (seconds) => {
    const last = changes.findLastIndex((change) => change <= seconds);
    if (last < 0) return periods[0]!;
    return last === changes.length - 1 && future !== null ? future(seconds) : periods[bytes[kinds + last]!]!;
  };
}

/** A name such as "+01" or "-0330". */
function numericName(offset: number): string {
  const size = Math.abs(offset), parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  while (parts.length > 1 && parts.at(-1) === 0) parts.pop();
  return (offset < 0 ? "-" : "+") + parts.map((part) => String(part).padStart(2, "0")).join("");
}

/** V8's own data, for a system without zone files. It knows the offsets, but few abbreviations. */
function builtInZone(timeZone: string | undefined): Zone | null {
  const formatter = (timeZoneName: "short" | "longOffset"): (seconds: number) => string => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName });
    return (seconds) => format.format(Math.max(-8e15, Math.min(seconds * 1000, 8e15))).split(" ").at(-1)!;
  };
  if (timeZone !== undefined && !/^[A-Z]\w+\/[\w/+-]+$/.test(timeZone)) return null;
  try {
    const short = formatter("short"), long = formatter("longOffset");
    const offsetAt = (seconds: number): number => clockSeconds(long(seconds).slice(3) || "0", 24);
    return (seconds) => {
      const offset = offsetAt(seconds), name = short(seconds);
      const { year } = dateOfDay(Math.floor(seconds / SECONDS_PER_DAY));
      const daylight = [1, 7].some((month) => offsetAt(dayOfDate(year, month, 1) * SECONDS_PER_DAY) < offset);
      return { offset, daylight, name: /\d/.test(name) ? numericName(offset) : name };
    };
  } catch (unknownZone) {
    if (unknownZone instanceof RangeError) return null;
    throw unknownZone;
  }
}

const namedZones = new Map<string | null, Zone>();

/** The zone for a value of TZ; null stands for the system's setting. */
function namedZone(setting: string | null): Zone {
  let zone = namedZones.get(setting);
  if (zone === undefined) {
    const name = setting === null ? null : setting.replace(/^:?(?:\/usr\/share\/zoneinfo\/)?/, "") || "UTC";
    zone = compiledZone(readZoneFile(name)) ?? builtInZone(name ?? undefined) ?? posixZone(name ?? "UTC");
    namedZones.set(setting, zone);
  }
  return zone;
}

const universal = fixedZone(0, "GMT");
let local: Zone | null = null;

function toZone(value: Value): Zone {
  if (value === null) return local ??= namedZone(environmentVariable("TZ") ?? null);
  if (value === t || value === 0) return universal;
  if (value === intern("wall")) return namedZone(null);
  if (value instanceof LispString) return namedZone(value.text);
  const named = value instanceof Cons && value.cdr instanceof Cons, offset = named ? value.car : value;
  if (typeof offset !== "number") error("Invalid time zone specification", value);
  const name = named ? arg.text.check((value.cdr as Cons).car) : numericName(offset), size = Math.abs(offset);
  if (!/^[A-Za-z\d+-]{3,}$/.test(name)) return fixedZone(0, "");
  return fixedZone(Math.sign(offset) * (Math.min(Math.floor(size / 3600), 24) * 3600 + size % 3600), name);
}

export const zoneArg = defaulted(toZone);

/** The moment at which a zone's clocks show `clock`. `daylight` says which period is meant, if that is known. */
export function momentOfClock(clock: number, zone: Zone, daylight: boolean | null): number {
  const before = zone(clock - SECONDS_PER_DAY), after = zone(clock + SECONDS_PER_DAY);
  const fitting = [before, after].filter(({ offset }) => zone(clock - offset).offset === offset);
  const period = fitting.find((period) => period.daylight === daylight) ?? fitting[0] ?? before;
  if (daylight === null || period.daylight === daylight) return clock - period.offset;
  for (let weeks = 1; weeks <= 60; weeks++) {
    const nearby = [-weeks, weeks].map((distance) => zone(clock + distance * 7 * SECONDS_PER_DAY));
    const wanted = nearby.find((period) => period.daylight === daylight);
    if (wanted !== undefined) return clock - wanted.offset;
  }
  return clock - period.offset - (daylight ? 3600 : -3600);
}

defun(
  "set-time-zone-rule",
  [arg.any],
  "Make TZ the zone of local time; nil is the system's.",
  (tz) => void (local = toZone(tz ?? intern("wall"))),
);
