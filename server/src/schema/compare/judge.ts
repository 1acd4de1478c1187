// Decides for each edit whether it breaks a document, by a search for an example of its own.
import type { Value } from '../../syntax/value.js';
import type { SchemaEdit } from './edits/edit.js';
import type { NewKeys } from './edits/new-keys.js';
import { formulaOfAll, type SchemaPair } from './edits/pair.js';
import type { ExampleFinder, ExampleSearch } from './examples.js';
import { append } from './formula/equivalence.js';
import type { Formula } from './formula/formula.js';
import type { Translator } from './formula/translate.js';

export type DiffVerdict = 'compatible' | 'breaking' | 'undecided';

/** An edit, and what it means for the documents that were valid. */
export type JudgedEdit = { readonly edit: SchemaEdit } & (
  | /** `note` breaks only documents that used a key before it was described. */
    { readonly effect: 'break' | 'note'; readonly example: Value }
  | { readonly effect: 'undecided'; readonly doubt: string }
  | { readonly effect: 'harmless' }
);

export interface SchemaComparison {
  readonly verdict: DiffVerdict;
  readonly edits: readonly JudgedEdit[];
}

/** What is known of all the documents of one schema. */
interface RootSearch {
  /** The documents that the old schema accepts and the new one refuses. */
  readonly refused: Formula;
  readonly any: ExampleSearch;
  /** Among those that would be refused even if the new optional keys were not described. */
  readonly despiteNewKeys: ExampleSearch;
}

/** An edit to a subschema that is used in many places is tried in this many of them. */
const MAX_PLACES = 6;

/** These are no news unless they break something. */
const ONLY_IF_BREAKING = new Set<SchemaEdit['kind']>(['values-removed', 'branch-removed', 'overlap']);

export class EditJudge {
  private readonly judged: JudgedEdit[] = [];
  /** The pairs with a break, or with a doubt, at them or inside them. */
  private readonly explained = { break: new Set<SchemaPair>(), undecided: new Set<SchemaPair>() };
  private readonly searches = new Map<SchemaPair, RootSearch>();

  /** @param lenient reads the new schema as if it did not describe its new optional keys */
  constructor(
    private readonly exact: Translator,
    private readonly lenient: Translator,
    private readonly newKeys: NewKeys,
    private readonly examples: ExampleFinder,
    private readonly strict: boolean,
  ) {}

  async judge(roots: readonly SchemaPair[], edits: readonly SchemaEdit[]): Promise<SchemaComparison> {
    for (const root of roots) this.searches.set(root, await this.searchAll(root));
    // The innermost come first, since they may explain those around them.
    const lastResorts = edits.filter((edit) => edit.isLastResort).reverse();
    const ordinary = edits.filter((edit) => !edit.isLastResort);
    for (const places of [...groupAlike(ordinary), ...lastResorts.map((edit) => [edit])]) await this.judgeEdit(places);

    const has = (effect: JudgedEdit['effect']) => this.judged.some((each) => each.effect === effect);
    let isProven = true;
    for (const [root, { any, despiteNewKeys }] of this.searches) {
      const found = this.strict ? any : despiteNewKeys;
      if (!found) continue;
      isProven = false;
      const edit = { kind: 'other', pair: root, schema: root.anchor, path: [] } as const;
      if (has('break')) break;
      if ('example' in found) this.judged.push({ edit, effect: 'break', ...found });
      else if (!has('undecided')) this.judged.push({ edit, effect: 'undecided', ...found });
    }
    // Each changed `oneOf` is tried for an overlap. Beside a break in it, a mere doubt about that is no news.
    const isIdleDoubt = ({ edit, effect }: JudgedEdit) =>
      effect === 'undecided' && edit.kind === 'overlap' && this.explained.break.has(edit.pair);
    const verdict = has('break') ? 'breaking' : isProven ? 'compatible' : 'undecided';
    return { verdict, edits: this.judged.filter((each) => !isIdleDoubt(each)) };
  }

  private async searchAll(root: SchemaPair): Promise<RootSearch> {
    const { exact, lenient, examples } = this;
    const refused = root.refusedValues(exact.formulas.always, exact);
    const any = await examples.find(refused, root, 'verdict');
    if (!any || lenient === exact) return { refused, any, despiteNewKeys: any };
    const anyway = exact.formulas.and([refused, exact.formulas.not(formulaOfAll(root.after, lenient))]);
    return { refused, any, despiteNewKeys: await examples.find(anyway, root, 'verdict') };
  }

  private isNewKey(edit: SchemaEdit): boolean {
    return edit.kind === 'key-added' && this.newKeys.has(edit.schema, edit.name);
  }

  /** @param places one edit, as it was met in each place that uses its subschema */
  private async judgeEdit(places: readonly SchemaEdit[]): Promise<void> {
    const first = places[0]!;
    if (first.isLastResort && this.explained.break.has(first.pair)) return;
    const isNote = this.isNewKey(first) && !this.strict;
    let doubtful: JudgedEdit | undefined;
    let tries = 0;
    for (const edit of places) {
      const { root } = edit.pair;
      const { refused, any, despiteNewKeys } = this.searches.get(root)!;
      if (!(this.isNewKey(edit) ? any : despiteNewKeys)) continue;
      const translator = this.isNewKey(edit) ? this.exact : this.lenient;
      const demand = edit.refuses?.(translator);
      // Most edits are seen to be harmless without the document around them.
      if (!demand || (await this.examples.isSatisfiable(edit.pair.refusedValues(demand, translator))) === false)
        continue;
      const documents = translator.formulas.and([edit.pair.refusedDocuments(demand, translator), refused]);
      const found = await this.examples.find(documents, root, 'edit');
      if (found && 'example' in found)
        return this.record({ edit, effect: isNote ? 'note' : 'break', ...found }, places);
      if (found) doubtful ??= { edit, effect: 'undecided', ...found };
      if (++tries === MAX_PLACES) break;
    }
    if (doubtful && !isNote) {
      if (!(first.isLastResort && this.explained.undecided.has(first.pair))) this.record(doubtful, places);
    } else if (await this.isNews(first)) this.judged.push({ edit: first, effect: 'harmless' });
  }

  private async isNews({ kind, isLastResort, admits, refuses, pair }: SchemaEdit): Promise<boolean> {
    if (isLastResort || ONLY_IF_BREAKING.has(kind)) return false;
    if (!admits) return kind !== 'keyword' || !refuses;
    const { exact } = this;
    return (
      (await this.examples.isSatisfiable(exact.formulas.and([formulaOfAll(pair.after, exact), admits(exact)]))) !==
      false
    );
  }

  private record(judged: JudgedEdit, places: readonly SchemaEdit[]): void {
    this.judged.push(judged);
    // New keys explain nothing about the other edits, which are judged as if those keys were not there.
    if (this.isNewKey(judged.edit)) return;
    const explained = this.explained[judged.effect === 'undecided' ? 'undecided' : 'break'];
    const pending = places.map(({ pair }) => pair);
    for (const pair of pending) {
      if (!explained.has(pair)) pending.push(...pair.parents);
      explained.add(pair);
    }
  }
}

/** The walk meets an edit once for each place that uses its subschema. */
function groupAlike(edits: readonly SchemaEdit[]): SchemaEdit[][] {
  const groups = new Map<string, SchemaEdit[]>();
  for (const edit of edits) {
    const details =
      'name' in edit
        ? edit.name
        : 'branch' in edit
          ? edit.branch.path
          : edit.kind === 'keyword'
            ? [edit.keyword, edit.entry]
            : '';
    // What has no subschema in the new schema is shown at its parent, where others may be shown too.
    const step = edit.pair.after.length ? undefined : edit.pair.route?.step;
    append(groups, JSON.stringify([edit.kind, edit.schema.file.uri, edit.schema.path, edit.path, details, step]), edit);
  }
  return [...groups.values()];
}
