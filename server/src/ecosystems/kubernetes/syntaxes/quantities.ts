// Amounts such as 500m, 2Gi and 25%, and the names of what they measure.
import { nearest } from '../../../base/similarity.js';
import { isQualifiedName } from './names.js';
import { syntaxOf, type ValueSyntax } from './value-syntax.js';

const QUANTITY = /^([+-]?)(\d*(?:\.\d*)?)(?:([KMGTPE])i|([numkMGTPE])|[eE]([+-]?\d+))?$/;
const EXPONENTS: Readonly<Record<string, number>> = { n: -9, u: -6, m: -3, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18 };

/** A quantity's amount, or NaN where it is none. */
export function amountOf(quantity: string | number): number {
  if (typeof quantity === 'number') return quantity;
  const [whole, sign, digits, binary, decimal, exponent] = QUANTITY.exec(quantity.trim()) ?? [];
  if (!whole) return NaN;
  const amount = Number(`${sign}0${digits}e${decimal ? EXPONENTS[decimal] : (exponent ?? 0)}`);
  return binary ? amount * 1024 ** ('KMGTPE'.indexOf(binary) + 1) : amount;
}

/** `512mb`, `2 GiB` and `1g` mean binary units to nearly everyone who writes them. */
function withKnownSuffix(text: string): string | undefined {
  const [, number, unit = ''] = /^([\d.]+)\s*([a-z]*)$/i.exec(text.replace(',', '.')) ?? [];
  if (!number) return undefined;
  if (/^(b|bytes?|v?cpus?|cores?|)$/i.test(unit)) return number;
  if (/^(m|milli.*)$/.test(unit)) return `${number}m`;
  return /^[kmgtpe]i?b?$/i.test(unit) ? `${number}${unit[0]!.toUpperCase()}i` : undefined;
}

/** A limit on the amount. What is no quantity at all is left to the syntax `quantity`. */
function amount(noun: string, isAllowed: (amount: number) => boolean, advice: string): ValueSyntax {
  const advise = (quantity: string | number) =>
    Number.isNaN(amountOf(quantity)) || isAllowed(amountOf(quantity)) ? undefined : advice;
  return { code: 'out-of-range', noun, advise, adviseNumber: advise };
}

function countOrPercentage(most: number): ValueSyntax {
  const advice = `Write a whole number from 0 up, or a percentage such as 25%${most < Infinity ? `, up to ${most}%` : ''}.`;
  return {
    ...syntaxOf(
      'invalid-quantity',
      'a count or a percentage',
      (text) => /^\d+%$/.test(text) && parseInt(text) <= most,
      advice,
      (text) => (/^\d+$/.test(text) ? Number(text) : text.replaceAll(' ', '')),
    ),
    adviseNumber: (number) => (number < 0 ? advice : undefined),
  };
}

const COMPUTE = ['cpu', 'memory', 'ephemeral-storage'];
const COUNTED = 'pods services secrets configmaps persistentvolumeclaims replicationcontrollers resourcequotas';
const QUOTAS = [
  ...COMPUTE.flatMap((each) => [each, `requests.${each}`, `limits.${each}`]),
  ...`${COUNTED} storage requests.storage services.nodeports services.loadbalancers`.split(' '),
];

const LIMIT_TYPES = ['Container', 'Pod', 'PersistentVolumeClaim'];

/** @param others matches the further names that need no domain */
const resourceName = (known: readonly string[], others: RegExp, examples: string) =>
  syntaxOf(
    'invalid-name',
    'a resource name',
    (text) => known.includes(text) || (isQualifiedName(text) && (text.includes('/') || others.test(text))),
    `Write ${examples}, or a name with a domain such as example.com/gpu.`,
    (text) => nearest(text, known) ?? text.toLowerCase(),
  );

export const QUANTITY_SYNTAXES = {
  quantity: syntaxOf(
    'invalid-quantity',
    'a quantity',
    (text) => !Number.isNaN(amountOf(text)),
    'Write a number with an optional suffix, such as 500m or 2Gi.',
    withKnownSuffix,
  ),
  'non-negative-amount': amount('a possible amount', (each) => each >= 0, 'It cannot be negative.'),
  'positive-amount': amount('a possible amount', (each) => each > 0, 'It must be more than 0.'),
  'whole-amount': amount('a possible amount', Number.isInteger, 'This resource is counted in whole numbers.'),
  'count-or-percentage': countOrPercentage(Infinity),
  'count-or-share': countOrPercentage(100),
  'container-resource': resourceName(COMPUTE, /^hugepages-/, 'cpu, memory, ephemeral-storage, hugepages-2Mi'),
  'limit-type': syntaxOf(
    'invalid-value',
    'a type of limit',
    (text) => LIMIT_TYPES.includes(text) || text.includes('/'),
    `Write one of ${LIMIT_TYPES.join(', ')}.`,
    (text) => nearest(text, LIMIT_TYPES),
  ),
  'quota-resource': resourceName(QUOTAS, /^(requests\.)?hugepages-/, 'one such as requests.cpu or pods'),
} satisfies Record<string, ValueSyntax>;
