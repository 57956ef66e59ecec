/** Time values in their several forms, their arithmetic, and the clocks. */
import { currentMicroseconds, processorMicroseconds, sleep, startMicroseconds } from "../../host/clock.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { arg, defaulted } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Float, isInteger, list, normalizeInteger, t, type Value } from "../../runtime/values.ts";

/** An exact number of seconds: `ticks / hz`. */
export interface Time {
  readonly ticks: bigint;
  readonly hz: bigint;
}

const MILLION = 1_000_000n, BILLION = 1000n * MILLION, TRILLION = MILLION * MILLION;

const prefersLists = defvar("current-time-list", t, "Non-nil makes timestamps lists, not (TICKS . HZ).", {
  check: "boolean",
});

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend < 0n && quotient * divisor !== dividend ? quotient - 1n : quotient;
}

function invalidTime(): never {
  error("Invalid time specification");
}

export function unrepresentableTime(): never {
  error("Specified time is not representable");
}

function fromMicroseconds(microseconds: number): Time {
  return { ticks: BigInt(microseconds) * 1000n, hz: BILLION };
}

/** The frequency is that of the float's last bit. */
function fromDouble(seconds: number): Time {
  if (Number.isNaN(seconds)) invalidTime();
  if (!Number.isFinite(seconds)) unrepresentableTime();
  let scale = 0;
  for (; seconds !== 0 && Math.abs(seconds) < 2 ** 52 && scale < 1074; scale++) seconds *= 2;
  return { ticks: BigInt(seconds), hz: 1n << BigInt(scale) };
}

/** (HIGH LOW MICRO PICO), of which the last two may be missing. */
function fromList(high: Value, { car: low, cdr: rest }: Cons): Time {
  if (!isInteger(high) || !isInteger(low)) invalidTime();
  const fractions = rest instanceof Cons ? [rest.car] : rest === null ? [] : [rest];
  if (rest instanceof Cons && rest.cdr instanceof Cons) fractions.push(rest.cdr.car);
  let ticks = (BigInt(high) << 16n) + BigInt(low), hz = 1n;
  for (const fraction of fractions) {
    ticks = ticks * MILLION + (isInteger(fraction) ? BigInt(fraction) : invalidTime());
    hz *= MILLION;
  }
  return { ticks, hz };
}

export function toTime(value: Value): Time {
  if (value === null) return fromMicroseconds(currentMicroseconds());
  if (isInteger(value)) return { ticks: BigInt(value), hz: 1n };
  if (value instanceof Float) return fromDouble(value.value);
  if (!(value instanceof Cons)) invalidTime();
  const { car, cdr } = value;
  if (cdr instanceof Cons) return fromList(car, cdr);
  return isInteger(car) && isInteger(cdr) && cdr > 0
    ? { ticks: BigInt(car), hz: BigInt(cdr) }
    : invalidTime();
}

export const timeArg = defaulted(toTime);

export function ticksAt({ ticks, hz }: Time, frequency: bigint): bigint {
  return floorDivide(ticks * frequency, hz);
}

export function toPair({ ticks, hz }: Time): Cons {
  return new Cons(normalizeInteger(ticks), normalizeInteger(hz));
}

function toList(time: Time): Value {
  const seconds = ticksAt(time, 1n), fraction = Number(ticksAt(time, TRILLION) - seconds * TRILLION);
  const high = normalizeInteger(seconds >> 16n);
  return list(high, Number(seconds & 0xffffn), Math.floor(fraction / 1e6), fraction % 1e6);
}

export function toTimestamp(time: Time): Value {
  return prefersLists.isSet ? toList(time) : toPair(time);
}

/** The timestamp of a whole number of seconds. */
export function wholeTimestamp(seconds: bigint): Value {
  if (!prefersLists.isSet) return normalizeInteger(seconds);
  return list(normalizeInteger(seconds >> 16n), Number(seconds & 0xffffn));
}

function toSeconds({ ticks, hz }: Time): number {
  if (Number.isSafeInteger(Number(ticks)) && Number.isSafeInteger(Number(hz))) {
    return Number(ticks) / Number(hz);
  }
  // A quotient with spare bits, the last of which records any remainder, rounds as the exact one does.
  const size = ticks < 0n ? -ticks : ticks,
    shift = Math.max(0, 66 + hz.toString(2).length - size.toString(2).length);
  const scaled = size << BigInt(shift), quotient = scaled / hz | (scaled % hz === 0n ? 0n : 1n);
  return Number(ticks < 0n ? -quotient : quotient) * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Times of different frequencies add up in lowest terms, but no coarser than the coarser of the two. */
function sum(a: Time, b: Time, sign: bigint): Time {
  if (a.hz === b.hz) return { ticks: a.ticks + sign * b.ticks, hz: a.hz };
  const ticks = a.ticks * b.hz + sign * b.ticks * a.hz, divisor = greatestCommonDivisor(ticks, a.hz * b.hz);
  const hz = a.hz * b.hz / divisor, scale = ((a.hz < b.hz ? a.hz : b.hz) + hz - 1n) / hz;
  return { ticks: ticks / divisor * scale, hz: hz * scale };
}

function isPair(value: Value): boolean {
  return value instanceof Cons && !(value.cdr instanceof Cons);
}

function combine(a: Value, b: Value, sign: bigint): Value {
  const time = sum(toTime(a), toTime(b), sign);
  if (time.hz === 1n) return normalizeInteger(time.ticks);
  return isPair(a) || isPair(b) || TRILLION % time.hz !== 0n ? toPair(time) : toTimestamp(time);
}

function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  const first = toTime(a), second = toTime(b);
  return Number(first.ticks * second.hz - second.ticks * first.hz);
}

const { any, option } = arg;

defun("time-add", [any, any], "Return the sum of the time values A and B.", (a, b) => combine(a, b, 1n));
defun(
  "time-subtract",
  [any, any],
  "Return the time value A less the time value B.",
  (a, b) => a === b ? toTimestamp(fromMicroseconds(0)) : combine(a, b, -1n),
);
defun("time-less-p", [any, any], "Return t if the time A is before the time B.", (a, b) => compare(a, b) < 0);
defun(
  "time-equal-p",
  [any, any],
  "Return t if A and B are the same time; nil equals only itself.",
  (a, b) => (a === null) === (b === null) && compare(a, b) === 0,
);
defun(
  "time-convert",
  [any, option],
  "Return TIME in FORM: `list', `integer', t for (TICKS . HZ), or a frequency.",
  (time, form) => {
    const exact = toTime(time);
    if (form === null) return toTimestamp(exact);
    if (form === t) return toPair(exact);
    if (form === intern("list")) return toList(exact);
    if (form === intern("integer")) return normalizeInteger(ticksAt(exact, 1n));
    if (!isInteger(form) || form <= 0) error("Invalid time frequency", form);
    return new Cons(normalizeInteger(ticksAt(exact, BigInt(form))), form);
  },
);
defun("float-time", [option], "Return TIME, or the present, as a float of seconds.", (time) => {
  if (time instanceof Float) return time;
  return new Float(time === null ? currentMicroseconds() / 1e6 : toSeconds(toTime(time)));
});
defalias("time-to-seconds", "float-time");

defun("current-time", [], "Return the present time.", () => toTimestamp(toTime(null)));
defun(
  "current-cpu-time",
  [],
  "Return the processor time used so far, as (TICKS . HZ).",
  () => new Cons(processorMicroseconds(), 1e6),
);
defun(
  "get-internal-run-time",
  [],
  "Return the processor time used so far, as a timestamp.",
  () => toTimestamp(fromMicroseconds(processorMicroseconds())),
);
defvar("before-init-time", toList(fromMicroseconds(startMicroseconds())), "When this process started.");
defvar("after-init-time", toList(toTime(null)), "When this process was ready to run Lisp.");

defun(
  "elbatch--sleep",
  [arg.real],
  "Do nothing at all for SECONDS.",
  (seconds) => seconds > 0 ? sleep(seconds * 1000) : null,
);
