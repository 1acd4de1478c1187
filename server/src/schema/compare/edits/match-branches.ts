// Guesses which branch of the old `anyOf` or `oneOf` became which of the new one. Only the wording rests on the guess.
import { activeNames, conjunctsOf } from '../../subschemas.js';
import { typesOf, valuesOf } from '../../evaluate/keywords/values.js';
import type { Schema } from '../../schema.js';
import { append } from '../formula/equivalence.js';
import type { Translator } from '../formula/translate.js';
import { valueKey } from '../formula/value-key.js';

export interface BranchMatch {
  readonly before: Schema;
  readonly after: Schema;
  /** They are the same, or share a name or a tag. */
  readonly isSure: boolean;
}

interface BranchTraits {
  readonly schema: Schema;
  readonly types: readonly string[] | undefined;
  /** Its reference and its titles. */
  readonly names: ReadonlySet<string>;
  /** The keys that must have one value, with that value. */
  readonly tags: ReadonlyMap<string, string>;
  /** Its keywords, keys and values. */
  readonly words: ReadonlySet<string>;
}

const SURE = 10;
const MAX_COMBINATIONS = 40_000;

export function matchBranches(
  before: readonly Schema[],
  after: readonly Schema[],
  translator: Translator,
): BranchMatch[] {
  const unchanged = new Map<number, Schema[]>();
  for (const branch of before) append(unchanged, translator.formulaOf(branch).id, branch);
  const matches: BranchMatch[] = after.flatMap((branch) => {
    const same = unchanged.get(translator.formulaOf(branch).id)?.shift();
    return same ? { before: same, after: branch, isSure: true } : [];
  });
  const taken = [new Set(matches.map((match) => match.before)), new Set(matches.map((match) => match.after))] as const;
  const [left, right] = [before.filter((each) => !taken[0].has(each)), after.filter((each) => !taken[1].has(each))];
  if (!left.length || !right.length) return matches;

  const [olds, news] = [left, right].map((branches) => branches.map((branch) => traitsOf(branch, translator)));
  const reach = Math.ceil(MAX_COMBINATIONS / left.length / 2);
  const scored = olds!.flatMap((old, index) =>
    news!.slice(Math.max(0, index - reach), index + reach).map((next) => ({ old, next, score: likeness(old, next) })),
  );
  for (const { old, next, score } of scored.sort((a, b) => b.score - a.score)) {
    if (score <= 0 || taken[0].has(old.schema) || taken[1].has(next.schema)) continue;
    taken[0].add(old.schema);
    taken[1].add(next.schema);
    // Where all others are accounted for, the last two belong together.
    const isSure = score >= SURE || (left.length === 1 && right.length === 1 && before.length === after.length);
    matches.push({ before: old.schema, after: next.schema, isSure });
  }
  return matches;
}

function traitsOf(schema: Schema, { run }: Translator): BranchTraits {
  const all = [...conjunctsOf(schema, run)];
  const tags = new Map<string, string>();
  const words = new Set<string>();
  for (const each of all) {
    for (const keyword of Object.keys(each.keywords)) words.add(keyword);
    for (const value of valuesOf(each) ?? []) words.add(valueKey(value));
    words.add(`pattern ${each.text('pattern')}`);
    for (const name of activeNames(each, 'properties')) {
      words.add(`key ${name}`);
      const child = each.child('properties', name);
      const values = child && valuesOf(child);
      if (values?.length === 1) tags.set(name, valueKey(values[0]));
    }
  }
  const names = new Set(
    [schema.text('$ref'), ...all.map((each) => each.text('title'))].filter((name) => name !== undefined),
  );
  return { schema, types: all.map(typesOf).find(Boolean), names, tags, words };
}

function likeness(a: BranchTraits, b: BranchTraits): number {
  const numeric = (type: string) => (type === 'integer' ? 'number' : type);
  const sharesType = a.types?.some((type) => b.types?.map(numeric).includes(numeric(type)));
  let score = [...a.names].some((name) => b.names.has(name)) ? 2 * SURE : 0;
  if (a.types && b.types && !sharesType) return score;
  for (const [name, value] of a.tags) if (b.tags.has(name)) score += b.tags.get(name) === value ? SURE : -SURE;
  const shared = [...a.words].filter((word) => b.words.has(word)).length;
  return score + (sharesType ? 2 : 0) + (5 * shared) / (a.words.size + b.words.size - shared);
}
