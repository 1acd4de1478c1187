// The tools that add to YAML, and how to tell their files.
import type { FileIdentity } from '../workspace/files/file-types.js';

interface Tool {
  readonly tags: string;
  readonly languageId: RegExp;
  readonly path: RegExp;
  /** Any one of them at the root gives the file away. */
  readonly rootKeys: readonly string[];
}

export const CLOUDFORMATION: Tool = {
  tags: `!And !Base64 !Cidr !Condition !Equals !FindInMap !GetAtt !GetAZs !If !ImportValue !Join !Not !Or !Ref !Select
         !Split !Sub !Transform`,
  languageId: /cloudformation/,
  path: /(\.(cf|cfn|sam)|\/(cloudformation|sam|serverless))\.ya?ml$/i,
  rootKeys: ['AWSTemplateFormatVersion', 'Resources', 'Transform'],
};

export const GITLAB: Tool = {
  tags: '!reference',
  languageId: /gitlab/,
  path: /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i,
  rootKeys: ['stages'],
};

export const ANSIBLE: Tool = {
  tags: '!unsafe !vault',
  languageId: /ansible/,
  path: /\/(ansible|playbooks|roles|group_vars|host_vars)\/|\/(playbook|site|inventory)\.ya?ml$/i,
  rootKeys: [],
};

export const HOME_ASSISTANT: Tool = {
  tags: `!env_var !include !include_dir_list !include_dir_merge_list !include_dir_merge_named !include_dir_named !input
         !secret`,
  languageId: /home-?assistant/,
  path: /home-?assistant|\/(automations|scenes|ui-lovelace)\.yaml$/i,
  rootKeys: ['homeassistant', 'default_config', 'automation', 'blueprint', 'esphome'],
};

export const isNamedFor = (tool: Tool, { uri, languageId }: FileIdentity): boolean =>
  tool.languageId.test(languageId) || tool.path.test(uri);
