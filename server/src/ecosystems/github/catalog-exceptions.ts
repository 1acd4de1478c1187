// Where the catalog's schemas for workflows and actions demand more than GitHub does.
import type { ResolvedNode } from '../../syntax/tree.js';
import { exceptFor, isEmpty, isScalar, UNKNOWN_KEYS_IGNORED, type SchemaException } from '../schema-exceptions.js';

const isExpression = (node: ResolvedNode) => node.kind === 'scalar' && /^\s*\$\{\{.*\}\}\s*$/s.test(String(node.value));
const isFilledScalar = (node: ResolvedNode) => isScalar(node) && !isEmpty(node);
const isOneOf = (pattern: RegExp) => (node: ResolvedNode) => node.kind === 'scalar' && pattern.test(String(node.value));

const COMMON: readonly SchemaException[] = [
  // An empty value is an empty string or mapping there.
  { at: /(^|\/)(with|env|outputs|secrets)(\/[^/]+)?$/, value: isEmpty },
  // An expression may give any type.
  { at: /^(jobs\/[^/]+|runs)\//, value: isExpression },
  // A number or a boolean is read as its text.
  {
    at: /(^|\/)(name|run-name|run|description|if|working-directory|options|image|group|(outputs|args|volumes)\/[^/]+)$/,
    codes: ['wrong-type'],
    value: isFilledScalar,
  },
];

export const reviewWorkflow = exceptFor(
  ...COMMON,
  { at: /^jobs\/[^/]+\/strategy$/, codes: ['missing-key'], key: /^matrix$/ },
  { at: /^jobs\/[^/]+\/strategy\/matrix\/[^/]+\/\d+/, value: isEmpty },
  { at: /^jobs\/[^/]+\/services\/[^/]+$/, codes: ['wrong-type'], value: isFilledScalar },
  { at: /^jobs\/[^/]+\/(needs|outputs)$|\/(ports|volumes|include|exclude)$/, codes: ['wrong-length'] },
  // The rule for `uses` says what is wrong with it.
  { at: /^jobs\/[^/]+\/uses$/, codes: ['pattern-mismatch'] },
  {
    at: /^on\/[^/]+\/((branches|tags|paths)(-ignore)?|types|workflows)(\/\d+)?$/,
    codes: ['wrong-type'],
    value: isScalar,
  },
  {
    at: /^on\/workflow_(dispatch|call)\/inputs\/[^/]+\/(default|options\/\d+)$/,
    codes: ['wrong-type'],
    value: isScalar,
  },
  { at: /^on\/workflow_(dispatch|call)\/(inputs|secrets)(\/[^/]+)?$/, value: isEmpty },
  { at: /^on\/workflow_dispatch\/inputs\/[^/]+$/, codes: ['missing-key'], key: /^description$/ },
  { at: /^on\/[^/]+$/, ...UNKNOWN_KEYS_IGNORED },
  // What GitHub's own parser has and the schema may not have yet.
  { at: /^$/, codes: ['unknown-key'], key: /^description$/ },
  { at: /^on$/, codes: ['unknown-key'], key: /^(image_version|pull_request_comment)$/ },
  { at: /^on(\/\d+)?$/, value: isOneOf(/^(image_version|pull_request_comment)$/) },
  { at: /^on\/issues\/types\b/, value: isOneOf(/^((un)?typed|field_(added|removed))$/) },
  { at: /^on\/pull_request(_target)?\/types\b/, value: isOneOf(/^((en|de)queued|(de)?milestoned|stacked)$/) },
  { at: /permissions$/, codes: ['unknown-key'], key: /^(copilot-requests|drives|vulnerability-alerts)$/ },
  { at: /^jobs\/[^/]+(\/snapshot)?$/, codes: ['unknown-key'], key: /^(cancel-timeout-minutes|if)$/ },
);

export const reviewAction = exceptFor(
  ...COMMON,
  { codes: ['missing-key'], key: /^(name|description)$/ },
  { at: /^(inputs|outputs)(\/[^/]+){0,2}$/, value: isScalar },
  { at: /^((inputs|outputs)\/[^/]+)?$/, ...UNKNOWN_KEYS_IGNORED },
  // Only the Marketplace looks at it.
  { at: /^branding\b/, isUnsure: true },
);
