// An edit to a schema, in the words of those who write its documents.
import { fileNameOf } from '../../base/uri.js';
import type { SchemaEdit } from '../../schema/compare/edits/edit.js';
import type { DocumentStep, PairCondition } from '../../schema/compare/edits/pair.js';
import type { JudgedEdit } from '../../schema/compare/judge.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import type { Value } from '../../syntax/value.js';
import {
  join,
  joinSome,
  quote,
  quoteAll,
  sentence,
  shorten,
  showPattern,
  showValue,
  TYPE_NAMES,
} from '../diagnostics/message-text.js';
import { describeDemand } from './describe-keyword.js';

type KeywordEdit = Extract<SchemaEdit, { kind: 'keyword' }>;

const MAX_ADVICE_LENGTH = 300;

/** Whole sentences. */
export function describeEdit(edit: SchemaEdit, effect: JudgedEdit['effect']): string {
  const text = sentencesFor(edit, effect);
  const conditions = edit.pair.routes.flatMap(({ condition }) => (condition ? [describeCondition(condition)] : []));
  if (!conditions.length) return text;
  return `${text} This applies ${conditions.includes('') ? 'only under a condition' : conditions.join(', and ')}.`;
}

/** Such as `where "tls" is true`. Empty for a condition that does more than test the values or the presence of keys. */
function describeCondition(condition: PairCondition): string {
  if ('key' in condition) return `where ${quote(condition.key)} is set`;
  const { test, holds } = condition;
  const keys = [...new Set([...test.names('properties'), ...namesIn(test.keywords.required)])];
  const facts = keys.map((key) => {
    const judge = test.child('properties', key);
    const values = judge && valuesOf(judge);
    return values ? `${quote(key)} is ${listValues(values, 'or')}` : judge ? '' : `${quote(key)} is set`;
  });
  const isSimple = Object.keys(test.keywords).every((keyword) => ['type', 'properties', 'required'].includes(keyword));
  return isSimple && facts.length && !facts.includes('') ? `${holds ? 'where' : 'unless'} ${join(facts, 'and')}` : '';
}

/** The place in a document that the edit is about, such as `jobs.*.steps[].name`. */
export function documentPath(edit: SchemaEdit): string {
  const steps = stepsOf(edit);
  const name =
    'name' in edit
      ? edit.name
      : edit.kind === 'keyword' && edit.keyword === 'required'
        ? String(edit.entry)
        : undefined;
  return pathText(name === undefined ? steps : [...steps, { kind: 'key', name }]);
}

const stepsOf = ({ pair }: SchemaEdit) => pair.routes.flatMap(({ step }) => step ?? []);

function pathText(steps: readonly DocumentStep[]): string {
  const texts = steps.map((step) => {
    if (step.kind === 'key')
      return /^[^\s.[\]*"]+$/.test(step.name) ? `.${step.name}` : `[${JSON.stringify(step.name)}]`;
    if (step.kind === 'item') return `[${step.index}]`;
    return step.kind === 'items' ? '[]' : step.kind === 'key-names' ? '' : '.*';
  });
  return texts.join('').replace(/^\./, '');
}

/** The value at some steps, as the subject or the object of a sentence. */
function nameOf(steps: readonly DocumentStep[]): string {
  const last = steps.at(-1);
  if (!last) return 'the document';
  const parent = () => nameOf(steps.slice(0, -1));
  switch (last.kind) {
    case 'key-names':
      return `each key of ${parent()}`;
    case 'other-keys':
      return `the value of an unlisted key in ${parent()}`;
    case 'matching-keys':
      return `the value of a key that matches ${showPattern(last.pattern)} in ${parent()}`;
    case 'items':
      return `each item of ${parent()}${afterFirst(last.from)}`;
    default:
      return `"${pathText(steps)}"`;
  }
}

const afterFirst = (count: number) => (count ? ` after the first${count > 1 ? ` ${count}` : ''}` : '');

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

const listValues = (values: readonly Value[], conjunction: 'and' | 'or') =>
  joinSome(values.map(showValue), conjunction, 12);

function sentencesFor(edit: SchemaEdit, effect: JudgedEdit['effect']): string {
  const subject = capitalised(nameOf(stepsOf(edit)));
  const key = `The key "${documentPath(edit)}"`;
  switch (edit.kind) {
    case 'key-added':
      return effect === 'harmless'
        ? `${key} was added.`
        : `${key} was added. A document that already used it in another way is now refused.`;
    case 'key-removed':
      return effect === 'harmless' ? `${key} is no longer described.` : `${key} was removed.`;
    case 'values-added':
      return `${subject} may now also be ${listValues(edit.values, 'or')}.`;
    case 'values-removed':
      return `${subject} may no longer be ${listValues(edit.values, 'or')}.`;
    case 'branch-added':
      return `${subject} has a new alternative${describeBranch(edit.branch)}.`;
    case 'branch-removed':
      return `${subject} has lost an alternative${describeBranch(edit.branch)}.`;
    case 'overlap':
      return `${subject} can now match more than one alternative, which "oneOf" refuses.`;
    case 'deprecated':
      return `${subject} is now deprecated.${edit.advice ? ` ${sentence(shorten(edit.advice, MAX_ADVICE_LENGTH))}` : ''}`;
    case 'default':
      if (edit.after === undefined) return `${subject} no longer has the default ${showValue(edit.before!)}.`;
      return `${subject} now has the default ${showValue(edit.after)}${edit.before === undefined ? '' : `, not ${showValue(edit.before)}`}.`;
    case 'other':
      return effect === 'undecided' ? `${subject} has other rules now.` : `${subject} has stricter rules now.`;
    case 'keyword':
      return describeKeywordEdit(edit, effect, subject, key);
  }
}

function describeKeywordEdit(edit: KeywordEdit, effect: JudgedEdit['effect'], subject: string, key: string): string {
  const { keyword, entry, before, after } = edit;
  const steps = stepsOf(edit);
  if (keyword === '') return describeForbidden(steps, after !== undefined);
  if (keyword === 'required') return `${key} is ${after ? 'now' : 'no longer'} required.`;
  if (keyword === 'if') return `A condition on ${nameOf(steps)} has changed.`;
  if (keyword === 'patternProperties')
    return `${subject} no longer describes the keys that match ${showPattern(String(entry))}.`;
  const [was, is] = [before, after].map((schema) => schema && describeDemand(schema, keyword, entry));
  if (is === undefined) return `${subject} no longer has to ${was}.`;
  if (was === is) return `${subject} must ${is}, and the rules for that have changed.`;
  return `${subject} ${effect === 'harmless' ? 'now only has to' : 'must now'} ${is}.${was === undefined ? '' : ` Before, it had to ${was}.`}`;
}

/** A subschema became `false`, or is no longer. */
function describeForbidden(steps: readonly DocumentStep[], isForbidden: boolean): string {
  const [last, parent] = [steps.at(-1), capitalised(nameOf(steps.slice(0, -1)))];
  const may = isForbidden ? 'may no longer' : 'may now';
  if (last?.kind === 'other-keys') return `${parent} ${may} have unlisted keys.`;
  if (last?.kind === 'matching-keys') return `${parent} ${may} have keys that match ${showPattern(last.pattern)}.`;
  if (last?.kind === 'items') return `${parent} ${may} have items${afterFirst(last.from)}.`;
  return `${capitalised(nameOf(steps))} is ${isForbidden ? 'no longer' : 'now'} allowed.`;
}

/** Such as `: a string`. Empty where there is nothing short to say. */
function describeBranch(branch: Schema): string {
  const reference = branch.text('$ref');
  const name =
    branch.text('title') ??
    (reference && (reference.includes('#') ? reference.split(/[#/]/).at(-1) : fileNameOf(reference)));
  const [values, types, pattern, keys] = [
    valuesOf(branch),
    typesOf(branch),
    branch.text('pattern'),
    branch.names('properties'),
  ];
  if (values) return `: ${listValues(values, 'or')}`;
  if (name) return `: ${quote(name)}`;
  if (pattern) return `: a string that matches ${showPattern(pattern)}`;
  if (keys.length) return `: an object with ${quoteAll(keys)}`;
  return types
    ? `: ${join(
        types.map((type) => TYPE_NAMES[type]!),
        'or',
      )}`
    : '';
}
