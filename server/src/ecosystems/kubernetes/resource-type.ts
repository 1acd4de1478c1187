export interface ResourceType {
  readonly apiVersion: string;
  readonly kind: string;
}

export const isOfType = (a: ResourceType, b: ResourceType): boolean =>
  a.kind === b.kind && a.apiVersion === b.apiVersion;

export const groupOf = (apiVersion: string): string => apiVersion.slice(0, Math.max(0, apiVersion.indexOf('/')));

/** Every custom resource has a dot in its group. */
export const mayBeCustom = (apiVersion: string): boolean => groupOf(apiVersion).includes('.');

export const mayBeBuiltIn = (apiVersion: string): boolean => !mayBeCustom(apiVersion) || /\.k8s\.io\//.test(apiVersion);
