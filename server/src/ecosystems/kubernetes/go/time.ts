// Durations and times as Go reads them. Both are counted in nanoseconds, times from 1970.

export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;

const UNITS: Readonly<Record<string, bigint>> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ms: MILLISECOND,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
};

/** `time.ParseDuration`, as in `1h30m`. */
export function parseDuration(text: string): bigint | undefined {
  const unsigned = text.replace(/^[+-]/, '');
  if (unsigned === '0') return 0n;
  let [total, end] = [0n, 0];
  for (const [part, whole = '', fraction = '', unit = ''] of unsigned.matchAll(
    /(\d*)(?:\.(\d*))?(ns|[uµμm]s|[smh])/gy,
  )) {
    if (!whole && !fraction) return undefined;
    total += (BigInt(whole + fraction) * UNITS[unit]!) / 10n ** BigInt(fraction.length);
    end += part.length;
  }
  if (text.startsWith('-')) total = -total;
  return end && end === unsigned.length && BigInt.asIntN(64, total) === total ? total : undefined;
}

const SPELT_UNITS: readonly (readonly [RegExp, bigint])[] = [
  [/^(ns$|nano)/, 1n],
  [/^([uµ]s$|micro)/, 1000n],
  [/^(ms$|milli)/, MILLISECOND],
  [/^(s$|sec)/, SECOND],
  [/^(m$|min)/, MINUTE],
  [/^(hr?$|hour)/, HOUR],
  [/^(d$|day)/, 24n * HOUR],
  [/^(wk?$|week)/, 7n * 24n * HOUR],
];

/** The format `duration`: Go's, or any text with a number and a unit in it, such as `2 days`. */
export function parseLooseDuration(text: string): bigint | undefined {
  const exact = parseDuration(text);
  if (exact !== undefined) return exact;
  let total: bigint | undefined;
  for (const [, count = '', unit = ''] of text.matchAll(/(?<!\d)(\d+)\s*([A-Za-zµ]+)/g)) {
    const size = SPELT_UNITS.find(([spelling]) => spelling.test(unit.toLowerCase()))?.[1];
    if (size) total = (total ?? 0n) + BigInt(count) * size;
  }
  return total;
}

/** Midnight UTC of a date such as `2024-12-31`. */
export function parseDate(text: string): bigint | undefined {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  // JavaScript lets 30 February run over into March.
  return Number.isNaN(time) || !new Date(time).toISOString().startsWith(text) ? undefined : BigInt(time) * MILLISECOND;
}

const TIMESTAMP =
  /^(.{10})T([01]?\d|2[0-3]):([0-5]\d):([0-5]\d)(?:[.,](\d+))?(?:Z|([+-])([01]\d|2[0-4]):([0-5]\d|60))$/;

/** `time.Parse` with the layout of RFC 3339. */
export function parseTimestamp(text: string): bigint | undefined {
  const [, day = '', hours = '', minutes = '', seconds = '', fraction = '', sign, zoneHours = '', zoneMinutes = ''] =
    TIMESTAMP.exec(text) ?? [];
  const midnight = parseDate(day);
  if (midnight === undefined) return undefined;
  const offset = (BigInt(zoneHours) * HOUR + BigInt(zoneMinutes) * MINUTE) * (sign === '-' ? -1n : 1n);
  const nanoseconds = BigInt(fraction.padEnd(9, '0').slice(0, 9));
  return midnight + BigInt(hours) * HOUR + BigInt(minutes) * MINUTE + BigInt(seconds) * SECOND + nanoseconds - offset;
}
