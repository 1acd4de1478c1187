// Raw settings to a complete value. VS Code sends our defaults as if the user had set them, so where a peer has the
// same setting, ours counts only where it differs from its default.
import type { NetworkSettings } from '../../base/host.js';
import type { AssociationBase } from './associations.js';
import type { LanguageFamily } from '../files/file-types.js';
import { isSettingsObject, SettingsLookup } from './lookup.js';
import { DEFAULT_NETWORK, DEFAULT_SETTINGS as DEFAULTS, type RawSettings, type Settings } from './settings.js';
import { parseSeverities, YAML_VERSIONS } from './shared.js';
import { parseSources, unlessDefault } from './sources.js';

const FLOW = ['allow', 'forbid'] as const;

const CODES_BY_PEER_SETTING = {
  comments: ['comment'],
  trailingCommas: ['trailing-comma'],
  schemaValidation: ['schema'],
  schemaRequest: ['schema-unavailable', 'broken-reference'],
};

export function parseSettings(
  raw: RawSettings,
  overrides: RawSettings,
  language: LanguageFamily,
  languageId: string,
  base: AssociationBase,
): Settings {
  const get = new SettingsLookup([overrides, raw[`[${languageId}]`], raw[`[${language}]`], raw]);
  const isYaml = language === 'yaml';
  const yamlFlag = (name: string, fallback: boolean) => (isYaml ? get.flag(`yaml.${name}`) : undefined) ?? fallback;
  const flow = (name: string) => (isYaml && get.word(`yaml.style.${name}`, FLOW)) || 'allow';
  const yamlVersion =
    unlessDefault(get.word('yaml.yamlVersion', YAML_VERSIONS), DEFAULTS.yamlVersion) ??
    get.word('schemawise.yamlVersion', YAML_VERSIONS);
  return {
    validate: get.allOn('schemawise.validate', isYaml ? 'yaml.validate' : 'json.validate.enable'),
    completion: get.allOn('schemawise.completion') && yamlFlag('completion', true),
    hover: get.allOn('schemawise.hover') && yamlFlag('hover', true),
    severities: parseSeverities([...(isYaml ? [] : peerSeverities(get)), ...get.entries('schemawise.severity')]),
    checkFormats: get.allOn('schemawise.checkFormats'),
    yamlVersion: yamlVersion ?? DEFAULTS.yamlVersion,
    isYamlVersionSet: yamlVersion !== undefined,
    ignored: false,
    disableAdditionalProperties: yamlFlag('disableAdditionalProperties', false),
    disableDefaultProperties: yamlFlag('disableDefaultProperties', false),
    parentSkeletonSelectedFirst: yamlFlag('suggest.parentSkeletonSelectedFirst', false),
    hoverAnchor: yamlFlag('hoverAnchor', true),
    hoverSchemaSource: yamlFlag('hoverSchemaSource', true),
    codeLens: get.allOn('schemawise.codeLens'),
    reportBreakingChanges: get.allOn('schemawise.reportBreakingChanges'),
    indent: parseIndent(get, raw, language),
    style: {
      keyOrdering: yamlFlag('keyOrdering', false),
      flowMapping: flow('flowMapping'),
      flowSequence: flow('flowSequence'),
    },
    format: parseFormat(get, language),
    resultLimits: parseLimits(get, language, languageId),
    sources: parseSources(get, language, base),
  };
}

function peerSeverities(get: SettingsLookup): [string, unknown][] {
  return Object.entries(CODES_BY_PEER_SETTING).flatMap(([name, codes]) =>
    codes.map((code): [string, unknown] => [code, get.text(`json.validate.${name}`)]),
  );
}

function parseIndent(get: SettingsLookup, raw: RawSettings, language: LanguageFamily): Settings['indent'] {
  const forced = get.flag('editor.detectIndentation') === false;
  // The general tab size is meant for code, so it counts only where the user has turned detection off.
  const size = (forced ? get : new SettingsLookup([raw[`[${language}]`]])).count('editor.tabSize');
  return size && size <= 16 ? { size, forced } : DEFAULTS.indent;
}

function parseFormat(get: SettingsLookup, language: LanguageFamily): Settings['format'] {
  const { format } = DEFAULTS;
  return {
    enable: get.allOn('schemawise.format.enable', `${language}.format.enable`),
    keepLines: get.flag('json.format.keepLines') === true || get.flag('json.keepLines.enable') === true,
    singleQuote: get.flag('yaml.format.singleQuote') ?? format.singleQuote,
    bracketSpacing: get.flag('yaml.format.bracketSpacing') ?? format.bracketSpacing,
    trailingComma: get.flag('yaml.format.trailingComma') ?? format.trailingComma,
    proseWrap: get.word('yaml.format.proseWrap', ['preserve', 'never', 'always']) ?? format.proseWrap,
    printWidth: get.count('yaml.format.printWidth') ?? format.printWidth,
  };
}

function parseLimits(get: SettingsLookup, language: LanguageFamily, languageId: string): Settings['resultLimits'] {
  const isJson = language === 'json';
  const prefix = languageId === 'jsonc' ? 'json.jsonc' : 'json.json';
  const json = (name: string) => (isJson ? get.count(name) : undefined);
  const items = json('json.resultLimit') ?? get.count(`${language}.maxItemsComputed`);
  const showsColors = !isJson || get.allOn('json.colorDecorators.enable');
  return {
    symbols: items ?? DEFAULTS.resultLimits.symbols,
    folds: json(`${prefix}FoldingLimit`) ?? items ?? DEFAULTS.resultLimits.folds,
    colors: showsColors ? (json(`${prefix}ColorDecoratorLimit`) ?? DEFAULTS.resultLimits.colors) : 0,
  };
}

export function parseNetwork(get: SettingsLookup): NetworkSettings {
  const headersOf = (value: unknown) =>
    Object.entries(isSettingsObject(value) ? value : {}).filter(
      (each): each is [string, string] => typeof each[1] === 'string',
    );
  return {
    offline: get.flag('schemawise.offline') === true || !get.allOn('json.schemaDownload.enable'),
    allowedHosts: get.texts('schemawise.download.allowedHosts'),
    headers: Object.fromEntries(
      get.entries('schemawise.download.headers').map(([url, value]) => [url, Object.fromEntries(headersOf(value))]),
    ),
    proxy: get.text('http.proxy'),
    noProxy: get.texts('http.noProxy'),
    verifyTls: get.allOn('http.proxyStrictSSL'),
    caFile: get.text('schemawise.download.caFile'),
    timeoutSeconds: get.positive('schemawise.download.timeout') ?? DEFAULT_NETWORK.timeoutSeconds,
  };
}
