// Schemas for manifests that something else completes before the server sees them.
import type { Dialect } from '../../schema/dialect.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { leadsOut, rewrite, type Entry } from './rewrite.js';
import { overlayKeywords } from './rules/keywords.js';

/**
 * - `patch`: it holds only what it changes, and its kind and name may be mere stand-ins.
 * - `template`: it may stand under a condition, so even its kind proves nothing.
 * - `kustomized`: a kustomization lists it, and may add labels, images and patches.
 */
export type Incompleteness = 'patch' | 'template' | 'kustomized';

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

/** A schema file's value with nothing required, and with the directives of a strategic merge allowed. */
export function relaxSchema(value: Value, isRemote: boolean, isPatch: boolean): Value {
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
    return object.type === 'object' && object.properties ? [...entries, ['patternProperties', DIRECTIVES]] : entries;
  });
}

function isAboutPresence([key, value]: Entry): boolean {
  if (key === 'required' || key === 'x-kubernetes-validations') return isValueList(value);
  if (key === 'minItems' || key === 'minProperties') return typeof value === 'number';
  // A condition may turn on a key that is still to come.
  if (key === 'allOf') return isValueList(value) && value.some((each) => isValueMap(each) && each.if !== undefined);
  return key === 'not' && isValueMap(value) && isValueList(value.required);
}
