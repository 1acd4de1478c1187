import { UNKNOWN_VALUE } from '../../../syntax/tree.js';
import { activeChild } from '../../evaluate/keywords/combinators.js';
import type { Run } from '../../evaluate/run.js';
import type { Schema } from '../../schema.js';
import { ANY, expand } from '../../applicable/applicable.js';
import { conjunctsOf } from '../../subschemas.js';
import type { Formula } from '../formula/formula.js';
import type { Translator } from '../formula/translate.js';

/** A step from a value of a document to the values inside it that one subschema judges. */
export type DocumentStep =
  | { readonly kind: 'key'; readonly name: string }
  | { readonly kind: 'matching-keys'; readonly pattern: string }
  | { readonly kind: 'other-keys' }
  /** The keys themselves, as `propertyNames` judges them. */
  | { readonly kind: 'key-names' }
  | { readonly kind: 'item'; readonly index: number }
  | { readonly kind: 'items'; readonly from: number };

/** A subschema applies where an `if` holds or fails, or where an object has a key. */
export type PairCondition = { readonly test: Schema; readonly holds: boolean } | { readonly key: string };

/** How a pair is reached from the one around it. */
export interface PairRoute {
  readonly parent: SchemaPair;
  /** Absent where both judge the same value, as for a branch of `oneOf`. */
  readonly step?: DocumentStep;
  readonly condition?: PairCondition;
  /** From a formula on this pair's value to one on the parent's value. */
  readonly enter: (inner: Formula, translator: Translator) => Formula;
}

/** The subschemas of the old schema and of the new one that judge the same place of a document. */
export class SchemaPair {
  /** With all that they include through `$ref` and `allOf`. */
  readonly allBefore: readonly Schema[];
  readonly allAfter: readonly Schema[];
  /** Every pair that leads here. `route` has the first. */
  readonly parents: SchemaPair[] = [];
  private applicable: readonly Schema[] | undefined;

  /** @param context other subschemas of the old schema that may apply to this place */
  constructor(
    readonly before: readonly Schema[],
    readonly after: readonly Schema[],
    readonly context: readonly Schema[],
    private readonly run: Run,
    readonly route?: PairRoute,
  ) {
    this.allBefore = conjunctsOfAll(before, run);
    this.allAfter = conjunctsOfAll(after, run);
  }

  /** All of the old schema that may apply to this place, in any branch. */
  get applicableBefore(): readonly Schema[] {
    return (this.applicable ??= [...new Set([...this.context, ...inAnyBranch(this.before, this.run)])]);
  }

  /** Where in the new schema to show what has no place of its own there, such as a keyword that was removed. */
  get anchor(): Schema {
    return (
      this.allAfter.find((schema) => schema.active('$ref') === undefined) ?? this.after[0] ?? this.route!.parent.anchor
    );
  }

  /** One of the sides allows nothing. */
  get hasFalse(): boolean {
    return [...this.allBefore, ...this.allAfter].some(({ raw }) => raw === false);
  }

  get root(): SchemaPair {
    return this.route ? this.route.parent.root : this;
  }

  /** From the root inwards. */
  get routes(): PairRoute[] {
    return this.route ? [...this.route.parent.routes, this.route] : [];
  }

  /** The values here that the old subschemas accept, the new ones refuse, and `demand` holds for. */
  refusedValues(demand: Formula, translator: Translator): Formula {
    const { formulas } = translator;
    return formulas.and([
      formulaOfAll(this.before, translator),
      demand,
      formulas.not(formulaOfAll(this.after, translator)),
    ]);
  }

  /** The whole documents that are refused for having such a value here. */
  refusedDocuments(demand: Formula, translator: Translator): Formula {
    const here = this.refusedValues(demand, translator);
    return this.route ? this.route.parent.refusedDocuments(this.route.enter(here, translator), translator) : here;
  }
}

export const formulaOfAll = (schemas: readonly Schema[], translator: Translator): Formula =>
  translator.formulas.and(schemas.map((schema) => translator.formulaOf(schema)));

export const inAnyBranch = (schemas: readonly Schema[], run: Run): Schema[] => expand(schemas, UNKNOWN_VALUE, run, ANY);

const conjunctsOfAll = (schemas: readonly Schema[], run: Run) => [
  ...new Set([...schemas, ...schemas.flatMap((schema) => [...conjunctsOf(schema, run)])]),
];

/** What each of the subschemas has under a keyword that holds one subschema. */
export const activeChildren = (schemas: readonly Schema[], keyword: string): Schema[] =>
  schemas.flatMap((schema) => activeChild(schema, keyword) ?? []);
