import type { NetworkSettings } from '../../host.js';
import type { YamlVersion } from '../../syntax/source.js';

/** Settings as an editor holds them: the sections `schemawise`, `yaml`, `json`, `http`, `editor` and `[yaml]`. */
export type RawSettings = Readonly<Record<string, unknown>>;

export type Severity = 'error' | 'warning' | 'information' | 'hint' | 'off';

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
  /** The project file tells `check` and the editor to leave this file alone. */
  readonly ignored: boolean;
  readonly disableAdditionalProperties: boolean;
  readonly disableDefaultProperties: boolean;
  readonly parentSkeletonSelectedFirst: boolean;
  readonly hoverAnchor: boolean;
  readonly hoverSchemaSource: boolean;
  readonly codeLens: boolean;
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
  readonly network: NetworkSettings;
}

export const DEFAULT_SETTINGS: Settings = {
  validate: true,
  completion: true,
  hover: true,
  severities: {},
  checkFormats: true,
  yamlVersion: '1.2',
  ignored: false,
  disableAdditionalProperties: false,
  disableDefaultProperties: false,
  parentSkeletonSelectedFirst: false,
  hoverAnchor: true,
  hoverSchemaSource: true,
  codeLens: true,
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
  network: {
    offline: false,
    allowedHosts: [],
    headers: {},
    proxy: undefined,
    noProxy: [],
    verifyTls: true,
    caFile: undefined,
    timeoutSeconds: 20,
  },
};
