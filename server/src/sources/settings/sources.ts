// The settings that decide a file's syntax and schema.
import {
  jsonAssociations,
  ownAssociations,
  ownGlobs,
  peerGlobs,
  yamlAssociations,
  type Base,
} from '../associations.js';
import { GlobIndex } from '../globs.js';
import type { Language } from '../languages.js';
import { resolveLocation } from '../locations.js';
import { Lookup, type Entries } from './lookup.js';
import {
  CATALOG_URL,
  CRD_CATALOG_URL,
  DEFAULT_SETTINGS,
  type KubernetesSettings,
  type SourceSettings,
  type TemplateRule,
} from './settings.js';

const DEFAULTS = DEFAULT_SETTINGS.sources;

export const unlessDefault = <T>(value: T | undefined, fallback: T): T | undefined =>
  value === fallback ? undefined : value;

export function parseSources(get: Lookup, language: Language, base: Base): SourceSettings {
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
    catalogs: parseCatalogs(get, base),
    kubernetes: parseKubernetes(get, base),
    customTags: [...get.texts('schemawise.customTags'), ...get.texts('yaml.customTags')],
    templates: new GlobIndex(templateRules(get.objects('schemawise.templates'), base.folderUri)),
    strict: { comments: reports('comments'), trailingCommas: reports('trailingCommas') },
    trustedDomains: get.entries('json.schemaDownload.trustedDomains').map(([pattern, on]) => [pattern, on !== false]),
  };
}

/** As in Git, a pattern that names a folder covers all that is in it. */
export const ignoreGlobs = (patterns: readonly string[], folderUri: string | undefined) =>
  ownGlobs(
    patterns.flatMap((pattern) => (/[*/]$/.test(pattern) ? [pattern] : [pattern, `${pattern}/`])),
    folderUri,
  );

export function templateRules(entries: readonly Entries[], folderUri: string | undefined): TemplateRule[] {
  return entries.flatMap((entry) => {
    const language = new Lookup([entry]).word('language', ['go', 'jinja', 'none']);
    return language ? [{ files: ownGlobs(entry.files, folderUri), language }] : [];
  });
}

export const baseUrl = (location: string, folderUri: string | undefined): string =>
  resolveLocation(location, folderUri).replace(/\/+$/, '');

export function kubernetesVersion(written: string | undefined): string | undefined {
  const [, minor, patch = '.0'] = /^v?(\d+\.\d+)(\.\d+)?$/.exec(written ?? '') ?? [];
  return minor ? `v${minor}${patch}` : written === 'master' ? written : undefined;
}

function parseCatalogs(get: Lookup, { folderUri }: Base): string[] {
  const main = unlessDefault(get.text('schemawise.catalog.url'), CATALOG_URL) ?? get.text('yaml.schemaStore.url');
  const enabled = get.allOn('schemawise.catalog.enable', 'yaml.schemaStore.enable');
  return [...get.texts('schemawise.catalog.extra'), ...(enabled ? [main ?? CATALOG_URL] : [])].map((location) =>
    resolveLocation(location, folderUri),
  );
}

function parseKubernetes(get: Lookup, { folderUri }: Base): KubernetesSettings {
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
    url: baseUrl(get.text('schemawise.kubernetes.url') ?? url, folderUri),
    crdUrl: hasCrdCatalog ? baseUrl(crdUrl ?? CRD_CATALOG_URL, folderUri) : undefined,
  };
}
