// Builds the entries of a reference page, key by key from the root, as those who write the files meet them.
import type { Schema } from '../../schema/schema.js';
import { join } from '../diagnostics/message-text.js';
import { referenceName, UniqueNames } from '../generated.js';
import { deprecationNote, titleOf } from '../hover/descriptions.js';
import { conjunctsOf } from '../../schema/subschemas.js';
import type { ResolvedSchema } from '../resolved-schema.js';
import { Alternatives } from './alternatives.js';
import { code, label, linkTo, MARKDOWN, pathStep, type DocsEntry, type DocsPage } from './entry.js';
import { addItems, addKeys, requiredKeys } from './members.js';
import { Rules } from './rules.js';
import { Sections, type Conjunction } from './sections.js';
import { Sentences } from './sentences.js';
import { TypeSummaries } from './type-summary.js';
import { addValueFacts, allowedValues, description } from './value-facts.js';

const MAX_ANCHOR_LENGTH = 100;

/** The entry that is being filled, and the path of its value. */
interface Owner {
  readonly entry: DocsEntry;
  readonly path: string;
  /** For an alternative or a condition: the keys that the value must have in any case. */
  readonly required?: readonly string[];
}

export class EntryBuilder {
  private readonly sections: Sections;
  private readonly types: TypeSummaries;
  private readonly sentences: Sentences;
  private readonly alternatives: Alternatives;
  private readonly anchors = new UniqueNames(['definitions'], '-');
  private readonly sectionNames = new UniqueNames([], '-');
  /** Each is filled after the one that first links to it. */
  private readonly sectionOwners = new Map<Schema, Owner>();
  private readonly broken = new Map<Schema, string>();

  constructor(private readonly resolved: ResolvedSchema) {
    const link = (section: Schema) => this.link(section);
    this.sections = new Sections(resolved);
    this.types = new TypeSummaries(this.sections, link);
    this.sentences = new Sentences(this.sections, link);
    this.alternatives = new Alternatives(this.sections, this.types, this.sentences, resolved.run);
    for (const { schema, keyword } of resolved.brokenReferences) this.broken.set(schema, schema.text(keyword)!);
  }

  page(title: string): DocsPage {
    const { root, isContainer, definitions } = this.resolved;
    const rootEntry = this.newEntry('top', label(title), label(title));
    this.sectionOwners.set(root, { entry: rootEntry, path: '' });
    if (isContainer) for (const schema of definitions) this.link(schema);
    // Definitions that the root does not lead to come last. Unused ones may lead to the others.
    const isUsed = (schema: Schema) => Math.sign(this.sections.usesOf(schema));
    const others = definitions.toSorted((a, b) => isUsed(a) - isUsed(b));
    let filled = 0;
    for (const [schema, owner] of this.sectionOwners) {
      if (!isContainer || schema !== root) this.fill(owner, this.sections.conjunction([schema], schema));
      filled++;
      while (filled === this.sectionOwners.size && others.length) {
        const next = others.shift()!;
        if (!this.sections.visited.has(next)) this.link(next);
      }
    }
    return { title, root: rootEntry, definitions: [...this.sectionOwners.values()].slice(1).map(({ entry }) => entry) };
  }

  private link(section: Schema): string {
    if (this.sections.isMetaSchema(section)) return 'JSON Schema';
    let owner = this.sectionOwners.get(section);
    if (!owner) {
      const name = this.sectionNames.take(referenceName(section) || 'schema');
      owner = { entry: this.newEntry(`definition-${name}`, label(name), label(name)), path: pathStep(name) };
      this.sections.add(section);
      this.sectionOwners.set(section, owner);
    }
    return linkTo(owner.entry);
  }

  private newEntry(name: string, heading: string, label: string): DocsEntry {
    const slug =
      name
        .toLowerCase()
        .match(/[a-z\d_]+/g)
        ?.join('-') ?? 'key';
    const anchor = this.anchors.take(slug.slice(0, MAX_ANCHOR_LENGTH));
    return { anchor, heading, label, type: '', facts: [], examples: [], children: [] };
  }

  /** The entry of a value inside the owner's: at a key, at `*` or at `[]`. */
  private inner({ path: outer }: Owner, step: string, schemas: readonly Schema[]): DocsEntry {
    const path = outer && !step.startsWith('[') ? `${outer}.${step}` : outer + step;
    const name = path.replaceAll('[]', '-item').replaceAll('*', 'any');
    const entry = this.newEntry(name, code(path), label(step));
    this.fill({ entry, path }, this.sections.conjunction(schemas));
    return entry;
  }

  /** The entry of a subschema that applies to the owner's own value, such as an alternative. */
  private variant({ entry: outer, path, required }: Owner, schema: Schema, name: string): DocsEntry {
    // A link cannot hold another.
    const text = name.replace(/\[((?:\\.|[^\\\]`])*)\]\(#[\w-]+\)/g, '$1');
    const entry = this.newEntry(`${outer.anchor}-${text}`, path ? `${code(path)}, ${text}` : text, text);
    this.fill({ entry, path, required }, this.sections.conjunction([schema]));
    return entry;
  }

  private fill(owner: Owner, conjunction: Conjunction): void {
    const { entry } = owner;
    const { parts, sections } = conjunction;
    if (parts.some(({ raw }) => raw === false)) {
      entry.type = 'not allowed';
      return;
    }
    const isLink = this.types.isLink(conjunction);
    const inherited = isLink && !this.sections.isMetaSchema(sections[0]!) ? sections : [];
    entry.type = this.types.of(conjunction);
    entry.deprecation = deprecationNote([...parts, ...inherited], MARKDOWN);
    entry.description = description(parts) ?? this.titleAsDescription(owner, parts);
    entry.isDescriptionLinked = !entry.description;
    entry.description ??= description(inherited);
    const included = isLink ? [] : sections.map((section) => this.link(section));
    if (included.length) entry.facts.push({ label: 'Includes', content: join(included, 'and') });

    const unions = parts.flatMap((part) =>
      ['oneOf', 'anyOf'].map((keyword) => ({ part, keyword, listing: this.alternatives.listingValues(part, keyword) })),
    );
    const listings = unions.map(({ listing }) => listing).filter((listing) => listing !== undefined);
    entry.facts.push(...allowedValues(parts, listings));
    const fallback = [...parts, ...inherited].find(({ keywords }) => keywords.default !== undefined)?.keywords.default;
    addValueFacts(entry, parts, fallback);
    const conjuncts = [...parts, ...sections.flatMap((section) => [...conjunctsOf(section, this.resolved.run)])];
    const required = [...(owner.required ?? []), ...conjuncts.flatMap(requiredKeys)];
    addKeys(entry, parts, required, (step, schemas) => this.inner(owner, step, schemas));
    addItems(entry, parts, (step, schemas) => this.inner(owner, step, schemas));
    const describe = (branch: Schema, name: string) => this.variant({ ...owner, required }, branch, name);
    for (const { part, keyword, listing } of unions) {
      if (!listing) entry.facts.push(...this.alternatives.facts(entry, part, keyword, describe));
    }
    for (const part of parts) entry.facts.push(...this.alternatives.subtypes(part, (subtype) => this.link(subtype)));
    this.addRules(owner, parts, required);
  }

  private titleAsDescription({ entry, path }: Owner, parts: readonly Schema[]): string | undefined {
    const title = parts.map(titleOf).find(Boolean);
    const letters = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    const isNews = title && ![entry.label, path].some((name) => letters(name).endsWith(letters(title)));
    return isNews ? MARKDOWN.text(title) : undefined;
  }

  private addRules(owner: Owner, parts: readonly Schema[], required: readonly string[]): void {
    const { facts, children } = owner.entry;
    const rules = new Rules(this.sentences, required, (schema, name) => {
      const entry = this.variant({ ...owner, required }, schema, name);
      children.push(entry);
      return entry;
    });
    const content = parts.flatMap((part) => rules.of(part));
    if (content.length) facts.push({ label: 'Rules', content });
    for (const reference of parts.flatMap((part) => this.broken.get(part) ?? [])) {
      facts.push({ label: 'Described elsewhere', content: code(reference) });
    }
  }
}
