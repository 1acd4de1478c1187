// Schemas for manifests that something else completes before the server sees them.
import { isWebUri } from '../../base/uri.js';
import type { Dialect } from '../../schema/dialect.js';
import type { SchemaFile } from '../../schema/references/schema-file.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import type { DocumentInFile } from '../../workspace/ecosystem.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { kustomizeUseOf } from '../kustomize/listed-files.js';
import { lazyMap } from './definitions/lazy-map.js';
import { leadsOut, rewrite, type KeywordEntry } from './rewrite.js';
import { overlayKeywords } from './rules/keywords.js';

/**
 * - `patch`: it holds only what it changes, and its kind and name may be mere stand-ins.
 * - `template`: it may stand under a condition, so even its kind proves nothing.
 * - `kustomized`: a kustomization lists it, and may add labels, images and patches.
 */
export type Incompleteness = 'patch' | 'template' | 'kustomized';

/** `kubectl patch`, kubeadm and overlays in other folders use patches too, and their names tell. */
const PATCH_NAME = /\/patch(es)?\/[^/]+$|[/._-]patch(es)?([._-][^/]*)?$/i;

/** Tells which files something else completes. Each answer is kept until a kustomization changes. */
export class IncompleteFiles {
  private readonly byUri = new Map<string, Promise<Incompleteness | undefined>>();

  constructor(private readonly files: LocalFiles) {}

  /** Undefined for a manifest that goes to the server as it is. */
  async of({ uri, source }: DocumentInFile): Promise<Incompleteness | undefined> {
    if (source.options.template) return 'template';
    if (!this.byUri.has(uri)) this.byUri.set(uri, kustomizeUseOf(uri, this.files));
    return (await this.byUri.get(uri)) ?? (PATCH_NAME.test(uri) ? 'patch' : undefined);
  }

  clear(): void {
    this.byUri.clear();
  }
}

const DIRECTIVES = { '^\\$(patch$|retainKeys$|setElementOrder/|deleteFromPrimitiveList/)': true };
const INCOMPLETE_KEYWORDS = overlayKeywords(true);

/** Kustomize reads `yes` and `off` as text, and quotes them for `kubectl`. */
function wordAsText(node: ResolvedNode): ResolvedNode {
  const isWord = node.kind === 'scalar' && typeof node.value === 'boolean' && node.length < String(node.value).length;
  return isWord ? { ...node, value: node.value ? 'yes' : 'no' } : node;
}

/** The dialect for a copy of a schema file, which then requires nothing. */
export function relaxedDialect(original: SchemaFile, dialect: Dialect, incompleteness: Incompleteness): Dialect {
  const coerce: Dialect['coerce'] = (schema) => {
    const own = dialect.coerce?.(schema);
    if (incompleteness === 'template' || schema.keywords.type !== 'string') return own;
    return own ? (node) => own(wordAsText(node)) : wordAsText;
  };
  const relax = (value: Value) => relaxSchema(value, isWebUri(original.uri), incompleteness);
  const { definitions } = isValueMap(original.value) ? original.value : {};
  const isBuiltIn = dialect.keywords?.['x-rules'] !== undefined && isValueMap(definitions);
  // A patch removes a key by setting it to null.
  const relaxed = { ...dialect, coerce, ignoresNull: true };
  if (!isBuiltIn) return { ...relaxed, amend: () => relax(original.value) };
  const each = lazyMap(Object.getOwnPropertyNames(definitions), (name) => relax(definitions[name]!) as ValueMap);
  return { ...relaxed, keywords: INCOMPLETE_KEYWORDS, amend: () => ({ definitions: each }) };
}

function relaxSchema(value: Value, isRemote: boolean, incompleteness: Incompleteness): Value {
  return rewrite(value, (object) => {
    const kept = Object.entries(object)
      .filter((entry) => entry[1] !== undefined && !isAboutPresence(entry) && !(isRemote && leadsOut(entry)))
      // Branches that differ only in what they require would now all match.
      .map(([key, inner]): KeywordEntry => [key === 'oneOf' && isValueList(inner) ? 'anyOf' : key, inner]);
    if (incompleteness === 'kustomized') return kept;
    return [...kept, ...(incompleteness === 'patch' ? forPatch(object) : forTemplate(object))];
  });
}

/** A patch may have the directives of a strategic merge, and any name. */
function forPatch({ type, properties, 'x-rules': rules }: ValueMap): KeywordEntry[] {
  if (!isValueMap(properties)) return [];
  if (isValueList(rules) && rules.includes('hasName')) return [['properties', { ...properties, name: true }]];
  return type === 'object' ? [['patternProperties', DIRECTIVES]] : [];
}

/** A template may choose among kinds, and then has all their schemas. */
function forTemplate(object: ValueMap): KeywordEntry[] {
  const { properties } = object;
  if (!isValueMap(properties) || !isValueMap(properties.kind) || !object['x-kubernetes-group-version-kind']) return [];
  const { apiVersion, kind } = properties;
  const anyValue = (schema: Value | undefined) => ({ ...(isValueMap(schema) && schema), enum: undefined });
  return [['properties', { ...properties, apiVersion: anyValue(apiVersion), kind: anyValue(kind) }]];
}

function isAboutPresence([key, value]: KeywordEntry): boolean {
  if (key === 'required' || key === 'x-kubernetes-validations') return isValueList(value);
  if (key === 'minItems' || key === 'minProperties') return typeof value === 'number';
  // A condition may turn on a key that is still to come.
  if (key === 'allOf') return isValueList(value) && value.some((each) => isValueMap(each) && each.if !== undefined);
  return key === 'not' && isValueMap(value) && isValueList(value.required);
}
