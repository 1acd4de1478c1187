// Rules of the controllers that run pods from a template.
import { quote } from '../../../features/diagnostics/message-text.js';
import { checkDeclared, namesIn } from './checks.js';
import type { Field } from './field.js';

const MISMATCH = "The selector does not match the template's labels";

function checkLabels(wanted: Field, labels: Field): void {
  for (const each of wanted.members()) {
    const label = labels.members().find(({ key }) => key === each.key);
    if (!label) each.failAtKey('selector-mismatch', `${MISMATCH}, which lack ${quote(each.key)}.`);
    else if (label.text !== each.text) {
      each.fail('selector-mismatch', `${MISMATCH}, where ${quote(each.key)} is ${quote(label.text)}.`, label.text);
    }
  }
}

function isMet(expression: Field, labels: Field): boolean {
  const label = labels.members().find(({ key }) => key === expression.get('key').text);
  const isListed = expression
    .get('values')
    .items()
    .some(({ text }) => text === label?.text);
  const verdicts = { In: isListed, NotIn: !isListed, Exists: label !== undefined, DoesNotExist: !label };
  return verdicts[expression.get('operator').text as keyof typeof verdicts] ?? true;
}

export function selectorMatchesTemplate(spec: Field): void {
  if (!spec.get('template').isSet) return;
  const labels = spec.get('template', 'metadata', 'labels');
  checkLabels(spec.get('selector', 'matchLabels'), labels);
  for (const expression of spec.get('selector', 'matchExpressions').items()) {
    if (!isMet(expression, labels)) expression.fail('selector-mismatch', `${MISMATCH}, which do not meet this.`);
  }
}

export function selectorIsNotEmpty(selector: Field): void {
  if (selector.get('matchLabels').members().length || selector.get('matchExpressions').isSet) return;
  selector.failAtKey('missing-key', 'The selector cannot be empty. List the labels of the template in "matchLabels".');
}

/** A ReplicationController's selector is a plain map, and defaults to its template's labels. */
export function plainSelectorMatchesTemplate(spec: Field): void {
  const [selector, labels] = [spec.get('selector'), spec.get('template', 'metadata', 'labels')];
  if (!spec.get('template').isSet) return;
  if (selector.members().length || labels.members().length) checkLabels(selector, labels);
  else selector.failAtKey('missing-key', 'Add a "selector", or labels to the template.');
}

export function deadlineExceedsReadiness(spec: Field): void {
  const [deadline, ready] = [spec.get('progressDeadlineSeconds'), spec.get('minReadySeconds')];
  const seconds = deadline.number ?? 600;
  if (seconds < 0 || seconds > (ready.number ?? 0)) return;
  const message = `"progressDeadlineSeconds" (${seconds}) must be more than "minReadySeconds" (${ready.number ?? 0}).`;
  (deadline.isSet ? deadline : ready).fail('conflicting-values', message);
}

const isZero = (field: Field, byDefault: number) => /^0+%?$/.test(String(field.value ?? byDefault));
const STALLED = '"maxUnavailable" and "maxSurge" cannot both be 0, as no pod could ever be replaced.';

export function rolloutCanProceed(update: Field): void {
  const unavailable = update.get('maxUnavailable');
  if (isZero(unavailable, 1) && isZero(update.get('maxSurge'), 1)) unavailable.fail('conflicting-values', STALLED);
}

/** A DaemonSet either stops the old pod first or starts the new one first. */
export function rolloutHasOneMode(update: Field): void {
  const [unavailable, surge] = [update.get('maxUnavailable'), update.get('maxSurge')];
  if (isZero(unavailable, 1) !== isZero(surge, 0)) return;
  if (isZero(surge, 0)) unavailable.fail('conflicting-values', STALLED);
  else surge.fail('conflicting-values', 'A DaemonSet with "maxSurge" needs "maxUnavailable: 0".');
}

/** The server adds these to a Job's selector, and `kubectl get` prints them. */
const GENERATED_LABEL = /^(batch\.kubernetes\.io\/)?(controller-uid|job-name)$/;

export function jobSelectorIsManual(spec: Field): void {
  if (spec.get('manualSelector').isNonZero) {
    if (spec.get('selector').isSet) selectorMatchesTemplate(spec);
    else spec.get('manualSelector').fail('missing-key', 'With "manualSelector", add a "selector".');
    return;
  }
  const labels = spec.get('selector', 'matchLabels').members();
  if (labels.some(({ key }) => !GENERATED_LABEL.test(key))) {
    const message = 'A Job gets its selector from the server. Remove this one, or add "manualSelector: true".';
    spec.get('selector').failAtKey('not-allowed', message);
  }
}

export function indexedJobHasCompletions(spec: Field): void {
  const [mode, completions] = [spec.get('completionMode'), spec.get('completions')];
  if (mode.text !== 'Indexed') return;
  // With neither, both default to 1.
  if (!completions.isSet && spec.get('parallelism').isSet)
    mode.fail('missing-key', 'An Indexed Job needs "completions".');
  const most = completions.number ?? 1;
  const counts = spec.get('successPolicy', 'rules').items();
  for (const count of [spec.get('maxFailedIndexes'), ...counts.map((rule) => rule.get('succeededCount'))]) {
    if (most >= 0 && (count.number ?? 0) > most) {
      count.fail('conflicting-values', `${quote(count.key)} cannot exceed "completions", which is ${most}.`, most);
    }
  }
}

export function failureRulesNameContainers(spec: Field): void {
  const pod = spec.get('template', 'spec');
  for (const rule of spec.get('podFailurePolicy', 'rules').items()) {
    const containers = [...namesIn(pod.get('containers')), ...namesIn(pod.get('initContainers'))];
    checkDeclared(rule.get('onExitCodes', 'containerName'), containers, 'container', 'containers');
  }
}

export function exitCodesAscend(requirement: Field): void {
  const codes = requirement.get('values').items();
  for (const [index, code] of codes.entries()) {
    if (code.number === 0 && requirement.get('operator').text === 'In') {
      code.fail('invalid-value', 'The exit code 0 means success, so "In" cannot list it.');
    } else if (index && code.number! <= codes[index - 1]!.number!) {
      code.fail('conflicting-values', 'List the exit codes in ascending order, each once.');
    }
  }
}
