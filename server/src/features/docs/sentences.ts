// Says in a sentence what a subschema tests or demands, where it is simple enough for that.
import { KEYWORDS } from '../../schema/dialect.js';
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import { join } from '../diagnostics/message-text.js';
import { isDescribed } from '../hover/descriptions.js';
import { limitsOf, type WordedLimit } from '../hover/limits.js';
import { activeNames } from '../../schema/subschemas.js';
import { code, MARKDOWN, pathStep, valueCode } from './entry.js';
import { branchesOf, type Sections } from './sections.js';

/** Longer sentences are harder to read than a list of keys. */
const MAX_CLAUSES = 6;

/** The keywords that subschemas hide behind and that no sentence here covers. */
const UNWORDED = [...KEYWORDS]
  .filter(([keyword, { vocabulary, holds }]) => vocabulary && (holds || keyword === 'dependentRequired'))
  .map(([keyword]) => keyword)
  .filter((keyword) => !['properties', 'allOf', 'anyOf', 'oneOf', 'not'].includes(keyword));

const VERBS = {
  be: ['is', 'is not'],
  have: ['has', 'does not have'],
  match: ['matches', 'does not match'],
} as const;

export interface Voice {
  /** "must be" in place of "is". */
  readonly isDemand?: boolean;
  readonly isNegated?: boolean;
  /** The path of the key that is spoken of. Empty for the value itself. */
  readonly path?: string;
  /** What the value itself is called. The default is "it". */
  readonly subject?: string;
  /** The keys that the value is known to have. */
  readonly present?: readonly string[];
  /** Where the key may be absent: whether the clause then holds or fails. */
  readonly ifAbsent?: 'holds' | 'fails';
}

export class Sentences {
  constructor(
    private readonly sections: Sections,
    private readonly link: (section: Schema) => string,
  ) {}

  /** Such as "`kind` is `"file"` and `path` is set". Undefined where there is too much to say, or nothing. */
  of(schema: Schema, voice: Voice = {}): string | undefined {
    const clauses = this.clauses(schema, voice);
    if (!clauses?.length || clauses.length > MAX_CLAUSES) return undefined;
    return join(clauses, voice.isNegated ? 'or' : 'and');
  }

  /** All of them hold; where the voice is negated, at least one does. */
  private clauses(schema: Schema, voice: Voice): string[] | undefined {
    const { parts, sections } = this.sections.conjunction([schema]);
    const isWorded = (part: Schema) =>
      UNWORDED.every((keyword) => part.active(keyword) === undefined) &&
      part.keywords.filePatternAssociation === undefined &&
      // What is written for people about a key must not get lost.
      !(voice.isDemand && voice.path && (isDescribed(part) || part.keywords.default !== undefined));
    if (!parts.every(isWorded)) return undefined;
    if (parts.some(({ raw }) => raw === false)) {
      return [
        clause({ ...voice, ifAbsent: undefined, isNegated: !voice.isNegated }, 'be', voice.path ? 'set' : 'present'),
      ];
    }
    const lists = [
      sections.map((section) => clause(voice, 'match', this.link(section))),
      ...parts.flatMap((part) => [valueClauses(part, voice), this.keyClauses(part, voice), this.logic(part, voice)]),
    ];
    return lists.includes(undefined) ? undefined : [...new Set(lists.flatMap((list) => list ?? []))];
  }

  private keyClauses(schema: Schema, voice: Voice): string[] | undefined {
    const required = namesIn(schema.active('required'));
    const pathOf = (key: string) => (voice.path ? `${voice.path}.` : '') + pathStep(key);
    const clauses: string[] = [];
    const unmentioned = new Set(required);
    for (const key of activeNames(schema, 'properties')) {
      const isOptional = !required.includes(key) && !voice.present?.includes(key);
      const ifAbsent = isOptional ? (voice.isNegated ? 'fails' : 'holds') : undefined;
      const value = schema.child('properties', key);
      const about = value && this.clauses(value, { ...voice, path: pathOf(key), ifAbsent, present: [] });
      if (!about) return undefined;
      // "`kind` is `"file"`" says that it is set, and its negation covers that it is not. "Must be" does neither.
      if (about.length && (voice.isNegated || !voice.isDemand) && !value.keywords.not) unmentioned.delete(key);
      clauses.push(...about);
    }
    const keys = [...unmentioned].map((key) => code(pathOf(key)));
    if (keys.length) clauses.unshift(presence(keys, voice));
    // Keys below an optional one matter only where that is there.
    return voice.ifAbsent && clauses.length ? undefined : clauses;
  }

  private logic(schema: Schema, voice: Voice): string[] | undefined {
    const excluded = activeChild(schema, 'not');
    const clauses = excluded ? [grouped(this.of(excluded, { ...voice, isNegated: !voice.isNegated }))] : [];
    for (const keyword of ['anyOf', 'oneOf']) {
      const branches = branchesOf(schema, keyword).map((branch) => grouped(this.of(branch, voice)));
      if (!branches.length) continue;
      if (branches.length > MAX_CLAUSES || branches.includes(undefined)) return undefined;
      const joined = join(branches as string[], voice.isNegated ? 'and' : 'or');
      if (keyword === 'anyOf') clauses.push(`(${joined})`);
      else clauses.push(voice.isNegated ? undefined : `(${joined}, but only one of these)`);
    }
    return clauses.includes(undefined) ? undefined : (clauses as string[]);
  }
}

/** Takes the brackets off a sentence that is one group. */
export const ungrouped = (sentence: string): string =>
  sentence.startsWith('(') && closingBracketOf(sentence) === sentence.length - 1 ? sentence.slice(1, -1) : sentence;

const withoutCode = (text: string) => text.replace(/(`+).*?(?<!`)\1(?!`)/g, (span) => ' '.repeat(span.length));

function closingBracketOf(sentence: string): number {
  let depth = 0;
  return withoutCode(sentence)
    .split('')
    .findIndex((char) => (depth += char === '(' ? 1 : char === ')' ? -1 : 0) === 0);
}

/** Brackets keep an "and" apart from the "or" around it. */
const grouped = (sentence: string | undefined) =>
  sentence && / and /.test(withoutCode(sentence)) && ungrouped(sentence) === sentence ? `(${sentence})` : sentence;

function clause(voice: Voice, verb: WordedLimit['verb'], complement: string): string {
  const { path, ifAbsent, isDemand, isNegated = false } = voice;
  const subject = path ? code(path) : (voice.subject ?? 'it');
  const predicate = isDemand ? `must ${isNegated ? 'not ' : ''}${verb}` : VERBS[verb][Number(isNegated)];
  if (ifAbsent === 'fails') return `${subject} ${isDemand ? 'must be' : 'is'} set and ${predicate} ${complement}`;
  return `${subject}${ifAbsent && !isDemand ? ', if set,' : ''} ${predicate} ${complement}`;
}

function presence(keys: readonly string[], { isDemand, isNegated }: Voice): string {
  const all = keys.length === 1 ? '' : keys.length === 2 ? 'both ' : 'all ';
  const not = isNegated ? `not ${all}` : '';
  return `${join(keys, 'and')} ${isDemand ? `must ${not}be ` : `${keys.length > 1 ? 'are' : 'is'} ${not}`}set`;
}

function valueClauses(schema: Schema, voice: Voice): string[] {
  const values = valuesOf(schema);
  if (values) return [clause(voice, 'be', join(values.map(valueCode), 'or') || 'impossible')];
  const hasKeys = schema.active('properties') !== undefined || schema.active('required') !== undefined;
  const types = typesOf(schema)?.map((type) =>
    type === 'null' ? type : `${/^[aeio]/.test(type) ? 'an' : 'a'} ${type}`,
  );
  // That a value with keys is an object goes without saying.
  const isObvious = !types || (hasKeys && types.join() === 'an object');
  return [
    ...(isObvious ? [] : [clause(voice, 'be', join(types, 'or'))]),
    ...limitsOf(schema, MARKDOWN).map(({ verb, text }) => clause(voice, verb, text)),
  ];
}
