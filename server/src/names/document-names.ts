// The names of one version of a document, with their positions and scopes.
import type { Run } from '../schema/evaluate/run.js';
import { membersOf } from '../syntax/members.js';
import {
  childPlace,
  follow,
  isKind,
  keyPlace,
  memberPlace,
  rootPlace,
  valuePlace,
  type Place,
} from '../syntax/place.js';
import type { Document, Source, Span } from '../syntax/source.js';
import { stringOffsets } from '../syntax/string-offsets.js';
import type { Node, ValueNode } from '../syntax/tree.js';
import { NameCollector, summarizeText, type NameSummary } from './collect.js';
import { idOf, type NameOccurrence, type NameRules, type StringContent } from './rules.js';
import type { SchemaSets } from './schema-set.js';
import { NameScope, NO_NAMES, union } from './table.js';

/** One step on the way from the root, as a schema sees it: with aliases and merges followed. */
export interface NameStep {
  readonly node: Node;
  /** The key or index that leads on from the node. */
  readonly step: string | number | undefined;
  readonly scope: NameScope | undefined;
}

/** A string that holds names, or the whole text for a file's own language. */
export interface NamedString {
  readonly summary: NameSummary;
  /** With its alias followed. Absent for a file's own language. */
  readonly place: Place<ValueNode> | undefined;
  readonly path: readonly NameStep[];
  /** From a span of its value to one of the file. */
  inFile(part: Span): Span;
}

/** An occurrence, with its span in the file. */
export interface PlacedName extends Span {
  readonly occurrence: NameOccurrence;
  readonly id: string;
  readonly string: NamedString;
  /** The scope that declares it. For a reference that leads nowhere, the document's. */
  readonly scope: NameScope;
}

const contents = new WeakMap<Source, StringContent>();

export class DocumentNames {
  readonly rules: NameRules;
  /** The document's own. Its `outer` holds the references that the document does not resolve. */
  readonly scope: NameScope;
  private readonly tree: NameSummary | undefined;
  private readonly text: NameSummary | undefined;
  private everything: PlacedName[] | undefined;

  constructor(
    readonly source: Source,
    readonly document: Document,
    readonly sets: SchemaSets,
    run: Run,
  ) {
    const rules = (this.rules = sets.rules);
    this.tree = document.root && new NameCollector(rules, run).summarize(document.root, sets.root);
    if (rules.fileLanguage) {
      if (!contents.has(source)) contents.set(source, rules.fileLanguage.read(source.text) ?? {});
      const end = document === source.documents.at(-1) ? Infinity : document.end;
      this.text = summarizeText(contents.get(source)!, document.start, end, rules);
    }
    const tables = [this.tree?.table ?? NO_NAMES, this.text?.table ?? NO_NAMES].filter((table) => table.length);
    this.scope = NameScope.of(union(tables, false), undefined, rules);
  }

  get hasFaults(): boolean {
    return !!this.tree?.hasFaults || !!this.text?.hasFaults;
  }

  /** In the order of the document. Text that aliases repeat is listed for each scope that it stands in. */
  get all(): readonly PlacedName[] {
    return (this.everything ??= this.strings(() => true).flatMap((string) => this.namesIn(string)));
  }

  namesIn(string: NamedString): PlacedName[] {
    return (string.summary.occurrences ?? []).map((occurrence) => {
      const id = idOf(this.rules, occurrence);
      const scope = this.scopesFor(occurrence.kind, string.path).find((each) => each.declared.has(id)) ?? this.scope;
      return { ...string.inFile(occurrence), occurrence, id, string, scope };
    });
  }

  /** The scopes in which a name of this kind is looked for, the innermost first. */
  scopesFor(kind: string, path: readonly NameStep[]): NameScope[] {
    return [this.scope, ...path.flatMap(({ scope }) => (scope?.holds(kind) ? [scope] : []))].reverse();
  }

  /** The same steps with their scopes. They may lead on to a value that is not written yet. */
  scopesAlong(path: readonly Omit<NameStep, 'scope'>[]): NameStep[] {
    let summary = this.tree;
    return path.map(({ node, step }) => {
      const scope = summary?.scope;
      const index = node.kind === 'object' ? membersOf(node).findIndex(({ name }) => name === step) : Number(step);
      summary = summary?.values?.[index];
      return { node, step, scope };
    });
  }

  /** The strings that hold names, in the values that `enters` accepts. It is asked about outer values first. */
  strings(enters: (summary: NameSummary) => boolean): NamedString[] {
    const found: NamedString[] = [];
    // Aliases may repeat a value millions of times. Twice in one scope is enough to see a repeated declaration.
    const visits = new Map<NameScope, Map<NameSummary, number>>();
    const isRepeated = (summary: NameSummary, scope: NameScope) => {
      const counts = visits.get(scope) ?? new Map<NameSummary, number>();
      visits.set(scope, counts.set(summary, (counts.get(summary) ?? 0) + 1));
      return counts.get(summary)! > 2;
    };
    const visit = (summary: NameSummary, written: Place<ValueNode>, outer: readonly NameStep[], around: NameScope) => {
      const place = follow(written);
      if (place.via && isRepeated(summary, around)) return;
      const { node } = place;
      const { scope, text, keys, values = [] } = summary;
      if (text !== undefined)
        found.push(this.stringAt(summary, place, text, [...outer, { node, step: undefined, scope }]));
      for (let index = 0; index < values.length; index++) {
        const [key, value] = [keys?.[index], values[index]];
        const [entersKey, entersValue] = [key && enters(key), value && enters(value)];
        if (!entersKey && !entersValue) continue;
        const name = node.kind === 'object' ? membersOf(node)[index]!.name : undefined;
        const child = name === undefined ? childPlace(place, index) : memberPlace(place, name, index);
        const path = [...outer, { node, step: name ?? index, scope }];
        if (!isKind(child, 'property')) visit(value!, child as Place<ValueNode>, path, scope ?? around);
        else {
          if (entersKey) visit(key!, keyPlace(child), path, scope ?? around);
          if (entersValue) visit(value!, valuePlace(child), path, scope ?? around);
        }
      }
    };
    if (this.tree && enters(this.tree)) visit(this.tree, rootPlace(this.document)!, [], this.scope);
    if (this.text && enters(this.text)) {
      found.push({ summary: this.text, place: undefined, path: [], inFile: ({ start, end }) => ({ start, end }) });
    }
    return found;
  }

  private stringAt(
    summary: NameSummary,
    place: Place<ValueNode>,
    text: string,
    path: readonly NameStep[],
  ): NamedString {
    let offsets: ReturnType<typeof stringOffsets> | undefined;
    return {
      summary,
      place,
      path,
      inFile: (part) => (offsets ??= stringOffsets(this.source.text, place, text)).inFile(part),
    };
  }
}

/** Whether the first path goes through an earlier item of a list that both go through. */
export function isInEarlierItem(first: readonly NameStep[], second: readonly NameStep[]): boolean {
  const depth = first.findIndex(({ step }, at) => step !== second[at]?.step);
  const [a, b] = [first[depth]?.step, second[depth]?.step];
  return typeof a === 'number' && typeof b === 'number' && a < b;
}
