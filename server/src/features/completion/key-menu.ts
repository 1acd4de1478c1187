// What some subschemas say of each key that they name, whatever the document holds. It is kept between requests.
import { childExpression } from '../../schema/suggest/applicable.js';
import { Focus } from '../../schema/suggest/focus.js';
import { admitsKey, everyObjectHas, namedKeys, type NamedKey } from '../../schema/suggest/keys.js';
import { areSameExpressions, schemasIn, type SchemaExpression } from '../../schema/suggest/expression.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { UNKNOWN_VALUE } from '../../syntax/tree.js';
import type { Markup } from '../hover/markup.js';
import { keyFacts, type KeyFacts } from './key-facts.js';

export interface MenuEntry {
  /** The part of the object's terms that matters to this key. */
  readonly terms: SchemaExpression;
  readonly facts: KeyFacts;
  /** Every branch names it. */
  readonly isCommon: boolean;
}

/** Other branches stay open from one object to the next, so each subschema has a few. */
const MENUS_PER_SCHEMA = 8;

const menus = new WeakMap<Schema, KeyMenu[]>();

export class KeyMenu {
  private readonly entries = new Map<string, MenuEntry>();
  private readonly focus: Focus;

  private constructor(
    private readonly unfolded: SchemaExpression,
    private readonly markup: Markup,
    readonly names: ReadonlyMap<string, NamedKey>,
  ) {
    this.focus = new Focus(unfolded);
  }

  static of(unfolded: SchemaExpression, markup: Markup, run: Run): KeyMenu {
    const [first] = schemasIn(unfolded);
    const kept = (first && menus.get(first)) ?? [];
    const known = kept.find((each) => each.markup.kind === markup.kind && areSameExpressions(each.unfolded, unfolded));
    if (known) return known;
    const menu = new KeyMenu(unfolded, markup, namedKeys(unfolded, run));
    if (first && !run.assumptions) menus.set(first, [menu, ...kept].slice(0, MENUS_PER_SCHEMA));
    return menu;
  }

  /** Undefined where no branch allows the key, whatever else the object has. */
  entry(name: string, run: Run): MenuEntry | undefined {
    let entry = this.entries.get(name);
    if (entry) return entry;
    const { schemas } = this.names.get(name)!;
    const terms = this.focus.on(schemas);
    if (!admitsKey(terms, name, UNKNOWN_VALUE, run)) return undefined;
    const facts = keyFacts(childExpression(terms, name, run), this.markup, run);
    entry = { terms, facts, isCommon: everyObjectHas(terms, new Set(schemas)) };
    if (facts.isFinal && !run.assumptions) this.entries.set(name, entry);
    return entry;
  }
}
