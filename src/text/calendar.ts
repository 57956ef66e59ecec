/** The Gregorian calendar, extended without end in both directions. Days count from 1970-01-01. */

export const SECONDS_PER_DAY = 86400;
/** The calendar repeats every 400 years, which brings any date within the reach of `Date`. */
const CYCLE_YEARS = 400, CYCLE_DAYS = 146097, MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000;

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export function floorMod(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

/** A month or day out of range carries into its neighbours. */
export function dayOfDate(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 1) / 12) - 2000, cycles = Math.floor(years / CYCLE_YEARS);
  const first = Date.UTC(2000 + years - cycles * CYCLE_YEARS, floorMod(month - 1, 12));
  return first / MILLISECONDS_PER_DAY + cycles * CYCLE_DAYS + day - 1;
}

export function dateOfDay(day: number): CivilDate {
  const cycles = Math.floor(day / CYCLE_DAYS);
  const date = new Date((day - cycles * CYCLE_DAYS) * MILLISECONDS_PER_DAY);
  return {
    year: date.getUTCFullYear() + cycles * CYCLE_YEARS,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  };
}

/** Sunday is 0. */
export function weekdayOfDay(day: number): number {
  return floorMod(day + 4, 7);
}

/** An ISO 8601 week belongs to the year of its Thursday. */
export function isoWeekOfDay(day: number): { year: number; week: number } {
  const thursday = day - floorMod(day + 3, 7) + 3, { year } = dateOfDay(thursday);
  return { year, week: Math.floor((thursday - dayOfDate(year, 1, 1)) / 7) + 1 };
}
