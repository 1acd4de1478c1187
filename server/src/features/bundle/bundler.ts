// One schema out of many. Each reference becomes a JSON Pointer into the result, which every validator can follow.
import { pointerTo } from '../../base/uri.js';
import { META_SCHEMA_URIS, type Draft } from '../../schema/dialect.js';
import type { Run } from '../../schema/evaluate/run.js';
import { Schema, type UnresolvedReference } from '../../schema/schema.js';
import type { Path } from '../../syntax/place.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { referenceName, UniqueNames } from '../generated.js';
import type { ResolvedSchema } from '../resolved-schema.js';
import {
  InstanceData,
  KeptReference,
  PendingReference,
  referenceTo,
  templateOf,
  type KeywordTemplates,
  type SchemaTemplate,
} from './template.js';
import { commonDraft, translate } from './translate.js';

/** `true` and `false` get a new `Schema` at each mention, so they are told apart by their place. */
const identityOf = (schema: Schema) =>
  isValueMap(schema.raw) ? schema : `${schema.file.uri}#${pointerTo(schema.path)}`;

const fragmentOf = (path: Path) => `#${pointerTo(path).replace(/[[\]]|[^ -~\p{Cs}]/gu, encodeURIComponent)}`;

export class Bundler {
  readonly result: Value;
  readonly broken: UnresolvedReference[] = [];
  private readonly root: Schema;
  /** Undefined where nothing has to be translated. */
  private readonly commonDraft: Draft | undefined;
  /** Where each subschema stands in the result. */
  private readonly paths = new Map<Schema | string, Path>();
  private readonly references: { holder: Record<string, Value>; target: Schema }[] = [];
  /** References can lead to subschemas under keywords that we do not know. */
  private readonly schemasByValue: ReadonlyMap<unknown, Schema>;
  private readonly plainValues = new Set<unknown>();
  private isInRoot = true;

  constructor(
    { root, subschemas }: ResolvedSchema,
    private readonly run: Run,
  ) {
    this.root = root;
    this.commonDraft = commonDraft(subschemas);
    this.schemasByValue = new Map([...subschemas].map((schema) => [schema.raw, schema]));
    const copy = this.copy(root, []);
    this.isInRoot = false;
    this.result = isValueMap(copy) ? { ...this.header(), ...copy, ...this.addDefinitions(copy) } : copy;
    for (const { holder, target } of this.references) {
      const result = holder === copy ? (this.result as typeof holder) : holder;
      result.$ref = fragmentOf(this.paths.get(identityOf(target))!);
    }
  }

  private get draft(): Draft {
    return this.commonDraft ?? this.root.dialect.draft;
  }

  private header(): ValueMap {
    const { root, draft } = this;
    // Where the source names no draft, each validator goes on assuming its own.
    const namesDraft = this.commonDraft !== undefined || draft !== 2020 || '$schema' in (root.resource.raw as ValueMap);
    const id = root.path.length ? undefined : root.text(root.dialect.draft === 4 ? 'id' : '$id');
    return {
      ...(namesDraft && { $schema: META_SCHEMA_URIS[draft] + (draft <= 7 ? '#' : '') }),
      ...(id && { [draft === 4 ? 'id' : '$id']: id }),
    };
  }

  /** The root's definitions, with copies of the targets that are outside the root. */
  private addDefinitions(root: ValueMap): ValueMap {
    const keyword = this.draft <= 7 || (root.definitions && !root.$defs) ? 'definitions' : '$defs';
    const own = isValueMap(root[keyword]) ? root[keyword] : {};
    const names = new UniqueNames(Object.keys(own), '-');
    const added: [string, Value][] = [];
    for (let done = 0; done < this.references.length;) {
      const targets = this.references.slice(done).map(({ target }) => target);
      done = this.references.length;
      // Outer ones come first, since they may bring inner ones along.
      for (const target of targets.sort((a, b) => a.path.length - b.path.length)) {
        if (this.paths.has(identityOf(target))) continue;
        const name = names.take(referenceName(target).replace(/[^\w.-]+/g, '-') || 'schema');
        added.push([name, this.copy(target, [keyword, name])]);
      }
    }
    return added.length ? { [keyword]: { ...own, ...Object.fromEntries(added) } } : {};
  }

  private copy(schema: Schema, path: Path): Value {
    const isCopied = this.paths.has(identityOf(schema));
    if (!isCopied) this.paths.set(identityOf(schema), path);
    if (!isValueMap(schema.raw)) return schema.raw;
    // A YAML alias can put one subschema in many places.
    if (isCopied) return this.fill(referenceTo(schema), path);
    const keywords = this.commonDraft ? translate(schema, this.commonDraft, this.run) : templateOf(schema, this.run);
    if (!this.isInRoot) {
      // Of other files, only what is used comes along.
      delete keywords.$defs;
      delete keywords.definitions;
    }
    return this.fill(keywords, path);
  }

  private fill(template: SchemaTemplate, path: Path): Value {
    if (template instanceof Schema) return this.copy(template, path);
    if (template instanceof InstanceData) return template.value;
    if (template instanceof KeptReference) {
      this.broken.push(template.cause);
      return template.uri;
    }
    if (!isValueMap(template) && !isValueList(template)) return template as Value;
    const schema = this.schemasByValue.get(template);
    if (schema) return this.copy(schema, path);
    // Visiting a value again for each alias to it could take for ever.
    if (this.plainValues.has(template)) return template;
    this.plainValues.add(template);
    if (isValueList(template)) return template.map((item, index) => this.fill(item, [...path, index]));
    return this.fillMap(template, path);
  }

  private fillMap(templates: KeywordTemplates, path: Path): Value {
    const holder: Record<string, Value> = Object.fromEntries(
      Object.entries(templates).map(([key, inner = null]) => [
        key,
        inner instanceof PendingReference ? '' : this.fill(inner, [...path, key]),
      ]),
    );
    if (templates.$ref instanceof PendingReference) this.references.push({ holder, target: templates.$ref.target });
    return holder;
  }
}
