// The branches of `oneOf` and `anyOf` in words.
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Value } from '../../syntax/value.js';
import { join } from '../diagnostics/message-text.js';
import { referenceName } from '../generated.js';
import { deprecationNote, titleOf } from '../hover/descriptions.js';
import { activeNames, subtypesOf } from '../../schema/subschemas.js';
import { code, label, linkTo, MARKDOWN, valueCode, type DocsEntry, type DocsFact } from './entry.js';
import { fitsOneLine, summaryOf } from './one-line.js';
import { branchesOf, type Sections } from './sections.js';
import { ungrouped, type Sentences } from './sentences.js';
import type { TypeSummaries } from './type-summary.js';
import { description } from './value-facts.js';

const whenTagIs = (key: string, tags: readonly Value[]) => `when ${code(key)} is ${join(tags.map(valueCode), 'or')}`;

export class Alternatives {
  constructor(
    private readonly sections: Sections,
    private readonly types: TypeSummaries,
    private readonly sentences: Sentences,
    private readonly run: Run,
  ) {}

  /** The subschemas that list the values, where each branch does no more than that. */
  listingValues(union: Schema, keyword: string): Schema[] | undefined {
    const listing = branchesOf(union, keyword).map((branch) => {
      const { parts, sections } = this.sections.conjunction([branch]);
      const lists = parts.filter((part) => valuesOf(part));
      // A description has to be one value's, or it would not be shown.
      const isPlain = parts.every((part) => valuesOf(part)?.length === 1 || !description([part]));
      const isDeprecated = deprecationNote(parts, MARKDOWN) !== undefined;
      return lists.length === 1 && isPlain && !isDeprecated && !sections.length ? lists[0] : undefined;
    });
    return listing.length && !listing.includes(undefined) ? (listing as Schema[]) : undefined;
  }

  /**
   * Nothing where the owner's type says it all. A branch that is too much for a line becomes a child of the owner.
   * @param describe makes a branch's entry, with this label
   */
  facts(
    owner: DocsEntry,
    union: Schema,
    keyword: string,
    describe: (branch: Schema, label: string) => DocsEntry,
  ): DocsFact[] {
    const branches = branchesOf(union, keyword);
    const conjunctions = branches.map((branch) => this.sections.conjunction([branch]));
    const types = conjunctions.map((conjunction) => this.types.of(conjunction));
    const content = branches.map((branch, index) => {
      const [{ parts, sections }, type] = [conjunctions[index]!, types[index]!];
      // Such as "`url` is set", where the branches only demand different keys.
      const worded = type || sections.length || description(parts) ? undefined : this.sentences.of(branch);
      if (worded) return ungrouped(worded);
      const tag = this.tagOf(union, branch, [...parts, ...sections]);
      const name = this.nameOf(branch, parts) ?? tag;
      const isToldByType = !name && type && types.indexOf(type) === types.lastIndexOf(type);
      const entry = describe(branch, name ?? (isToldByType ? `as ${type}` : `option ${index + 1}`));
      if (fitsOneLine(entry)) return (name ? `${name}: ` : '') + summaryOf(entry);
      owner.children.push(entry);
      if (isToldByType) return linkTo(entry, entry.label.slice('as '.length));
      return linkTo(entry) + (tag && tag !== name ? `, ${tag}` : type && `: ${type}`);
    });
    const isInType = content.every((item, index) => item === types[index] && owner.type.includes(item));
    return isInType ? [] : [{ label: keyword === 'oneOf' ? 'Exactly one of' : 'At least one of', content }];
  }

  /** The schemas that extend this one, where its discriminator chooses among them with no list of branches. */
  subtypes(parent: Schema, link: (section: Schema) => string): DocsFact[] {
    const subtypes = parent.active('oneOf') || parent.active('anyOf') ? undefined : subtypesOf(parent, this.run);
    if (!subtypes) return [];
    const content = [...subtypes.tags].map(([subtype, tags]) => `${link(subtype)}, ${whenTagIs(subtypes.key, tags)}`);
    return [{ label: 'Subtypes', content }];
  }

  /** Such as "when `kind` is `"file"`", from a discriminator or from the first key that has only one value. */
  private tagOf(union: Schema, branch: Schema, parts: readonly Schema[]): string | undefined {
    const subtypes = subtypesOf(union, this.run);
    const tags = subtypes?.tags.get(branch.referenced(this.run)[0] ?? branch);
    if (subtypes && tags) return whenTagIs(subtypes.key, tags);
    for (const part of parts) {
      for (const key of activeNames(part, 'properties')) {
        const value = part.child('properties', key);
        const [tag, other] = (value && valuesOf(value)) ?? [];
        if (tag !== undefined && other === undefined) return whenTagIs(key, [tag]);
      }
    }
    return undefined;
  }

  /** Its title, or the name of the definition that lists its keys. */
  private nameOf(branch: Schema, parts: readonly Schema[]): string | undefined {
    const [target] = branch.referenced(this.run);
    const hasKeys = parts.some((part) => activeNames(part, 'properties').length);
    const name =
      parts.map(titleOf).find(Boolean) ?? (target && hasKeys && parts.includes(target) && referenceName(target));
    return name ? label(name) : undefined;
  }
}
