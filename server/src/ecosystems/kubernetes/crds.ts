// Reads CustomResourceDefinitions.
import { stringAt } from '../../syntax/members.js';
import { parse } from '../../syntax/parse.js';
import type { Path } from '../../syntax/place.js';
import { documentAt, isRendered, isSyntaxError, type Document, type Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { rootText } from '../root-keys.js';
import { templateOf } from '../templates/by-content.js';
import { itemsAt, nodeAt } from '../tree-paths.js';
import type { ResourceType } from './resource-type.js';

const CRD_KIND = 'CustomResourceDefinition';
const DEFINES_CRD = new RegExp(`kind["']?\\s*:\\s*["']?${CRD_KIND}`);
const OWN_SCHEMA = ['schema', 'openAPIV3Schema'];
const COMMON_SCHEMA = ['validation', 'openAPIV3Schema'];

/** One version of one custom resource. */
export interface Crd extends ResourceType {
  readonly fileUri: string;
  /** Its `openAPIV3Schema`. Absent too where a syntax error may have cut it short, so that no resource is blamed. */
  readonly schema: ValueNode | undefined;
  readonly hasStatusSubresource: boolean;
  /** The API server prunes by this very schema: no template adds to it, and it is not of the lenient `v1beta1`. */
  readonly isExact: boolean;
  /** Where that is, or would be. */
  readonly document: Document;
  readonly path: Path;
}

const known = new WeakMap<Source, readonly Crd[]>();

export function crdsIn(source: Source, fileUri: string): readonly Crd[] {
  let crds = known.get(source);
  if (!crds) known.set(source, (crds = source.documents.flatMap((document) => crdsOf(source, document, fileUri))));
  return crds;
}

/** Parses only a text that may define one. */
export function crdsInText(text: string, fileUri: string): readonly Crd[] {
  if (!text.includes(CRD_KIND) || !DEFINES_CRD.test(text)) return [];
  const format = /\.json$/i.test(fileUri) ? 'json' : 'yaml';
  const template = format === 'yaml' ? templateOf(text) : undefined;
  return crdsIn(parse(text, { format, yamlVersion: '1.2', template }), fileUri);
}

function crdsOf(source: Source, document: Document, fileUri: string, root = document.root, above: Path = []): Crd[] {
  const own = rootText(root, 'kind');
  if (own === 'List' && !above.length) {
    return itemsAt(root, 'items').flatMap((item, index) => crdsOf(source, document, fileUri, item, ['items', index]));
  }
  if (own !== CRD_KIND) return [];
  const spec = nodeAt(root, 'spec');
  const [group, kind] = [stringAt(spec, 'group'), stringAt(nodeAt(spec, 'names'), 'kind')];
  if (!group || !kind) return [];
  // `apiextensions.k8s.io/v1beta1` may give one schema, and one version, for all.
  const common = { schema: nodeAt(spec, ...COMMON_SCHEMA), path: COMMON_SCHEMA };
  const hasStatus = (owner: ValueNode | undefined) => nodeAt(owner, 'subresources', 'status')?.kind === 'object';
  const isExact = rootText(root, 'apiVersion') === 'apiextensions.k8s.io/v1' && !isRendered(source.options);
  const isBroken = source.problems.some((each) => isSyntaxError(each) && documentAt(source, each.start) === document);
  const versions = itemsAt(spec, 'versions').map((each, index) => {
    const schema = nodeAt(each, ...OWN_SCHEMA);
    return {
      name: stringAt(each, 'name'),
      hasStatusSubresource: hasStatus(each) || hasStatus(spec),
      ...(schema ? { schema, path: ['versions', index, ...OWN_SCHEMA] } : common),
    };
  });
  return (
    versions.length ? versions : [{ name: stringAt(spec, 'version'), hasStatusSubresource: hasStatus(spec), ...common }]
  ).flatMap(({ name, path, ...version }) =>
    name
      ? [
          {
            apiVersion: `${group}/${name}`,
            kind,
            fileUri,
            ...version,
            schema: isBroken ? undefined : version.schema,
            isExact,
            document,
            path: [...above, 'spec', ...path],
          },
        ]
      : [],
  );
}
