export type Severity = 'error' | 'warning' | 'information' | 'hint' | 'off';

/** Violations of a schema. The severity setting `schema` covers them all. */
const VIOLATIONS = {
  'unknown-key': 'error',
  'missing-key': 'error',
  'invalid-key': 'error',
  'wrong-type': 'error',
  'invalid-value': 'error',
  'out-of-range': 'error',
  'wrong-length': 'error',
  'pattern-mismatch': 'error',
  'invalid-format': 'error',
  'duplicate-item': 'error',
  'missing-item': 'error',
  'not-allowed': 'error',
  'no-match': 'error',
  'ambiguous-match': 'error',
  'invalid-name': 'error',
  'invalid-label': 'error',
  'invalid-quantity': 'error',
  'validation-rule': 'error',
  'invalid-schedule': 'error',
  'exclusive-keys': 'error',
  'conflicting-values': 'error',
  'selector-mismatch': 'error',
} as const;

/** Every diagnostic code with its default severity. Codes are permanent; docs/diagnostics.md explains each. */
export const DEFAULT_SEVERITIES = {
  syntax: 'error',
  'duplicate-key': 'error',
  'undefined-alias': 'error',
  'recursive-alias': 'information',
  'invalid-merge': 'error',
  'invalid-tag': 'error',
  'control-character': 'error',
  'flow-indentation': 'warning',
  'tab-indentation': 'error',
  comment: 'error',
  'trailing-comma': 'error',
  'merge-conflict': 'error',
  encoding: 'error',
  limit: 'error',

  ...VIOLATIONS,
  'possible-typo': 'information',
  'possible-violation': 'information',
  'repeated-list-key': 'information',
  deprecated: 'warning',

  'unknown-name': 'error',
  'duplicate-name': 'error',
  'circular-dependency': 'error',
  'missing-file': 'error',
  'invalid-expression': 'error',
  'undefined-property': 'warning',
  'no-effect': 'warning',

  'schema-unavailable': 'warning',
  'broken-reference': 'warning',
  'unusable-pattern': 'warning',
  'schema-mismatch': 'information',
  'schema-not-installed': 'information',
  'unknown-kind': 'information',
  'unserved-kind': 'error',
  'catalog-unavailable': 'information',
  'project-file': 'warning',

  'key-order': 'error',
  'flow-style': 'error',
  'unused-anchor': 'hint',

  'misspelt-keyword': 'warning',
  'misspelt-required': 'warning',
  'ignored-keyword': 'warning',
  'wrong-draft': 'warning',
  'invalid-pattern': 'warning',
  'contradictory-limits': 'warning',
  'invalid-example': 'warning',
  'breaking-change': 'information',
  'failing-test': 'warning',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof DEFAULT_SEVERITIES;

export const isViolation = (code: Code): boolean => code in VIOLATIONS;
