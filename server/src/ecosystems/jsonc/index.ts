// The many tools that read a file named `.json` as JSON with comments.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { plainPath } from '../../workspace/locations.js';

/** JSON files whose tools accept comments. Those of the first list accept trailing commas too. */
const WITH_TRAILING_COMMAS = [
  /\/(tsconfig|jsconfig)([.-][^/]*)?\.json$|\.tsconfig\.json$/,
  /\/(\.vscode|\.zed|\.devcontainer|\.theia|\.cursor)\/.*\.json$/,
  /\/(code[^/]*|vscodium|cursor)\/user\/.*\.json$|\/zed\/(settings|keymap|tasks)\.json$/,
  /\/(\.?devcontainer(-feature)?|deno|typedoc|language-configuration|pyrightconfig|\.?cspell|wrangler)\.json$/,
  /\/(appsettings(\.[^/]+)?|launchsettings|babel\.config|\.babelrc|nx|angular|\.schemawise)\.json$|\/\.(babelrc|swcrc)$/,
  /[-.](color|icon)-theme\.json$/,
];
const WITH_COMMENTS = [
  /\/\.(eslintrc|jshintrc|jscsrc|hintrc|oxlintrc|markdownlint|mocharc|luarc|ember-cli)(\.json)?$/,
  /\/(tslint|tsdoc|api-extractor(-base)?|api-documenter|rush|turbo|global|coc-settings|\.?renovate(rc)?|dprint)\.json$/,
];

export const jsonc: Ecosystem = {
  name: 'JSON with comments',
  reading({ uri, head }) {
    if (head) return undefined;
    const path = plainPath(uri).toLowerCase();
    if (WITH_TRAILING_COMMAS.some((rule) => rule.test(path))) return { comments: true, trailingCommas: true };
    return WITH_COMMENTS.some((rule) => rule.test(path)) ? { comments: true } : undefined;
  },
};
