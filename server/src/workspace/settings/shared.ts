// The settings that a project file may hold too. None of them can send a credential or weaken a connection.
import { ownAssociations, ownGlobs, type AssociationBase } from './associations.js';
import { GlobIndex } from '../globs.js';
import { NONE, resolveLocation } from '../locations.js';
import { SettingsLookup, type SettingsObject } from './lookup.js';
import type { KubernetesSettings, Settings, TemplateRule } from './settings.js';
import type { Severity } from '../../base/codes.js';

export const YAML_VERSIONS = ['1.1', '1.2'] as const;

const SEVERITIES = new Map<unknown, Severity>([
  ...(['error', 'warning', 'information', 'hint', 'off'] as const).map((name) => [name, name] as const),
  ['info', 'information'],
  ['ignore', 'off'],
  // YAML 1.1 reads `off` so.
  [false, 'off'],
]);

/** Lays a project file, or the `schemawise` section of overrides, over the settings. Lists add up. */
export function layOver(settings: Settings, get: SettingsLookup, base: AssociationBase): Settings {
  const { sources } = settings;
  const { folderUri, rootUri } = base;
  const yamlVersion = get.word('yamlVersion', YAML_VERSIONS);
  const catalogUrl = get.text('catalog.url');
  const extra = get.texts('catalog.extra').map((location) => resolveLocation(location, rootUri));
  return {
    ...settings,
    severities: { ...settings.severities, ...parseSeverities(get.entries('severity')) },
    checkFormats: get.flag('checkFormats') ?? settings.checkFormats,
    yamlVersion: yamlVersion ?? settings.yamlVersion,
    isYamlVersionSet: yamlVersion !== undefined || settings.isYamlVersionSet,
    sources: {
      ...sources,
      project: new GlobIndex([...sources.project.entries, ...ownAssociations(get.objects('schemas'), base)]),
      ignore: [...sources.ignore, ignoreGlobs(get.texts('ignore'), folderUri)],
      customTags: [...sources.customTags, ...get.texts('customTags')],
      templates: new GlobIndex([...sources.templates.entries, ...templateRules(get.objects('templates'), folderUri)]),
      catalog: {
        enable: get.flag('catalog.enable') ?? get.flag('catalog') ?? sources.catalog.enable,
        url: catalogUrl ? resolveLocation(catalogUrl, rootUri) : sources.catalog.url,
        extra: [...new Set([...extra, ...sources.catalog.extra])],
      },
      kubernetes: layOverKubernetes(sources.kubernetes, get, rootUri),
    },
  };
}

function layOverKubernetes(
  below: KubernetesSettings,
  get: SettingsLookup,
  rootUri: string | undefined,
): KubernetesSettings {
  const [url, crdUrl] = ['url', 'crdUrl'].map((name) => {
    const written = get.text(`kubernetes.${name}`);
    return written && baseUrl(written, rootUri);
  });
  return {
    enable: get.flag('kubernetes.enable') ?? below.enable,
    version: kubernetesVersion(get.text('kubernetes.version')) ?? below.version,
    url: url ?? below.url,
    crdUrl: crdUrl === NONE ? undefined : (crdUrl ?? below.crdUrl),
  };
}

export function parseSeverities(entries: readonly [string, unknown][]): Record<string, Severity> {
  return Object.fromEntries(
    entries.flatMap(([code, written]) => {
      const severity = SEVERITIES.get(written);
      return severity ? [[code, severity]] : [];
    }),
  );
}

/** As in Git, a pattern that names a folder covers all that is in it. */
export const ignoreGlobs = (patterns: readonly string[], folderUri: string | undefined) =>
  ownGlobs(
    patterns.flatMap((pattern) => (/[*/]$/.test(pattern) ? [pattern] : [pattern, `${pattern}/`])),
    folderUri,
  );

export function templateRules(entries: readonly SettingsObject[], folderUri: string | undefined): TemplateRule[] {
  return entries.flatMap((entry) => {
    const language = new SettingsLookup([entry]).word('language', ['go', 'jinja', 'none']);
    return language ? [{ files: ownGlobs(entry.files, folderUri), language }] : [];
  });
}

export const baseUrl = (location: string, folderUri: string | undefined): string =>
  resolveLocation(location, folderUri).replace(/\/+$/, '');

export function kubernetesVersion(written: string | undefined): string | undefined {
  const [, minor, patch = '.0'] = /^v?(\d+\.\d+)(\.\d+)?$/.exec(written ?? '') ?? [];
  return minor ? `v${minor}${patch}` : written === 'master' ? written : undefined;
}
