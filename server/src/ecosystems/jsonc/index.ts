// The many tools whose "JSON" file is read as something wider.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { isEitherLanguage } from '../../workspace/files/file-types.js';
import type { Reading } from '../../workspace/files/reading.js';
import { plainPath } from '../../workspace/locations.js';

/** Matches the end of a path in lower case. */
const anyOf = (...patterns: RegExp[]) => new RegExp(`(?:${patterns.map(({ source }) => source).join('|')})$`);

const WITH_TRAILING_COMMAS = anyOf(
  /\/(tsconfig|jsconfig)([.-][^/]*)?\.json|\.tsconfig\.json|\/(tsconfigs?|typescript-config)\/(?!package\.)[^/]+\.json/,
  // Editors
  /\/(\.vscode|\.zed|\.devcontainer|\.theia|\.cursor|\.codesandbox|\.vs)\/(?!.*package(-lock)?\.json).*\.json/,
  /\/(code[^/]*|vscodium|cursor)\/user\/.*\.json|\/zed\/(settings|keymap|tasks)\.json/,
  /\/(\.?devcontainer(-feature)?|[^/]*language-configuration|keybindings|launch|cmakesettings)\.json|[-.](color|icon)-theme\.json/,
  // .NET, whose readers skip both
  /\/((appsettings|ocelot|serilog)([.-][^/]+)?|launchsettings|local\.settings|host|bundleconfig|compilerconfig|libman)\.json/,
  /\/(omnisharp|stylecop|docfx|workloadmanifest|\.template\.config\/.*)\.json/,
  // JavaScript and Python
  /\/(deno|typedoc|pyrightconfig|\.?cspell(\.config)?|wrangler|babel\.config|\.babelrc|nx|project|lerna|angular|turbo)\.json/,
  /\/(\.markdownlint|\.?renovate(rc)?|\.?knip|\.oxlintrc|\.oxfmtrc|opencode|devbox|pages|\.schemawise)\.json/,
  /\/\.(babelrc|swcrc|parcelrc|markdownlintrc)/,
);
const WITH_COMMENTS = anyOf(
  /\/\.(eslintrc(\.[^/]+)?|jshintrc|jscsrc|hintrc|mocharc|luarc|ember-cli|firebaserc)(\.json)?/,
  /\/(tslint|tsdoc|api-extractor(-base)?|api-documenter|global|coc-settings|\.?dprint|xunit\.runner)\.json/,
  /\/(rush|common\/config\/.*|config\/(heft|rig|rush-project|typescript|jest\.config))\.json/,
  /\/(firebase|firestore\.indexes|database\.rules|_locales\/[^/]+\/messages)\.json/,
);

/** Browser extensions, uni-app and Minecraft have a `manifest.json` with comments, and Azure takes them in a template. */
const hasCommentsByContent = (path: string, head: string) =>
  path.endsWith('/manifest.json')
    ? /"(manifest_version|appid|format_version)"/.test(head)
    : head.includes('//schema.management.azure.com/');

/** Editors call such a file JSON. Most of the tools read it as YAML, which also takes bare keys and trailing commas. */
function isYaml(uri: string, head: string): boolean {
  if (/^\s*[^\s{[/]/.test(head)) return true;
  const outsideStrings = head.replace(/"(?:[^"\\\r\n]|\\.)*"/g, '""');
  return !/(eslint|renovate|nyc|c8)rc$/.test(uri) && /,\s*[}\]]|[{,]\s*([\w-]+: |['#])/.test(outsideStrings);
}

const COMMENTS: Reading = { comments: true };
const BOTH: Reading = { comments: true, trailingCommas: true };

export const jsonc: Ecosystem = {
  name: 'JSON with comments',
  reading({ uri, syntax, head }) {
    // Only Yarn 2 and later write YAML there.
    if (uri.endsWith('/yarn.lock'))
      return head.includes('__metadata:') ? { syntax: 'yaml' } : { isOtherLanguage: true };
    if (syntax !== 'json' && syntax !== 'jsonc') return undefined;
    if (isEitherLanguage(uri) && isYaml(uri, head)) return { syntax: 'yaml' };
    const path = plainPath(uri).toLowerCase();
    // A tsconfig that others extend may have any name.
    if (WITH_TRAILING_COMMAS.test(path) || head.includes('"compilerOptions"')) return BOTH;
    return WITH_COMMENTS.test(path) || hasCommentsByContent(path, head) ? COMMENTS : undefined;
  },
};
