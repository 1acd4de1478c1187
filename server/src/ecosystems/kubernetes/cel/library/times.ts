// Durations and timestamps, both in nanoseconds.
import { HOUR, MILLISECOND, MINUTE, parseDuration, parseTimestamp, SECOND } from '../../go/time.js';
import { Boxed, CelError, int, orError, Undecidable } from '../values.js';
import type { Overloads } from './overloads.js';

type CelTime = Boxed<bigint>;

const [YEAR_1, YEAR_10000] = [-62_135_596_800n * SECOND, 253_402_300_800n * SECOND];
const DAY_IN_MILLISECONDS = 86_400_000;

export const duration = (value: bigint): CelTime => new Boxed('duration', int(value));

export function timestamp(value: bigint): CelTime {
  if (value < YEAR_1 || value >= YEAR_10000) throw new CelError('timestamp overflow');
  return new Boxed('timestamp', value);
}

/** Rounds down, also before 1970. */
const wholeUnits = (value: bigint, unit: bigint) => (value - (((value % unit) + unit) % unit)) / unit;

export const durationText = ({ value }: CelTime): string => `${Number(value) / 1e9}s`;

export function timestampText({ value }: CelTime): string {
  const seconds = wholeUnits(value, SECOND);
  const fraction = `.${String(value - seconds * SECOND).padStart(9, '0')}`.replace(/\.?0*$/, '');
  return `${new Date(Number(seconds) * 1000).toISOString().slice(0, 19)}${fraction}Z`;
}

/** In minutes, for a zone such as `+01:00` or `Europe/Paris`. */
function zoneOffset(zone: string, time: number): number {
  try {
    const written = zone.includes(':')
      ? zone
      : new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }).format(time);
    const [, sign, hours = 0, minutes = 0] = /(-?)(\d+):(\d+)$/.exec(written) ?? [];
    return (Number(hours) * 60 + Number(minutes)) * (sign ? -1 : 1);
  } catch {
    throw new Undecidable();
  }
}

const CALENDAR_FIELDS: Readonly<Record<string, (date: Date) => number>> = {
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDayOfMonth: (date) => date.getUTCDate() - 1,
  getDayOfWeek: (date) => date.getUTCDay(),
  getDayOfYear: (date) => (date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_IN_MILLISECONDS,
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
  getMilliseconds: (date) => date.getUTCMilliseconds(),
};

const calendarOverloads = Object.entries(CALENDAR_FIELDS).flatMap(([name, read]) => {
  const inZone = ({ value }: CelTime, zone: string) => {
    const time = Number(wholeUnits(value, MILLISECOND));
    return BigInt(read(new Date(time + zoneOffset(zone, time) * 60_000)));
  };
  return [
    [`.${name}(timestamp)`, (time: CelTime) => inZone(time, '00:00')],
    [`.${name}(timestamp, string)`, inZone],
  ] as const;
});

export const TIMES: Overloads = {
  ...Object.fromEntries(calendarOverloads),
  'duration(string)': (text: string) =>
    duration(orError(parseDuration(text), `${JSON.stringify(text)} is not a duration such as 1h30m`)),
  'timestamp(string)': (text: string) =>
    timestamp(orError(parseTimestamp(text), `${JSON.stringify(text)} is not a time such as 2024-12-31T23:59:00Z`)),
  'timestamp(int)': (seconds: bigint) => timestamp(seconds * SECOND),
  'int(timestamp)': ({ value }: CelTime) => wholeUnits(value, SECOND),
  'int(duration)': ({ value }: CelTime) => value,
  'string(duration)': durationText,
  'string(timestamp)': timestampText,
  '+(duration, duration)': (a: CelTime, b: CelTime) => duration(a.value + b.value),
  '-(duration, duration)': (a: CelTime, b: CelTime) => duration(a.value - b.value),
  '+(timestamp, duration)': (a: CelTime, b: CelTime) => timestamp(a.value + b.value),
  '+(duration, timestamp)': (a: CelTime, b: CelTime) => timestamp(a.value + b.value),
  '-(timestamp, duration)': (a: CelTime, b: CelTime) => timestamp(a.value - b.value),
  '-(timestamp, timestamp)': (a: CelTime, b: CelTime) => duration(a.value - b.value),
  '.getHours(duration)': ({ value }: CelTime) => value / HOUR,
  '.getMinutes(duration)': ({ value }: CelTime) => value / MINUTE,
  '.getSeconds(duration)': ({ value }: CelTime) => value / SECOND,
  '.getMilliseconds(duration)': ({ value }: CelTime) => value / MILLISECOND,
};
