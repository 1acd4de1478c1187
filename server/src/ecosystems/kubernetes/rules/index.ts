// The rules that no schema can state, by the names that `x-rules` gives. Each reads one field and what is inside it.
import * as access from './access.js';
import * as crds from './crd.js';
import * as expressions from './expressions.js';
import * as network from './network.js';
import * as pods from './pods.js';
import * as resources from './resources.js';
import { schemaIsStructural, validationRulesParse } from './structural-schema.js';
import * as workloads from './workloads.js';

export const RULES = {
  ...access,
  ...crds,
  ...expressions,
  ...network,
  ...pods,
  ...resources,
  ...workloads,
  schemaIsStructural,
  validationRulesParse,
};

export type RuleName = keyof typeof RULES;
