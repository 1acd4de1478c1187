// Kubernetes' library for semantic versions.
import { Boxed, compare, orError } from '../values.js';
import type { Overloads } from './overloads.js';

interface Semver {
  readonly numbers: readonly bigint[];
  readonly prerelease: readonly (bigint | string)[];
}

type CelSemver = Boxed<Semver>;

const SYNTAX = /^(\d+\.\d+\.\d+)(?:-([\da-z.-]+))?(?:\+([\da-z.-]+))?$/i;

/** Drops a `v` and leading zeros, and fills in a missing minor or patch number. */
function normalise(text: string): string {
  const [, numbers = '', rest = ''] = /^v?([\d.]*)(.*)$/s.exec(text)!;
  const parts = numbers.split('.').map((part) => part.replace(/^0+(?=\d)/, ''));
  while (!rest && parts.length < 3) parts.push('0');
  return parts.join('.') + rest;
}

function parseSemver(text: string, isLenient: boolean): Semver | undefined {
  const [, core, prerelease, build] = SYNTAX.exec(isLenient ? normalise(text) : text) ?? [];
  if (!core) return undefined;
  const [numbers, labels] = [core.split('.'), prerelease?.split('.') ?? []];
  if ([...numbers, ...labels].some((part) => /^(0\d+)?$/.test(part)) || build?.split('.').includes(''))
    return undefined;
  return {
    numbers: numbers.map(BigInt),
    prerelease: labels.map((label) => (/^\d+$/.test(label) ? BigInt(label) : label)),
  };
}

function semver(text: string, isLenient: boolean): CelSemver {
  const version = orError(parseSemver(text, isLenient), `${JSON.stringify(text)} is not a semantic version`);
  return new Boxed('semver', version, `${version.numbers.join('.')}-${version.prerelease.join('.')}`);
}

/** Numbers come before words, and a list before a longer one that starts with it. */
function compareParts(a: Semver['prerelease'], b: Semver['prerelease']): number {
  const index = a.findIndex((part, at) => part !== b[at]);
  const [x, y] = [a[index], b[index]];
  if (x === undefined || y === undefined) return Math.sign(a.length - b.length);
  return typeof x === typeof y ? compare(x, y) : typeof x === 'bigint' ? -1 : 1;
}

function compareSemvers({ value: a }: CelSemver, { value: b }: CelSemver): number {
  const releaseLast = Number(!a.prerelease.length) - Number(!b.prerelease.length);
  return compareParts(a.numbers, b.numbers) || releaseLast || compareParts(a.prerelease, b.prerelease);
}

export const SEMVERS: Overloads = {
  'isSemver(string)': (text: string) => parseSemver(text, false) !== undefined,
  'isSemver(string, bool)': (text: string, isLenient: boolean) => parseSemver(text, isLenient) !== undefined,
  'semver(string)': (text: string) => semver(text, false),
  'semver(string, bool)': semver,
  '.major(semver)': ({ value }: CelSemver) => value.numbers[0]!,
  '.minor(semver)': ({ value }: CelSemver) => value.numbers[1]!,
  '.patch(semver)': ({ value }: CelSemver) => value.numbers[2]!,
  '.compareTo(semver, semver)': (a: CelSemver, b: CelSemver) => BigInt(compareSemvers(a, b)),
  '.isGreaterThan(semver, semver)': (a: CelSemver, b: CelSemver) => compareSemvers(a, b) > 0,
  '.isLessThan(semver, semver)': (a: CelSemver, b: CelSemver) => compareSemvers(a, b) < 0,
};
