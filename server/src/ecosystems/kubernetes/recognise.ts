// Whether a document may be a Kubernetes manifest. This is all of Kubernetes that loads before one is met.
import { KUBERNETES } from '../../workspace/locations.js';
import { memberOf, membersOf } from '../../syntax/members.js';
import { documentIndexAt, type Document, type Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { rootText } from '../root-keys.js';
import type { ResourceType } from './resource-type.js';

const API_VERSION = /^([a-z\d][a-z\d.-]*\/)?v\d+[a-z\d]*$/;
const KIND = /^[A-Za-z][A-Za-z\d]*$/;
const HEAD_KEYS = ['apiVersion', 'kind', 'metadata'];

/** yaml-language-server's schema for all kinds, which stands for the kinds of that version at that address. */
export const ALL_KINDS = /^(.+)\/(v\d+\.\d+\.\d+|master)-standalone(?:-strict)?\/all\.json$/;

export const isType = (apiVersion = '', kind = ''): boolean => API_VERSION.test(apiVersion) && KIND.test(kind);

export function writtenType(root: ValueNode | undefined): Partial<ResourceType> {
  const [apiVersion, kind] = [rootText(root, 'apiVersion'), rootText(root, 'kind')];
  return { ...(apiVersion === undefined ? {} : { apiVersion }), ...(kind === undefined ? {} : { kind }) };
}

function hasType(root: ValueNode | undefined): boolean {
  const { apiVersion, kind } = writtenType(root);
  return isType(apiVersion, kind);
}

/** The files of kubectl, Kustomize and the cluster's own programs, which are never sent to a cluster. */
const isConfiguration = (apiVersion = '', kind = '') =>
  apiVersion.includes('.config.k8s.io/') || (apiVersion === 'v1' && kind === 'Config');

/** `type` is a whole `apiVersion` and `kind`. A `hint` is a manifest that is being begun, or lacks one of the two. */
export function kubernetesEvidence(source: Source, document: Document): 'type' | 'hint' | undefined {
  const { root } = document;
  const { apiVersion, kind } = writtenType(root);
  if (isType(apiVersion, kind)) return isConfiguration(apiVersion, kind) ? undefined : 'type';
  const keys = root?.kind === 'object' ? membersOf(root) : [];
  const isBegun = keys.length <= HEAD_KEYS.length && keys.every(({ name }) => HEAD_KEYS.includes(name));
  if (isBegun && apiVersion !== undefined) return /^[a-z]|^$/.test(apiVersion) ? 'hint' : undefined;
  if (isBegun) return root?.kind !== 'array' && followsManifest(source, document) ? 'hint' : undefined;
  const hasHalf = apiVersion === undefined ? /^[A-Z]/.test(kind ?? '') : !kind || !apiVersion;
  return hasHalf && root?.kind === 'object' && memberOf(root, 'metadata') ? 'hint' : undefined;
}

function followsManifest(source: Source, document: Document): boolean {
  return document.start > 0 && hasType(source.documents[documentIndexAt(source, document.start - 1)]?.root);
}

/** Whether a location may stand for several schemas, of which a document's type picks one. */
export const isKubernetesLocation = (location: string, { root }: Document): boolean =>
  location === KUBERNETES || ALL_KINDS.test(location) || (/\.ya?ml$/i.test(location) && (!root || hasType(root)));

/** Backstage borrows the two keys, and reads YAML 1.2. */
const TYPE_LINE = /^\uFEFF?["']?apiVersion["']?: *["']?(?!backstage\.io|scaffolder\.)([a-z][\w.-]*\/)?v\d/m;

/** Whether the start of a YAML text shows a manifest, before it is parsed. A capital is the quickest to search for. */
export const hasManifest = (head: string): boolean =>
  head.includes('Version') && TYPE_LINE.test(head) && /^\uFEFF?["']?kind["']?:/m.test(head);

export const NAMES_OVERLAY = 'schemawise://bundled/kubernetes-names.json';

/** Each pairing of the `apiVersion` and `kind` lines in a template's branches. Empty where it has only one of each. */
export function branchTypes(root: ValueNode | undefined): ResourceType[] {
  const written = (key: string) =>
    (root?.kind === 'object' ? root.children : []).flatMap(({ name, value }) =>
      name === key && value.kind === 'scalar' ? String(value.value) : [],
    );
  const types = written('apiVersion').flatMap((apiVersion) => written('kind').map((kind) => ({ apiVersion, kind })));
  return types.length > 1 ? types : [];
}
