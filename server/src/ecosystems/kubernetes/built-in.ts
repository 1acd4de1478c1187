import { pointerTo } from '../../base/uri.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';

export interface ResourceType {
  readonly apiVersion: string;
  readonly kind: string;
}

export interface BuiltInType extends ResourceType {
  /** Its name among the definitions. */
  readonly definition: string;
}

export const isOfType = (a: ResourceType, b: ResourceType): boolean =>
  a.kind === b.kind && a.apiVersion === b.apiVersion;

export const groupOf = (apiVersion: string): string => apiVersion.slice(0, Math.max(0, apiVersion.indexOf('/')));

/** Every custom resource has a dot in its group. */
export const mayBeCustom = (apiVersion: string): boolean => groupOf(apiVersion).includes('.');

export const mayBeBuiltIn = (apiVersion: string): boolean => !mayBeCustom(apiVersion) || /\.k8s\.io\//.test(apiVersion);

/** Stable before beta before alpha, and then the highest number. */
function maturity({ apiVersion }: ResourceType): number {
  const [, major, level, minor] = /v(\d+)(?:(alpha|beta)(\d+))?$/.exec(apiVersion) ?? [];
  return (level === 'alpha' ? 0 : level ? 1e6 : 2e6) + Number(major ?? 0) * 1e3 + Number(minor ?? 0);
}

/** The resource types of one Kubernetes version. */
export class BuiltIns {
  /** The most mature versions first. */
  readonly types: readonly BuiltInType[];

  constructor(
    readonly uri: string,
    content: Value,
  ) {
    const definitions = isValueMap(content) && isValueMap(content.definitions) ? content.definitions : {};
    const types = Object.entries(definitions).flatMap(([name, schema]) => typesOf(name, schema));
    this.types = types.sort((a, b) => maturity(b) - maturity(a));
  }

  /** Without an `apiVersion`, the kind's most mature one. */
  find(apiVersion: string | undefined, kind: string | undefined): BuiltInType | undefined {
    return this.types.find((type) => type.kind === kind && (!apiVersion || type.apiVersion === apiVersion));
  }

  hasGroup(group: string): boolean {
    return this.types.some(({ apiVersion }) => groupOf(apiVersion) === group);
  }

  get metadataUri(): string {
    return definitionUri(this.uri, 'io.k8s.apimachinery.pkg.apis.meta.v1.ObjectMeta');
  }
}

export const definitionUri = (fileUri: string, definition: string): string =>
  `${fileUri}#${pointerTo(['definitions', definition])}`;

function typesOf(definition: string, schema: Value | undefined): BuiltInType[] {
  const listed = isValueMap(schema) ? schema['x-kubernetes-group-version-kind'] : undefined;
  // Request options and watch events are listed under every group, and are no manifests.
  if (!isValueList(listed) || listed.length > 2) return [];
  return listed.filter(isValueMap).flatMap(({ group, version, kind }) => {
    if (typeof version !== 'string' || typeof kind !== 'string') return [];
    return [{ apiVersion: group && typeof group === 'string' ? `${group}/${version}` : version, kind, definition }];
  });
}
