// Schemas for manifests that something else completes before the server sees them.
import type { Dialect } from '../../schema/dialect.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import type { Source } from '../../syntax/source.js';
import type { DocumentInFile } from '../../workspace/ecosystem.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { kustomizeUseOf } from '../kustomize/listed-files.js';
import { leadsOut, rewrite, type Entry } from './rewrite.js';
import { overlayKeywords } from './rules/keywords.js';

/**
 * - `patch`: it holds only what it changes, and its kind and name may be mere stand-ins.
 * - `template`: it may stand under a condition, so even its kind proves nothing.
 * - `kustomized`: a kustomization lists it, and may add labels, images and patches.
 */
export type Incompleteness = 'patch' | 'template' | 'kustomized';

/** `kubectl patch`, kubeadm and overlays in other folders use patches too, and their names tell. */
const PATCH_NAME = /\/patch(es)?\/[^/]+$|[/._-]patch(es)?([._-][^/]*)?$/i;

/** Tells which files something else completes. A stream asks once for each of its documents. */
export class IncompleteFiles {
  private bySource = new WeakMap<Source, Promise<Incompleteness | undefined>>();

  constructor(private readonly files: LocalFiles) {}

  /** Undefined for a manifest that goes to the server as it is. */
  of({ uri, source }: DocumentInFile): Promise<Incompleteness | undefined> {
    if (!this.bySource.has(source)) this.bySource.set(source, this.find(uri, source));
    return this.bySource.get(source)!;
  }

  clear(): void {
    this.bySource = new WeakMap();
  }

  private async find(uri: string, { options }: Source): Promise<Incompleteness | undefined> {
    if (options.template) return 'template';
    return (await kustomizeUseOf(uri, this.files)) ?? (PATCH_NAME.test(uri) ? 'patch' : undefined);
  }
}

const DIRECTIVES = { '^\\$(patch$|retainKeys$|setElementOrder/|deleteFromPrimitiveList/)': true };
const INCOMPLETE_KEYWORDS = overlayKeywords(true);

/** Kustomize reads `yes` and `off` as text, and quotes them for `kubectl`. */
function wordAsText(node: ResolvedNode): ResolvedNode {
  const isWord = node.kind === 'scalar' && typeof node.value === 'boolean' && node.length < String(node.value).length;
  return isWord ? { ...node, value: node.value ? 'yes' : 'no' } : node;
}

export function relaxDialect(dialect: Dialect, incompleteness: Incompleteness): Dialect {
  const coerce: Dialect['coerce'] = (schema) => {
    const own = dialect.coerce?.(schema);
    if (incompleteness === 'template' || schema.keywords.type !== 'string') return own;
    return own ? (node) => own(wordAsText(node)) : wordAsText;
  };
  const keywords = dialect.keywords?.['x-rules'] ? INCOMPLETE_KEYWORDS : dialect.keywords;
  // A patch removes a key by setting it to null. The relaxed value is a copy of one that is amended already.
  return { ...dialect, coerce, keywords, ignoresNull: true, amend: undefined };
}

/** A schema file's value with nothing required. A patch may have the directives of a strategic merge too. */
export function relaxSchema(value: Value, isRemote: boolean, incompleteness: Incompleteness): Value {
  const isPatch = incompleteness === 'patch';
  return rewrite(value, (object) => {
    const kept = Object.entries(object).filter(
      (entry) => entry[1] !== undefined && !isAboutPresence(entry) && !(isRemote && leadsOut(entry)),
    );
    if (isPatch && isValueList(object['x-rules']) && object['x-rules'].includes('hasName')) {
      return kept.map(([key, inner]) => [
        key,
        key === 'properties' && isValueMap(inner) ? { ...inner, name: true } : inner,
      ]);
    }
    // Branches that differ only in what they require would now all match.
    const entries = kept.map(([key, inner]): Entry => [key === 'oneOf' && isValueList(inner) ? 'anyOf' : key, inner]);
    return isPatch && object.type === 'object' && object.properties
      ? [...entries, ['patternProperties', DIRECTIVES]]
      : entries;
  });
}

function isAboutPresence([key, value]: Entry): boolean {
  if (key === 'required' || key === 'x-kubernetes-validations') return isValueList(value);
  if (key === 'minItems' || key === 'minProperties') return typeof value === 'number';
  // A condition may turn on a key that is still to come.
  if (key === 'allOf') return isValueList(value) && value.some((each) => isValueMap(each) && each.if !== undefined);
  return key === 'not' && isValueMap(value) && isValueList(value.required);
}
