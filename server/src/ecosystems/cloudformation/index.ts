import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { hasRootKey } from '../root-keys.js';
import { LIBYAML_TOLERATES } from '../lenient-yaml.js';

const PATH = /(\.(cf|cfn|sam)|\/(cloudformation|sam|serverless))\.ya?ml$/i;
const TAGS = `!And !Base64 !Cidr !Condition !Equals !FindInMap !GetAtt !GetAZs !If !ImportValue !Join !Not !Or !Ref !Select
              !Split !Sub !Transform`;
const TEMPLATE_SCHEMA = 'schemawise://bundled/cloudformation.json';

/** CloudFormation takes the last of two equal keys. */
const READING: Reading = { tolerates: [...LIBYAML_TOLERATES, 'duplicate-key'] };

export const cloudFormation: Ecosystem = {
  name: 'CloudFormation',
  reading: ({ head }) => (head.includes('AWS::') && /^\s+"?Type"?: *["']?AWS::/m.test(head) ? READING : undefined),
  claims: ({ uri, languageId, document }) =>
    languageId.includes('cloudformation') ||
    PATH.test(uri) ||
    hasRootKey(document.root, 'AWSTemplateFormatVersion', 'Resources', 'Transform'),
  load: async (services) => (await import('./cloudformation.js')).loadCloudFormation(services, TEMPLATE_SCHEMA),
  tags: TAGS.split(/\s+/),
  schemas: {
    [TEMPLATE_SCHEMA]: async () => (await import('./template.schema.json', { with: { type: 'json' } })).default,
  },
};
