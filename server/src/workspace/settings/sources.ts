// The settings that decide a file's syntax and schema.
import {
  jsonAssociations,
  ownAssociations,
  peerGlobs,
  yamlAssociations,
  type AssociationBase,
} from './associations.js';
import { GlobIndex } from '../globs.js';
import type { LanguageFamily } from '../files/file-types.js';
import { resolveLocation } from '../locations.js';
import type { SettingsLookup } from './lookup.js';
import {
  CATALOG_URL,
  CRD_CATALOG_URL,
  DEFAULT_SETTINGS,
  type KubernetesSettings,
  type SourceSettings,
} from './settings.js';
import { baseUrl, ignoreGlobs, kubernetesVersion, templateRules } from './shared.js';

const DEFAULTS = DEFAULT_SETTINGS.sources;

export const unlessDefault = <T>(value: T | undefined, fallback: T): T | undefined =>
  value === fallback ? undefined : value;

export function parseSources(get: SettingsLookup, language: LanguageFamily, base: AssociationBase): SourceSettings {
  const isYaml = language === 'yaml';
  const peer = isYaml
    ? yamlAssociations(get.entries('yaml.schemas'), base)
    : jsonAssociations(get.objects('json.schemas'), base);
  const reports = (name: string) => get.word(`json.validate.${name}`, ['error', 'warning']) !== undefined;
  return {
    ...DEFAULTS,
    own: new GlobIndex(ownAssociations(get.objects('schemawise.schemas'), base)),
    peer: new GlobIndex(peer),
    undetected: peerGlobs(get.any('yaml.disableSchemaDetection'), base.folderUri),
    ignore: [ignoreGlobs(get.texts('schemawise.ignore'), base.folderUri)],
    catalog: parseCatalog(get, base),
    kubernetes: parseKubernetes(get, base),
    customTags: [...get.texts('schemawise.customTags'), ...get.texts('yaml.customTags')],
    templates: new GlobIndex(templateRules(get.objects('schemawise.templates'), base.folderUri)),
    strict: { comments: reports('comments'), trailingCommas: reports('trailingCommas') },
  };
}

function parseCatalog(get: SettingsLookup, { rootUri }: AssociationBase): SourceSettings['catalog'] {
  const url = unlessDefault(get.text('schemawise.catalog.url'), CATALOG_URL) ?? get.text('yaml.schemaStore.url');
  return {
    enable: get.allOn('schemawise.catalog.enable', 'yaml.schemaStore.enable'),
    url: resolveLocation(url ?? CATALOG_URL, rootUri),
    extra: get.texts('schemawise.catalog.extra').map((location) => resolveLocation(location, rootUri)),
  };
}

function parseKubernetes(get: SettingsLookup, { rootUri }: AssociationBase): KubernetesSettings {
  const { version, url } = DEFAULTS.kubernetes;
  const crdUrl =
    unlessDefault(get.text('schemawise.kubernetes.crdUrl'), CRD_CATALOG_URL) ?? get.text('yaml.kubernetesCRDStore.url');
  const hasCrdCatalog = get.allOn('yaml.kubernetesCRDStore.enable') && crdUrl !== 'none';
  return {
    enable: get.allOn('schemawise.kubernetes.enable'),
    version:
      unlessDefault(kubernetesVersion(get.text('schemawise.kubernetes.version')), version) ??
      kubernetesVersion(get.text('yaml.kubernetesVersion')) ??
      version,
    url: baseUrl(get.text('schemawise.kubernetes.url') ?? url, rootUri),
    crdUrl: hasCrdCatalog ? baseUrl(crdUrl ?? CRD_CATALOG_URL, rootUri) : undefined,
  };
}
