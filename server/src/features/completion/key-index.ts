// An index of the keys that an object's subschemas declare. It does not depend on the document, so it is cached.
import { childExpression } from '../../schema/applicable/applicable.js';
import { ExpressionFilter } from '../../schema/suggest/expression-filter.js';
import { admitsKey, everyObjectHas, namedKeys, type NamedKey } from '../../schema/suggest/keys.js';
import { areSameExpressions, schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { UNKNOWN_VALUE } from '../../syntax/tree.js';
import type { Markup } from '../hover/markup.js';
import { keyInfo, type KeyInfo } from './key-info.js';

export interface KeyIndexEntry {
  /** Those of the object's subschemas that bear on this key. */
  readonly expression: SchemaExpression;
  readonly info: KeyInfo;
  /** Every `anyOf` or `oneOf` branch declares the key. */
  readonly isCommon: boolean;
}

/** The branches that can still match differ between objects, so one subschema needs several indexes. */
const INDEXES_PER_SCHEMA = 8;

const indexes = new WeakMap<Schema, KeyIndex[]>();

export class KeyIndex {
  private readonly entries = new Map<string, KeyIndexEntry>();
  private readonly focus: ExpressionFilter;

  private constructor(
    private readonly unfolded: SchemaExpression,
    private readonly markup: Markup,
    readonly names: ReadonlyMap<string, NamedKey>,
  ) {
    this.focus = new ExpressionFilter(unfolded);
  }

  static of(unfolded: SchemaExpression, markup: Markup, run: Run): KeyIndex {
    const [first] = schemasIn(unfolded);
    const cached = (first && indexes.get(first)) ?? [];
    const known = cached.find(
      (each) => each.markup.kind === markup.kind && areSameExpressions(each.unfolded, unfolded),
    );
    if (known) return known;
    const index = new KeyIndex(unfolded, markup, namedKeys(unfolded, run));
    if (first && !run.assumptions) indexes.set(first, [index, ...cached].slice(0, INDEXES_PER_SCHEMA));
    return index;
  }

  /** Undefined where no branch allows the key, whatever else the object has. */
  entry(name: string, run: Run): KeyIndexEntry | undefined {
    let entry = this.entries.get(name);
    if (entry) return entry;
    const { schemas } = this.names.get(name)!;
    const expression = this.focus.on(schemas);
    if (!admitsKey(expression, name, UNKNOWN_VALUE, run)) return undefined;
    const info = keyInfo(childExpression(expression, name, run), this.markup, run);
    entry = { expression, info, isCommon: everyObjectHas(expression, new Set(schemas)) };
    if (info.isFinal && !run.assumptions) this.entries.set(name, entry);
    return entry;
  }
}
