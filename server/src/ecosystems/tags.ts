// The YAML tags that tools define. Any tagged value is opaque without being listed here: the lists serve completion.
import type { FileIdentity } from '../workspace/files/file-types.js';
import { memberOf } from '../syntax/members.js';
import type { Source } from '../syntax/source.js';
import { ANSIBLE, CLOUDFORMATION, GITLAB, HOME_ASSISTANT, isNamedFor } from './tools.js';

/** @param customTags as in `yaml.customTags`: a tag, then perhaps the kind of its argument */
export function tagsOf(file: FileIdentity, source: Source, customTags: readonly string[]): string[] {
  const root = source.documents[0]?.root;
  const hasKey = (name: string) => root?.kind === 'object' && memberOf(root, name) !== undefined;
  const tools = [CLOUDFORMATION, GITLAB, ANSIBLE, HOME_ASSISTANT].filter(
    (tool) => isNamedFor(tool, file) || tool.rootKeys.some(hasKey),
  );
  const custom = customTags.map((tag) => tag.trim().replace(/\s.*/s, '').replace(/^!?/, '!'));
  return [...new Set([...custom, ...tools.flatMap((tool) => tool.tags.split(/\s+/))])];
}
