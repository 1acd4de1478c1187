// What a file's language id and name say about its syntax.
import { fileNameOf } from '../../base/uri.js';
import { formatOfFile } from '../../syntax/extensions.js';
import type { Language } from '../../syntax/language.js';

export type LanguageFamily = Language['family'];
/** `text` has no data, and is served only for an ecosystem's language in it. */
export type Syntax = 'json' | 'jsonc' | 'json5' | 'jsonl' | 'yaml' | 'markdown' | 'text';

export interface FileIdentity {
  readonly uri: string;
  /** The editor's; empty where the file name has to tell. */
  readonly languageId: string;
}

const BY_LANGUAGE_ID: readonly [RegExp, Syntax][] = [
  [/^(jsonl|ndjson|json-?lines)$/, 'jsonl'],
  [/^(jsonc|snippets|json with comments)($|\.)/, 'jsonc'],
  [/^json5($|\.)/, 'json5'],
  [/^json(?!net)|[-.]json$/, 'json'],
  [/^(markdown|mdx|gfm|quarto|rmd)($|\.)/, 'markdown'],
  [/yaml|^(ansible|azure-pipelines|docker-?compose|github-action|gitlab-ci|woodpecker-ci|home-assistant|helm)/, 'yaml'],
];

/** The names that `formatOfFile` does not know. */
const BY_NAME: readonly [RegExp, Syntax][] = [
  [/\.(jsonl|ndjson|jsonlines)$/, 'jsonl'],
  [/\.(code-workspace|code-snippets|sublime-[a-z]+)$|^bun\.lock$/, 'jsonc'],
  [/\.(jsonld|geojson|webmanifest|har|ipynb|avsc|sarif|gltf|arb)$/, 'json'],
  [
    /^(\.(babelrc|swcrc|jshintrc|jscsrc|bowerrc|hintrc|firebaserc|watchmanconfig)|(composer|flake|deno|pipfile)\.lock)$/,
    'json',
  ],
  [/\.(md|markdown|mdx|mdc|qmd|rmd)$/, 'markdown'],
  [/\.(ya?ml|eyaml|cff)(\.(j2|jinja2?|erb|tpl|tmpl|gotmpl|dist|example|sample))?$/, 'yaml'],
  [/^\.(clang-format|clang-tidy|clangd|yamllint|ansible-lint|condarc|gemrc)$/, 'yaml'],
];

/** The syntaxes that editors open under another's language id, for want of one of their own. */
const COVERED_BY_ID: Partial<Record<Syntax, readonly Syntax[]>> = {
  json: ['jsonc', 'json5', 'jsonl'],
  jsonc: ['json5'],
};

const firstMatch = (rules: readonly [RegExp, Syntax][], text: string) => rules.find((rule) => rule[0].test(text))?.[1];

/** Undefined where neither tells, as for `.prettierrc`, which may be either language. */
export function syntaxOf({ uri, languageId }: FileIdentity): Syntax | undefined {
  const name = fileNameOf(uri).toLowerCase();
  const byName = name.endsWith('.jsonc') ? 'jsonc' : (formatOfFile(name) ?? firstMatch(BY_NAME, name));
  const byId = languageId ? firstMatch(BY_LANGUAGE_ID, languageId.toLowerCase()) : undefined;
  const nameSaysMore = byId && byName && COVERED_BY_ID[byId]?.includes(byName);
  return nameSaysMore ? byName : (byId ?? byName);
}

export const familyOf = (syntax: Syntax | undefined): LanguageFamily => (syntax?.startsWith('json') ? 'json' : 'yaml');

/** Files that their tools read as JSON or as YAML. */
export const isEitherLanguage = (uri: string): boolean =>
  /^\.(eslint|prettier|stylelint|release|lintstaged|commitlint|postcss|remark|nyc|c8|renovate|graphql|swagger)rc$/i.test(
    fileNameOf(uri),
  );
