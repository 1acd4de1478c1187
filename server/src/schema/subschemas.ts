// The ways from one subschema to others, for work on a whole schema with no document.
import { pointerSteps, pointerTo } from '../base/uri.js';
import { isValueMap, ownValue, type Value } from '../syntax/value.js';
import { KEYWORDS } from './dialect.js';
import { activeList } from './evaluate/keywords/combinators.js';
import { discriminatorOf } from './evaluate/keywords/discriminator.js';
import type { Run } from './evaluate/run.js';
import { Schema } from './schema.js';

const APPLICATORS = new Map([...KEYWORDS].filter(([, { holds, vocabulary }]) => holds && vocabulary));

/** The subschemas under a schema's applicator keywords, such as `properties` and `oneOf`, in the order of its text. */
export function appliedSubschemas(schema: Schema): Schema[] {
  return Object.keys(schema.keywords).flatMap((keyword) => {
    const holds = APPLICATORS.get(keyword)?.holds;
    if (!holds || schema.active(keyword) === undefined) return [];
    if (holds === 'map') return schema.names(keyword).flatMap((name) => schema.child(keyword, name) ?? []);
    return schema.child(keyword) ?? schema.list(keyword);
  });
}

/** A dialect may keep its named schemas where no keyword leads. */
export const definitionsBase = (root: Schema): string | undefined =>
  root.path.length ? undefined : root.dialect.discriminatorBase;

/** The named schemas that a schema holds. */
export function definitionsOf(root: Schema, run: Run): Schema[] {
  const own = ['$defs', 'definitions'].flatMap((keyword) =>
    root.names(keyword).flatMap((name) => root.child(keyword, name) ?? []),
  );
  const base = definitionsBase(root);
  if (!base) return own;
  const path = pointerSteps(base.slice(1, -1));
  const named = path.reduce<Value | undefined>(
    (map, step) => (isValueMap(map) ? ownValue(map, step) : undefined),
    root.raw,
  );
  const others = Object.keys(isValueMap(named) ? named : {}).map((name) =>
    root.resolve(`#${pointerTo([...path, name])}`, run),
  );
  return [...new Set([...own, ...others.filter((each) => each instanceof Schema)])];
}

export interface Subtypes {
  /** The key whose value chooses the subtype. */
  readonly key: string;
  /** The values that choose each. */
  readonly tags: ReadonlyMap<Schema, readonly string[]>;
}

/** What a subschema's `discriminator` chooses among, in the dialects where that decides the verdict. */
export function subtypesOf(schema: Schema, run: Run): Subtypes | undefined {
  const discriminator = schema.dialect.discriminatorBase && !schema.hidesSiblings && discriminatorOf(schema);
  if (!discriminator) return undefined;
  const tags = new Map<Schema, string[]>();
  const add = (subtype: Schema, tag: string) => tags.set(subtype, [...(tags.get(subtype) ?? []), tag]);
  for (const [tag, reference] of discriminator.targets) {
    const target = schema.resolve(reference, run);
    if (target instanceof Schema) add(target, tag);
  }
  // With no branches, each named schema that extends this one is a subtype, and its name is its tag.
  const document = schema.list('oneOf').length || schema.list('anyOf').length ? undefined : schema.resolve('#', run);
  for (const named of document instanceof Schema ? definitionsOf(document, run) : []) {
    const name = String(named.path.at(-1));
    if (named !== schema && !discriminator.targets.has(name) && conjunctsOf(named, run).has(schema)) add(named, name);
  }
  return tags.size ? { key: discriminator.key, tags } : undefined;
}

/** A schema and all that it includes through references and `allOf`: those that every valid value satisfies. */
export function conjunctsOf(schema: Schema, run: Run): Set<Schema> {
  const conjuncts = new Set([schema]);
  for (const each of conjuncts) {
    for (const part of [...each.referenced(run), ...activeList(each, 'allOf')]) conjuncts.add(part);
  }
  return conjuncts;
}

/** The keys of a keyword such as `properties`, where that keyword counts. */
export const activeNames = (schema: Schema, keyword: string): string[] =>
  schema.active(keyword) ? schema.names(keyword) : [];
