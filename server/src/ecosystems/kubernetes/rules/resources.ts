// Rules between amounts: requests and limits, and the bounds of a LimitRange or an autoscaler.
import { quote, quoteAll } from '../../../features/diagnostics/message-text.js';
import { amountOf } from '../syntaxes/quantities.js';
import { checkSyntax } from './checks.js';
import { UNKNOWN, type Field } from './field.js';

/** In thousandths, rounded up as the server does before it compares. A key without a value is 0. */
function milliOf({ value = 0 }: Field): number {
  const amount = typeof value === 'string' || typeof value === 'number' ? amountOf(value) : NaN;
  if (Number.isNaN(amount)) throw UNKNOWN;
  return Math.ceil(Number((amount * 1000).toPrecision(15)));
}

/** A device or other resource that Kubernetes itself does not define. */
const isExtended = (name: string) => name.includes('/') && !name.includes('kubernetes.io/');
const isHugePages = ({ key }: Field) => key.startsWith('hugepages-');

const amountsOf = (resources: Field) => [...resources.get('limits').members(), ...resources.get('requests').members()];

export function requestsFitLimits(resources: Field): void {
  for (const request of resources.get('requests').members()) {
    const { key } = request;
    const limit = resources
      .get('limits')
      .members()
      .find((each) => each.key === key);
    const mustEqual = isExtended(key) || isHugePages(request);
    if (!limit) {
      if (mustEqual) request.failAtKey('missing-key', `${quote(key)} cannot be overcommitted. Add it to "limits".`);
    } else if (mustEqual ? milliOf(request) !== milliOf(limit) : milliOf(request) > milliOf(limit)) {
      const message = `The request for ${quote(key)} must ${mustEqual ? 'equal' : 'not exceed'} its limit of ${limit.value ?? 0}.`;
      request.fail('conflicting-values', message, limit.value as string | number | undefined);
    }
  }
}

export function extendedResourcesAreWhole(resources: Field): void {
  for (const amount of amountsOf(resources)) if (isExtended(amount.key)) checkSyntax(amount, 'whole-amount');
}

export function hugePagesComeWithCompute(resources: Field): void {
  const amounts = amountsOf(resources);
  if (amounts.some(({ key }) => key === 'cpu' || key === 'memory')) return;
  amounts.find(isHugePages)?.failAtKey('missing-key', 'Huge pages need a request or a limit for cpu or memory too.');
}

const ASCENDING = ['min', 'defaultRequest', 'default', 'max'];

export function limitRangeAscends(limits: Field): void {
  const written = ASCENDING.flatMap((key) =>
    limits
      .get(key)
      .members()
      .map((amount) => ({ key, amount })),
  );
  for (const [index, { key, amount }] of written.entries()) {
    const lower = written.slice(0, index).findLast((each) => each.amount.key === amount.key);
    if (lower && milliOf(lower.amount) > milliOf(amount)) {
      const message = `The ${key} for ${quote(amount.key)} cannot be below its ${lower.key} of ${lower.amount.value}.`;
      amount.fail('conflicting-values', message);
    }
  }
  for (const ratio of limits.get('maxLimitRequestRatio').members()) {
    const [min, max] = [limits.get('min', ratio.key), limits.get('max', ratio.key)];
    const most = min.isSet && max.isSet ? milliOf(max) / milliOf(min) : Infinity;
    if (milliOf(ratio) < 1000 || (most >= 1 && milliOf(ratio) / 1000 > most)) {
      ratio.fail('out-of-range', 'The ratio of limit to request must be at least 1, and at most "max" over "min".');
    }
  }
}

/** A feature gate allows 0 replicas, but only with a metric that exists without pods. */
export function zeroReplicasHaveMetric(spec: Field): void {
  const least = spec.get('minReplicas');
  if (least.number !== 0) return;
  const types = spec
    .get('metrics')
    .items()
    .map((metric) => metric.get('type').text);
  if (types.includes('Object') || types.includes('External')) return;
  least.fail('out-of-range', '"minReplicas" must be at least 1.', 1);
}

export function replicaBoundsAscend(spec: Field): void {
  const [min = 1, max] = [spec.get('minReplicas').number, spec.get('maxReplicas')];
  if (max.isNonZero && max.number! > 0 && max.number! < min) {
    max.fail('conflicting-values', `"maxReplicas" cannot be below "minReplicas", which is ${min}.`, min);
  }
}

const UNITS = '1 1k 1M 1G 1T 1P 1E 1Ki 1Mi 1Gi 1Ti 1Pi 1Ei'.split(' ');

export function divisorIsUnit(selector: Field): void {
  const divisor = selector.get('divisor');
  if (!divisor.isSet || !milliOf(divisor)) return;
  const units = selector.get('resource').text.endsWith('.cpu') ? ['1', '1m'] : UNITS;
  if (!units.some((unit) => amountOf(unit) * 1000 === milliOf(divisor))) {
    divisor.fail('invalid-value', `The divisor must be ${quoteAll(units, 'or')}.`);
  }
}

const OPPOSITE_SCOPES = new Map([
  ['NotBestEffort', 'BestEffort'],
  ['NotTerminating', 'Terminating'],
]);

/** Scopes select pods, so a quota that has one limits only what pods use. */
export function quotaFitsScopes(spec: Field): void {
  const selected = spec.get('scopeSelector', 'matchExpressions').items();
  for (const scopes of [spec.get('scopes').items(), selected.map((each) => each.get('scopeName'))]) {
    for (const scope of scopes) {
      const opposite = OPPOSITE_SCOPES.get(scope.text);
      if (scopes.some(({ text }) => text === opposite)) {
        scope.fail('conflicting-values', `${quote(scope.text)} and ${quote(opposite!)} exclude each other.`);
      }
      if (scope.text === 'VolumeAttributesClass') continue;
      const allowed = scope.text === 'BestEffort' ? /^pods$|\// : /^(pods|((requests|limits)\.)?(cpu|memory))$|\//;
      const other = spec
        .get('hard')
        .members()
        .find(({ key }) => !allowed.test(key));
      if (other) scope.fail('conflicting-values', `A quota with this scope cannot limit ${quote(other.key)}.`);
    }
  }
}

export function scaleTargetHasGroup(target: Field): void {
  const [apiVersion, kind] = [target.get('apiVersion'), target.get('kind').text];
  if (kind && kind !== 'ReplicationController' && !/^[^/]+\/[^/]*$/.test(apiVersion.text)) {
    apiVersion.failAtKey('missing-key', 'The target needs an "apiVersion" with a group, such as apps/v1.');
  }
}
