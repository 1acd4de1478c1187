// The YAML tags that tools define. Any tagged value is opaque without being listed here: the lists serve completion.
import type { FileIdentity } from '../sources/languages.js';
import { memberOf } from '../syntax/members.js';
import type { Source } from '../syntax/source.js';

interface Tool {
  readonly tags: string;
  readonly languageId: RegExp;
  readonly path: RegExp;
  /** Any one of them at the root gives the file away. */
  readonly rootKeys: readonly string[];
}

const CLOUDFORMATION: Tool = {
  tags: `!And !Base64 !Cidr !Condition !Equals !FindInMap !GetAtt !GetAZs !If !ImportValue !Join !Not !Or !Ref !Select
         !Split !Sub !Transform`,
  languageId: /cloudformation/,
  path: /(\.(cf|cfn|sam)|\/(cloudformation|sam|serverless))\.ya?ml$/i,
  rootKeys: ['AWSTemplateFormatVersion', 'Resources', 'Transform'],
};

const GITLAB: Tool = {
  tags: '!reference',
  languageId: /gitlab/,
  path: /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i,
  rootKeys: ['stages'],
};

const ANSIBLE: Tool = {
  tags: '!unsafe !vault',
  languageId: /ansible/,
  path: /\/(ansible|playbooks|roles|group_vars|host_vars)\/|\/(playbook|site|inventory)\.ya?ml$/i,
  rootKeys: [],
};

const HOME_ASSISTANT: Tool = {
  tags: `!env_var !include !include_dir_list !include_dir_merge_list !include_dir_merge_named !include_dir_named !input
         !secret`,
  languageId: /home-?assistant/,
  path: /home-?assistant|\/(automations|scenes|ui-lovelace)\.yaml$/i,
  rootKeys: ['homeassistant', 'default_config', 'automation', 'blueprint', 'esphome'],
};

/** @param customTags as in `yaml.customTags`: a tag, then perhaps the kind of its argument */
export function tagsOf({ uri, languageId }: FileIdentity, source: Source, customTags: readonly string[]): string[] {
  const root = source.documents[0]?.root;
  const hasKey = (name: string) => root?.kind === 'object' && memberOf(root, name) !== undefined;
  const tools = [CLOUDFORMATION, GITLAB, ANSIBLE, HOME_ASSISTANT].filter(
    (tool) => tool.languageId.test(languageId) || tool.path.test(uri) || tool.rootKeys.some(hasKey),
  );
  const custom = customTags.map((tag) => tag.trim().replace(/\s.*/s, '').replace(/^!?/, '!'));
  return [...new Set([...custom, ...tools.flatMap((tool) => tool.tags.split(/\s+/))])];
}
