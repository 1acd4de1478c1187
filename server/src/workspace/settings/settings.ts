import type { Severity } from '../../base/codes.js';
import type { NetworkSettings } from '../../base/host.js';
import type { YamlVersion } from '../../syntax/source.js';
import type { Association } from './associations.js';
import { GlobIndex, GlobList } from '../globs.js';

/** Settings as an editor holds them: the sections `schemawise`, `yaml`, `json`, `http`, `editor` and `[yaml]`. */
export type RawSettings = Readonly<Record<string, unknown>>;

/** The complete settings for one file, already narrowed to its language. */
export interface Settings {
  readonly validate: boolean;
  readonly completion: boolean;
  readonly hover: boolean;
  /** By diagnostic code. The key `schema` stands for every schema violation; a code's own entry wins. */
  readonly severities: Readonly<Record<string, Severity>>;
  /** Whether `format` is checked. */
  readonly checkFormats: boolean;
  readonly yamlVersion: YamlVersion;
  /** The user has set `yamlVersion`, so it holds in the files of tools that read another version too. */
  readonly isYamlVersionSet: boolean;
  /** The project file tells `check` and the editor to leave this file alone. */
  readonly ignored: boolean;
  readonly disableAdditionalProperties: boolean;
  readonly disableDefaultProperties: boolean;
  readonly parentSkeletonSelectedFirst: boolean;
  readonly hoverAnchor: boolean;
  readonly hoverSchemaSource: boolean;
  readonly codeLens: boolean;
  /** Saved schemas are compared with their committed versions, which runs Git. */
  readonly reportBreakingChanges: boolean;
  /** The indentation of inserted text where the file shows none, or `forced` where detection is off. */
  readonly indent: { readonly size: number; readonly forced: boolean };
  readonly style: {
    readonly keyOrdering: boolean;
    readonly flowMapping: 'allow' | 'forbid';
    readonly flowSequence: 'allow' | 'forbid';
  };
  readonly format: {
    readonly enable: boolean;
    readonly keepLines: boolean;
    readonly singleQuote: boolean;
    readonly bracketSpacing: boolean;
    readonly trailingComma: boolean;
    readonly proseWrap: 'preserve' | 'never' | 'always';
    readonly printWidth: number;
  };
  readonly resultLimits: { readonly symbols: number; readonly folds: number; readonly colors: number };
  readonly sources: SourceSettings;
}

export interface KubernetesSettings {
  /** Whether manifests are recognised by their content. */
  readonly enable: boolean;
  /** With its `v`, or `master`. */
  readonly version: string;
  /** Without closing slashes. */
  readonly url: string;
  /** Absent where the catalog of CRDs is off. */
  readonly crdUrl: string | undefined;
}

export interface TemplateRule {
  readonly files: GlobList;
  readonly language: 'go' | 'jinja' | 'none';
}

/** What decides a file's syntax and schema. */
export interface SourceSettings {
  /** The URI of the project file that applies, if any. */
  readonly projectFile: string | undefined;
  /** What is wrong with that file, each as a whole sentence. */
  readonly projectProblems: readonly string[];
  readonly project: GlobIndex<Association>;
  readonly own: GlobIndex<Association>;
  /** `json.schemas` or `yaml.schemas`. */
  readonly peer: GlobIndex<Association>;
  /** `yaml.disableSchemaDetection`. */
  readonly undetected: GlobList;
  readonly ignore: readonly GlobList[];
  readonly catalog: { readonly enable: boolean; readonly url: string; readonly extra: readonly string[] };
  readonly kubernetes: KubernetesSettings;
  readonly customTags: readonly string[];
  readonly templates: GlobIndex<TemplateRule>;
  /** `json.validate.*` asks for these to be reported even where the file's tools accept them. */
  readonly strict: { readonly comments: boolean; readonly trailingCommas: boolean };
}

export const CATALOG_URL = 'https://www.schemastore.org/api/json/catalog.json';
export const CRD_CATALOG_URL = 'https://raw.githubusercontent.com/datreeio/CRDs-catalog/main';

export const DEFAULT_NETWORK: NetworkSettings = {
  offline: false,
  allowedHosts: [],
  headers: {},
  proxy: undefined,
  noProxy: [],
  verifyTls: true,
  caFile: undefined,
  timeoutSeconds: 20,
};

export const DEFAULT_SETTINGS: Settings = {
  validate: true,
  completion: true,
  hover: true,
  severities: {},
  checkFormats: true,
  yamlVersion: '1.2',
  isYamlVersionSet: false,
  ignored: false,
  disableAdditionalProperties: false,
  disableDefaultProperties: false,
  parentSkeletonSelectedFirst: false,
  hoverAnchor: true,
  hoverSchemaSource: true,
  codeLens: true,
  reportBreakingChanges: true,
  indent: { size: 2, forced: false },
  style: { keyOrdering: false, flowMapping: 'allow', flowSequence: 'allow' },
  format: {
    enable: true,
    keepLines: false,
    singleQuote: false,
    bracketSpacing: true,
    trailingComma: true,
    proseWrap: 'preserve',
    printWidth: 80,
  },
  resultLimits: { symbols: 5000, folds: 5000, colors: 500 },
  sources: {
    projectFile: undefined,
    projectProblems: [],
    project: new GlobIndex([]),
    own: new GlobIndex([]),
    peer: new GlobIndex([]),
    undetected: new GlobList([]),
    ignore: [],
    catalog: { enable: true, url: CATALOG_URL, extra: [] },
    kubernetes: {
      enable: true,
      version: 'v1.34.1',
      url: 'https://raw.githubusercontent.com/yannh/kubernetes-json-schema/master',
      crdUrl: CRD_CATALOG_URL,
    },
    customTags: [],
    templates: new GlobIndex([]),
    strict: { comments: false, trailingCommas: false },
  },
};
