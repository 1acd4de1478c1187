// How a file is parsed.
import type { Code } from '../../base/codes.js';
import { isSameOptions, type ParseOptions } from '../../syntax/source.js';
import type { EcosystemRegistry } from '../ecosystem-registry.js';
import type { Settings } from '../settings/settings.js';
import type { Syntax } from './file-types.js';
import type { LocalFiles } from './local-files.js';
import type { FileProfile } from './profile.js';
import type { Reading } from './reading.js';

export interface FileKind {
  readonly parse: ParseOptions;
  /** Whether the tools that read this JSON file accept these. */
  readonly comments: boolean;
  readonly trailingCommas: boolean;
  /** The syntax problems that its tool lets pass. */
  readonly tolerated: readonly Code[] | undefined;
}

/** Content is judged by this many characters at its start, so that a keystroke never costs a scan of the whole. */
const HEAD = 65_536;
/** JSON's tools go mostly by the name. */
const HEAD_OF_JSON = 4096;

const FORMATS = {
  json: 'json',
  jsonc: 'json',
  json5: 'json5',
  jsonl: 'jsonl',
  yaml: 'yaml',
  markdown: 'front-matter',
  text: 'text',
} as const;

/** The fields of a reading that are parse options as they stand. */
const PASSED_ON = [
  'base60IsText',
  'placeholders',
  'conditionalLines',
  'strippedRootKeys',
  'refusesUnknownTags',
  'unknownTagAdvice',
] as const satisfies (keyof ParseOptions)[];

/** Undefined for a file that we do not serve. */
export async function kindOf(
  profile: FileProfile,
  text: string,
  settings: Settings,
  ecosystems: EcosystemRegistry,
  files: LocalFiles,
): Promise<FileKind | undefined> {
  const { uri, languageId } = profile;
  const head = text.slice(0, HEAD);
  const named = profile.syntax ?? syntaxOfContent(head);
  if (named === 'markdown' && !profile.isAssociated && !namesSchemaInFrontMatter(head)) return undefined;
  const file = {
    uri,
    languageId,
    syntax: named,
    head: named === 'yaml' ? head : head.slice(0, HEAD_OF_JSON),
    settings,
    files,
  };
  const reading = await ecosystems.readingOf(file, profile.template ? { template: profile.template } : {});
  if (reading.isOtherLanguage) return undefined;
  const syntax = reading.syntax ?? named;
  const { strict } = settings.sources;
  const accepts = (byTool = false) => syntax === 'jsonc' || (syntax === 'json' && byTool);
  return unlessSame({
    parse: parseOptionsOf(syntax, reading, settings),
    comments: syntax === 'json5' || (accepts(reading.comments) && !strict.comments),
    trailingCommas: syntax === 'json5' || (accepts(reading.trailingCommas) && !strict.trailingCommas),
    tolerated: reading.tolerates,
  });
}

function parseOptionsOf(syntax: Syntax, reading: Reading, settings: Settings): ParseOptions {
  const yamlVersion = settings.isYamlVersionSet ? settings.yamlVersion : (reading.yamlVersion ?? settings.yamlVersion);
  const options: ParseOptions = { format: FORMATS[syntax], yamlVersion };
  if (syntax === 'yaml' && reading.template && reading.template !== 'none')
    Object.assign(options, { template: reading.template });
  for (const name of PASSED_ON) if (reading[name] !== undefined) Object.assign(options, { [name]: reading[name] });
  return options;
}

let last: FileKind | undefined;

/** The last kind where that is equal. Edits and neighbouring files mostly have the same. */
function unlessSame(kind: FileKind): FileKind {
  const { parse, comments, trailingCommas, tolerated } = kind;
  const isSame = last?.comments === comments && last.trailingCommas === trailingCommas && last.tolerated === tolerated;
  return isSame && isSameOptions(last!.parse, parse) ? last! : (last = kind);
}

const syntaxOfContent = (head: string): Syntax => (/^\s*(\{(?![{%#])|\[|\/[/*])/.test(head) ? 'json' : 'yaml');

function namesSchemaInFrontMatter(head: string): boolean {
  if (!/^\uFEFF?---[ \t]*[\r\n]/.test(head)) return false;
  const end = head.search(/[\r\n](---|\.\.\.)[ \t]*([\r\n]|$)/);
  return /^(#.*|["']?)\$schema["']?[ \t]*[:=]/m.test(end < 0 ? head : head.slice(0, end));
}
