import type { DialectOverrides } from '../../schema/dialect.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { EMPTY_IS_ABSENT, LOOSE_TYPES } from '../loose-types.js';
import { exceptFor, isEmpty, isScalar, UNKNOWN_KEYS_IGNORED, type SchemaException } from '../schema-exceptions.js';

const rules = (dialect: DialectOverrides | undefined, ...exceptions: SchemaException[]): ToolRules => ({
  dialect,
  review: exceptFor(...exceptions),
});

/** The schema is for one version of the tool, and projects pin others. */
const OTHER_VERSIONS: SchemaException = { codes: ['unknown-key', 'invalid-value', 'missing-key'], isUnsure: true };

/** The rules of each tool, by the path of its file. The first match counts. */
export const CATALOG_TOOLS: readonly [RegExp, ToolRules][] = [
  [/\/kustomization\.ya?ml$/, rules(EMPTY_IS_ABSENT)],
  // Helm checks the name, the version and the type, and keeps the rest as information.
  [/\/Chart\.(yaml|lock)$/, rules(LOOSE_TYPES, UNKNOWN_KEYS_IGNORED, { codes: ['invalid-format'], isUnsure: true })],
  [
    /\/\.?codecov\.ya?ml$/,
    rules(
      LOOSE_TYPES,
      { at: /^coverage\/(range|status)\b|^(comment|github_checks)$/, codes: ['wrong-type', 'no-match'] },
      UNKNOWN_KEYS_IGNORED,
    ),
  ],
  // Azure DevOps has a Dependabot with keys of its own.
  [/(?<!\/\.github)\/dependabot\.ya?ml$/, rules(undefined, OTHER_VERSIONS)],
  [
    /\/dependabot\.ya?ml$/,
    rules(LOOSE_TYPES, { key: /^reviewers$/, isUnsure: true }, { at: /\/package-ecosystem$/, isUnsure: true }),
  ],
  // npm and Node read the fields that they need, and other tools add conditions and fields of their own.
  [
    /\/package\.json$/,
    rules(undefined, UNKNOWN_KEYS_IGNORED, {
      codes: ['invalid-key', 'invalid-format', 'pattern-mismatch', 'wrong-length', 'duplicate-item'],
      isUnsure: true,
    }),
  ],
  [/\/appsettings[^/]*\.json$/i, rules(LOOSE_TYPES, { isUnsure: true })],
  // .NET binds the settings that it knows, and converts their text.
  [
    /\/(host|launchSettings|local\.settings|global|dotnet-tools|bundleconfig|compilerconfig|libman|docfx)\.json$/,
    rules(LOOSE_TYPES, UNKNOWN_KEYS_IGNORED, {
      codes: ['invalid-value', 'pattern-mismatch', 'wrong-length', 'missing-key'],
      isUnsure: true,
    }),
  ],
  // Browsers differ, and warn of the keys and permissions that they do not know.
  [
    /\/manifest\.json$/,
    rules(
      undefined,
      { codes: ['unknown-key', 'missing-key'], isUnsure: true },
      { at: /permissions\//, isUnsure: true },
    ),
  ],
  [/\/\.golangci\.[^/]+$/, rules(LOOSE_TYPES, { isUnsure: true })],
  // Projects pin these, and their options and values come and go with the version.
  [
    /\/\.?(yamllint|markdownlint[^/]*|eslintrc|prettierrc|stylelintrc|babelrc|swcrc|mocharc|releaserc|commitlintrc|renovate(rc)?|[jt]sconfig[^/]*|angular|nx|project|lerna|turbo|biome|deno|typedoc|cspell|vercel|firebase|nest-cli|composer|goreleaser|mergify|coderabbit|swiftlint|scrutinizer|gitpod|snapcraft|pnpm-workspace|yarnrc|devcontainer|buf(\.gen)?|crowdin|release-drafter|release-please-config)(\.(json[c5]?|ya?ml))?$/,
    rules(undefined, { codes: ['unknown-key', 'invalid-value'], isUnsure: true }),
  ],
  // These warn of what they do not know, and go on.
  [
    /\/(\.pre-commit-(config|hooks)|\.travis|mkdocs|_config|\.?appveyor|pubspec|plugin|\.rubocop|\.clang-(format|tidy))\.ya?ml$/,
    rules(
      LOOSE_TYPES,
      UNKNOWN_KEYS_IGNORED,
      { value: isEmpty },
      { codes: ['invalid-value'], value: isScalar, isUnsure: true },
    ),
  ],
];
