// How a file is parsed.
import { expandsAfterParsing, templateOf } from '../../ecosystems/templates.js';
import type { ParseOptions } from '../../syntax/source.js';
import type { FileProfile } from './profile.js';
import { leniencyOf, type Syntax } from './file-types.js';
import type { Settings } from '../settings/settings.js';

export interface FileKind {
  readonly parse: ParseOptions;
  /** Whether the tools that read this JSON file accept these. */
  readonly comments: boolean;
  readonly trailingCommas: boolean;
}

/** Content is judged by this many characters at its start, so that a keystroke never costs a scan of the whole. */
const HEAD = 65_536;

const FORMATS = { json: 'json', jsonc: 'json', jsonl: 'jsonl', yaml: 'yaml', markdown: 'front-matter' } as const;

export function kindOf(profile: FileProfile, text: string, settings: Settings): FileKind | undefined {
  const head = text.slice(0, HEAD);
  const syntax = profile.syntax ?? syntaxOfContent(head);
  if (syntax === 'markdown' && !profile.isAssociated && !namesSchemaInFrontMatter(head)) return undefined;
  const template =
    syntax === 'yaml' ? (profile.template ?? templateOf(head, () => !expandsAfterParsing(profile, head))) : undefined;
  // Editors give a chart's helpers and notes the same language as its manifests.
  if (template === 'go' && /(?<!\.ya?ml)\.(tpl|txt)$/i.test(profile.uri)) return undefined;
  const key = `${syntax} ${template}`;
  let kind = profile.kinds.get(key);
  if (!kind) {
    const { strict } = settings.sources;
    const { comments, trailingCommas } = leniencyOf(profile.uri, syntax);
    const parse = { format: FORMATS[syntax], yamlVersion: settings.yamlVersion };
    kind = {
      parse: template && template !== 'none' ? { ...parse, template } : parse,
      comments: comments && !strict.comments,
      trailingCommas: trailingCommas && !strict.trailingCommas,
    };
    profile.kinds.set(key, kind);
  }
  return kind;
}

const syntaxOfContent = (head: string): Syntax => (/^\s*(\{(?![{%#])|\[|\/[/*])/.test(head) ? 'json' : 'yaml');

function namesSchemaInFrontMatter(head: string): boolean {
  if (!/^\uFEFF?---[ \t]*[\r\n]/.test(head)) return false;
  const end = head.search(/[\r\n](---|\.\.\.)[ \t]*([\r\n]|$)/);
  return /^(#.*|["']?)\$schema["']?[ \t]*[:=]/m.test(end < 0 ? head : head.slice(0, end));
}
