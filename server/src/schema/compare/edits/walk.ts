// Walks the old and the new schema side by side, to find what was edited where. The verdict never rests on this walk:
// it only tells what to name, and where to look for examples.
import type { Schema } from '../../schema.js';
import type { Translator } from '../formula/translate.js';
import { pairBranches, pairConditions } from './branch-pairs.js';
import type { PairWalker, SchemaEdit } from './edit.js';
import { pairItems } from './item-pairs.js';
import { findAnnotationEdits, findKeywordEdits } from './keyword-edits.js';
import { pairMembers } from './member-pairs.js';
import { NewKeys } from './new-keys.js';
import { formulaOfAll, SchemaPair, type PairRoute } from './pair.js';

const MAX_PAIRS = 200_000;

/** One schema, as it was and as it is. */
export interface SchemaVersions {
  readonly before: Schema;
  readonly after: Schema;
}

export class SchemaWalk implements PairWalker {
  /** The outermost first. */
  readonly edits: SchemaEdit[] = [];
  readonly newKeys = new NewKeys();
  private readonly pairs = new Map<string, SchemaPair>();
  private readonly ids = new Map<Schema, number>();

  /** One for each of `versions`. */
  readonly roots: readonly SchemaPair[];

  constructor(
    versions: readonly SchemaVersions[],
    readonly translator: Translator,
  ) {
    this.roots = versions.map(({ before, after }) => this.pairOf([before], [after], () => []));
    for (const pair of this.pairs.values()) this.compare(pair);
    if (this.pairs.size >= MAX_PAIRS) this.newKeys.forget();
  }

  add(edit: SchemaEdit): void {
    this.edits.push(edit);
  }

  visit(
    before: readonly Schema[],
    after: readonly Schema[],
    contextOf: () => readonly Schema[],
    route: PairRoute,
  ): void {
    if ((!before.length && !after.length) || this.pairs.size >= MAX_PAIRS) return;
    this.pairOf(before, after, contextOf, route).parents.push(route.parent);
  }

  private pairOf(
    before: readonly Schema[],
    after: readonly Schema[],
    contextOf: () => readonly Schema[],
    route?: PairRoute,
  ) {
    const context = this.differ(before, after) ? [...new Set(contextOf())] : [];
    const key = [before, after, context].map((schemas) => schemas.map((each) => this.idOf(each)).sort()).join(' ');
    let pair = this.pairs.get(key);
    if (!pair) this.pairs.set(key, (pair = new SchemaPair(before, after, context, this.translator.run, route)));
    return pair;
  }

  private compare(pair: SchemaPair): void {
    findAnnotationEdits(pair, this);
    if (this.differ(pair.before, pair.after)) {
      const refuses = ({ formulas }: Translator) => formulas.always;
      this.add({ kind: 'other', pair, schema: pair.anchor, path: [], refuses, isLastResort: true });
      findKeywordEdits(pair, this);
    }
    if (!pair.after.length || pair.hasFalse) return;
    pairMembers(pair, this);
    pairItems(pair, this);
    pairBranches(pair, this);
    pairConditions(pair, this);
  }

  private differ(before: readonly Schema[], after: readonly Schema[]): boolean {
    return formulaOfAll(before, this.translator).id !== formulaOfAll(after, this.translator).id;
  }

  private idOf(schema: Schema): number {
    if (!this.ids.has(schema)) this.ids.set(schema, this.ids.size);
    return this.ids.get(schema)!;
  }
}
