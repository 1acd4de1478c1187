// The five-field cron schedules that Go's robfig/cron reads.

interface CronField {
  readonly label: string;
  readonly least: number;
  readonly most: number;
  /** The names of its values, from the least. */
  readonly names?: readonly string[];
}

const FIELDS: readonly CronField[] = [
  { label: 'minute', least: 0, most: 59 },
  { label: 'hour', least: 0, most: 23 },
  { label: 'day of the month', least: 1, most: 31 },
  { label: 'month', least: 1, most: 12, names: 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ') },
  { label: 'day of the week', least: 0, most: 6, names: 'sun mon tue wed thu fri sat'.split(' ') },
];

/** A sentence on what is wrong with a schedule, or undefined where nothing is. */
export function cronMistake(schedule: string): string | undefined {
  const parts = schedule.split(/\s+/).filter(Boolean);
  if (parts.length !== FIELDS.length) {
    return `It needs 5 fields (minute, hour, day of the month, month and day of the week), and has ${parts.length}.`;
  }
  return FIELDS.flatMap((field, index) =>
    parts[index]!.split(',').map((range) => range && rangeMistake(range, field)),
  ).find(Boolean);
}

function rangeMistake(written: string, { label, least, most, names = [] }: CronField): string | undefined {
  const [range = '', step = '1', ...rest] = written.split('/');
  if (rest.length || !(numberOf(step) > 0)) return `The step of the ${label} must be a number above 0.`;
  if (/^[*?](-|$)/.test(range)) return undefined;
  const ends = range.split('-').map((end) => {
    const index = names.indexOf(end.toLowerCase());
    return index < 0 ? numberOf(end) : least + index;
  });
  if (ends.length > 2 || !ends.every((end) => end >= least && end <= most)) {
    return `The ${label} must be from ${least} to ${most}${names.length ? `, or ${names[0]} to ${names.at(-1)}` : ''}.`;
  }
  return ends[0]! > ends.at(-1)! ? `The range of the ${label} ends before it starts.` : undefined;
}

const numberOf = (text: string) => (/^\+?\d+$/.test(text) ? Number(text) : NaN);
