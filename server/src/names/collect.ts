// Walks a tree beside its schemas and sums up the names in each value. Summaries hold no positions and are kept on their
// nodes, so after an edit only the path to it is walked again.
import { keyNode } from '../schema/evaluate/keywords/objects.js';
import type { Run } from '../schema/evaluate/run.js';
import { ANY } from '../schema/applicable/applicable.js';
import { INTENDED } from '../schema/suggest/schemas-at.js';
import { hasAllMembers, membersOf, stringAt } from '../syntax/members.js';
import {
  holdsAnchorOrAlias,
  resolve,
  type CollectionNode,
  type ObjectNode,
  type OpaqueNode,
  type PropertyNode,
  type ResolvedNode,
  type ValueNode,
} from '../syntax/tree.js';
import type { NameOccurrence, NameRules, StringContent, StringProblem } from './rules.js';
import type { SchemaSet } from './schema-set.js';
import {
  areEqualTables,
  DECLARED,
  NameScope,
  NO_NAMES,
  OPEN,
  openTable,
  tableOf,
  trimmed,
  union,
  type NameTable,
} from './table.js';

export interface NameSummary {
  /** What the scopes around the value get to see. */
  readonly table: NameTable;
  readonly scope: NameScope | undefined;
  /** A scope or a string at or below this value has something to report. */
  readonly hasFaults: boolean;
  /** For a string: its text, and what it holds. */
  readonly text?: string;
  readonly occurrences?: readonly NameOccurrence[];
  readonly problems?: readonly StringProblem[] | undefined;
  /** For a collection: by the index of each item or member in effect. For a tag: its argument. */
  readonly values?: readonly (NameSummary | undefined)[];
  readonly keys?: readonly (NameSummary | undefined)[];
}

/** The owner of each kind's names at a place. */
export interface NameOwners {
  readonly kind: string;
  readonly owner: string | undefined;
  readonly outer: NameOwners | undefined;
}

export function ownerOf(owners: NameOwners | undefined, kind: string): string | undefined {
  while (owners && owners.kind !== kind) owners = owners.outer;
  return owners?.owner;
}

/** @param step the key or index that leads to the node */
export function ownersIn(
  set: SchemaSet,
  node: ResolvedNode,
  step: string | number | undefined,
  outer: NameOwners | undefined,
) {
  for (const [kind, key] of set.owners)
    outer = { kind, owner: key === true ? String(step) : stringAt(node, key), outer };
  return outer;
}

const areSameOwners = (a: NameOwners | undefined, b: NameOwners | undefined): boolean =>
  a === b || (!!a && !!b && a.owner === b.owner && a.kind === b.kind && areSameOwners(a.outer, b.outer));

interface KeptSummary {
  readonly summary: NameSummary | undefined;
  readonly step: string | number | undefined;
  readonly owners: NameOwners | undefined;
}

/** By the index of each child. `keys` is empty where keys are no names. */
interface ChildSummaries {
  readonly keys: readonly (NameSummary | undefined)[];
  readonly values: readonly (NameSummary | undefined)[];
}

const NO_SUMMARIES: ChildSummaries['keys'] = [];

interface WideObjectVersion {
  readonly members: readonly PropertyNode[];
  readonly owners: NameOwners | undefined;
  readonly parts: ChildSummaries;
  readonly open: NameTable;
  readonly table: NameTable;
  readonly hasFaults: boolean;
}

/** A collection that may have more children than it shows may declare more names. */
const openTableFor = (node: CollectionNode, set: SchemaSet): NameTable =>
  (node.kind === 'object' ? hasAllMembers(node) : !node.partial) ? NO_NAMES : openTable(set.declarable);

function tablesOf({ keys, values }: ChildSummaries, open: NameTable): NameTable[] {
  const tables = open.length ? [open] : [];
  values.forEach((value, index) => {
    if (keys[index]?.table.length) tables.push(keys[index].table);
    if (value?.table.length) tables.push(value.table);
  });
  return tables;
}

const isFaulty = (summary: NameSummary | undefined) => summary?.hasFaults;
const hasFaults = ({ keys, values }: ChildSummaries): boolean => keys.some(isFaulty) || values.some(isFaulty);

/** A value with fewer characters is quicker to walk again than to remember, unless aliases make it larger. */
const WORTH_KEEPING = 160;
const WIDE = 64;

const summaries = new WeakMap<SchemaSet, WeakMap<ResolvedNode, KeptSummary>>();
const lastVersions = new WeakMap<SchemaSet, WeakMap<object, WideObjectVersion>>();

function keptFor<T>(all: WeakMap<SchemaSet, WeakMap<object, T>>, set: SchemaSet): WeakMap<object, T> {
  let kept = all.get(set);
  if (!kept) all.set(set, (kept = new WeakMap()));
  return kept;
}

export class NameCollector {
  constructor(
    private readonly rules: NameRules,
    private readonly run: Run,
  ) {}

  /** Undefined for a value that has nothing to do with names. */
  summarize(written: ValueNode, set: SchemaSet, step?: string | number, owners?: NameOwners): NameSummary | undefined {
    if (set.isEmpty) return undefined;
    const node = resolve(written);
    const isKept = node.length >= WORTH_KEEPING || holdsAnchorOrAlias(node);
    const kept = isKept ? keptFor(summaries, set) : undefined;
    const known = kept?.get(node);
    if (known && (known.step === undefined || known.step === step) && areSameOwners(known.owners, owners))
      return known.summary;

    this.run.step();
    const applied = set.applyTo(node, node.kind === 'opaque' ? ANY : INTENDED, this.run);
    const inner = ownersIn(applied.set, node, step, owners);
    let summary: NameSummary | undefined;
    if (node.kind === 'opaque') summary = this.opaque(node, applied.set, inner);
    else if (node.kind !== 'scalar') summary = this.collection(node, applied.set, inner);
    else if (typeof node.value === 'string') summary = this.string(node.value, applied.set, applied.isAmbiguous, inner);
    // The step counts only where it may have named an owner.
    kept?.set(node, { summary, step: inner === owners ? undefined : step, owners });
    return summary;
  }

  private opaque({ tag, argument }: OpaqueNode, set: SchemaSet, owners: NameOwners | undefined) {
    const inner = tag && argument ? this.summarize(argument, set.argumentOf(tag), undefined, owners) : undefined;
    if (!inner) return set.declarable.length ? this.finish(openTable(set.declarable), set, false, {}) : undefined;
    return this.finish(union([openTable(set.declarable), inner.table], false), set, inner.hasFaults, {
      values: [inner],
    });
  }

  private string(text: string, set: SchemaSet, isAmbiguous: boolean, owners: NameOwners | undefined) {
    const content = set.language?.read(text);
    if (!content && !set.declares.length && !set.refersTo.length) return undefined;
    const occurrences: NameOccurrence[] = [];
    for (const each of content?.occurrences ?? []) {
      const owner = each.owner ?? ownerOf(owners, each.kind);
      const unknown = each.unknown ?? set.inherited.unknown;
      occurrences.push(owner === each.owner && unknown === each.unknown ? each : { ...each, owner, unknown });
    }
    if (!content?.isOpaque) {
      const whole = { name: text, start: 0, end: text.length };
      const unknown = isAmbiguous ? false : set.inherited.unknown;
      for (const kind of set.refersTo)
        occurrences.push({ role: 'reference', kind, owner: ownerOf(owners, kind), unknown, ...whole });
      for (const kind of set.declares)
        occurrences.push({ role: 'declaration', kind, owner: ownerOf(owners, kind), ...whole });
    }
    let table = tableOf(occurrences, this.rules);
    if (content?.isOpaque && set.declarable.length) table = union([table, openTable(set.declarable)], false);
    const problems = content?.problems?.length ? content.problems : undefined;
    return this.finish(table, set, problems !== undefined, { text, occurrences: trimmed(occurrences), problems });
  }

  private collection(node: CollectionNode, set: SchemaSet, owners: NameOwners | undefined): NameSummary | undefined {
    const children = node.kind === 'object' ? membersOf(node) : node.children;
    // An item's index may have a subschema of its own, so only an object's members are taken over by position.
    if (node.kind === 'object' && children.length >= WIDE) return this.wideObject(node, set, owners);
    const parts = this.children(children, set, owners);
    const open = openTableFor(node, set);
    if (!open.length && !parts.keys.some(Boolean) && !parts.values.some(Boolean)) return undefined;
    return this.finish(union(tablesOf(parts, open), node.kind === 'array'), set, hasFaults(parts), parts);
  }

  /** Takes over the members before and after an edit from the object's last version, and its table if that is equal. */
  private wideObject(node: ObjectNode, set: SchemaSet, owners: NameOwners | undefined): NameSummary {
    const members = membersOf(node);
    const versions = keptFor(lastVersions, set);
    const found = versions.get(members[0]!) ?? versions.get(members.at(-1)!);
    const last = found && areSameOwners(found.owners, owners) ? found : undefined;
    const before = last?.members ?? [];
    const shortest = Math.min(before.length, members.length);
    let [head, tail] = [0, 0];
    while (head < shortest && before[head] === members[head]) head++;
    while (head + tail < shortest && before[before.length - 1 - tail] === members[members.length - 1 - tail]) tail++;

    const open = openTableFor(node, set);
    const added = this.children(members.slice(head, members.length - tail), set, owners);
    const { keys = [], values = [] } = last?.parts ?? {};
    const end = before.length - tail;
    const removed = { keys: keys.slice(head, end), values: values.slice(head, end) };
    const parts = {
      keys: keys.slice(0, head).concat(added.keys, keys.slice(end)),
      values: values.slice(0, head).concat(added.values, values.slice(end)),
    };
    const isSame = last && areEqualTables(tablesOf(removed, last.open), tablesOf(added, open));
    const table = isSame ? last.table : union(tablesOf(parts, open), false);
    const version = { members, owners, parts, open, table, hasFaults: hasFaults(last?.hasFaults ? parts : added) };
    if (last) for (const member of [before[0]!, before.at(-1)!]) versions.delete(member);
    versions.set(members[0]!, version).set(members.at(-1)!, version);
    return this.finish(table, set, version.hasFaults, parts);
  }

  private children(
    children: readonly (PropertyNode | ValueNode)[],
    set: SchemaSet,
    owners: NameOwners | undefined,
  ): ChildSummaries {
    const { run } = this;
    const hasKeys = children[0]?.kind === 'property' && !set.keys.isEmpty;
    return {
      keys: hasKeys
        ? children.map((child) => this.summarize(keyNode((child as PropertyNode).name), set.keys, undefined, owners))
        : NO_SUMMARIES,
      values: children.map((child, index) =>
        child.kind === 'property'
          ? this.summarize(child.value, set.child(child.name, run), child.name, owners)
          : this.summarize(child, set.child(index, run), index, owners),
      ),
    };
  }

  private finish(table: NameTable, set: SchemaSet, hasFaults: boolean, parts: Partial<NameSummary>): NameSummary {
    const isScope =
      set.scope.length > 0 && table.some(({ kind, flags }) => flags & (DECLARED | OPEN) && set.scope.includes(kind));
    const scope = isScope ? NameScope.of(table, set.scope, this.rules) : undefined;
    const { text, occurrences, problems, keys, values } = parts;
    hasFaults ||= !!scope?.faulty.length;
    return { table: scope?.outer ?? table, scope, hasFaults, text, occurrences, problems, keys, values };
  }
}

/** The summary of a file's own language, for the part of the text that is one document. */
export function summarizeText(content: StringContent, start: number, end: number, rules: NameRules): NameSummary {
  const isInside = (span: { start: number }) => start <= span.start && span.start < end;
  const occurrences = content.occurrences?.filter(isInside) ?? [];
  const problems = content.problems?.filter(isInside);
  const table = occurrences.length ? tableOf(occurrences, rules) : NO_NAMES;
  return { table, scope: undefined, hasFaults: !!problems?.length, occurrences, problems };
}
