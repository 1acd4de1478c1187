// Reads CustomResourceDefinitions.
import { marksOf } from '../../sources/marks.js';
import { memberOf, stringAt } from '../../syntax/members.js';
import type { Source } from '../../syntax/source.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { ResourceType } from './built-in.js';

export const CRD_KIND = 'CustomResourceDefinition';

/** One version of one custom resource. */
export interface Crd extends ResourceType {
  readonly fileUri: string;
  /** Its `openAPIV3Schema`. */
  readonly schema: ValueNode | undefined;
}

function at(node: ValueNode | undefined, ...path: string[]): ValueNode | undefined {
  return path.reduce<ValueNode | undefined>((outer, name) => {
    const object = outer && resolve(outer);
    return object?.kind === 'object' ? memberOf(object, name)?.value : undefined;
  }, node);
}

export function itemsAt(node: ValueNode | undefined, name: string): readonly ValueNode[] {
  const value = at(node, name);
  const list = value && resolve(value);
  return list?.kind === 'array' ? list.children : [];
}

const known = new WeakMap<Source, readonly Crd[]>();

export function crdsIn(source: Source, fileUri: string): readonly Crd[] {
  let crds = known.get(source);
  if (!crds) known.set(source, (crds = source.documents.flatMap(({ root }) => crdsOf(root, fileUri))));
  return crds;
}

function crdsOf(root: ValueNode | undefined, fileUri: string, inList = false): Crd[] {
  const { kind: own } = marksOf(root);
  if (own === 'List' && !inList) return itemsAt(root, 'items').flatMap((item) => crdsOf(item, fileUri, true));
  if (own !== CRD_KIND) return [];
  const spec = at(root, 'spec');
  const [group, kind] = [stringAt(spec, 'group'), stringAt(at(spec, 'names'), 'kind')];
  if (!group || !kind) return [];
  // `apiextensions.k8s.io/v1beta1` may give one schema, and one version, for all.
  const common = at(spec, 'validation', 'openAPIV3Schema');
  const versions = itemsAt(spec, 'versions').map((each) => ({
    name: stringAt(each, 'name'),
    schema: at(each, 'schema', 'openAPIV3Schema') ?? common,
  }));
  return (versions.length ? versions : [{ name: stringAt(spec, 'version'), schema: common }]).flatMap(
    ({ name, schema }) => (name ? [{ apiVersion: `${group}/${name}`, kind, fileUri, schema }] : []),
  );
}
