// What GitHub demands beyond the catalog's schemas.

export const ID = {
  pattern: /^(?!__)[A-Za-z_][\w-]{0,98}$/,
  rule: 'An id starts with a letter or one "_", and has fewer than 100 letters, digits, "_" and "-".',
};

const closed = (...keys: string[]) => ({
  properties: Object.fromEntries(keys.map((key) => [key, true])),
  additionalProperties: false,
});

/** The catalog's schema takes any string there. */
const orExpression = (expected: string) => ({
  pattern: '\\$\\{\\{',
  patternErrorMessage: `Expected ${expected}, or an expression in \${{ }}.`,
});

const NOT_NEGATIVE = { minimum: 0 };
const PERMISSIONS = { properties: { 'id-token': { enum: ['write', 'none'] } } };
const CONTAINER = { properties: { credentials: closed('username', 'password') } };

const STEPS = {
  items: {
    properties: { id: { pattern: ID.pattern.source, patternErrorMessage: ID.rule }, 'timeout-minutes': NOT_NEGATIVE },
    dependentRequired: { with: ['uses'] },
  },
};

const JOB = {
  properties: {
    permissions: PERMISSIONS,
    strategy: {
      properties: {
        matrix: { 'x-rule': 'matrixExclusions' },
        'fail-fast': orExpression('true or false'),
        'max-parallel': { ...NOT_NEGATIVE, ...orExpression('a number') },
      },
    },
    'runs-on': closed('group', 'labels'),
    'timeout-minutes': NOT_NEGATIVE,
    container: CONTAINER,
    services: { additionalProperties: CONTAINER },
    steps: STEPS,
  },
  dependentRequired: { 'runs-on': ['steps'] },
};

export const WORKFLOW_OVERLAY = {
  properties: {
    on: {
      'x-rule': 'eventFilters',
      properties: {
        workflow_run: { required: ['workflows'] },
        workflow_dispatch: { properties: { inputs: { additionalProperties: { 'x-rule': 'choiceOptions' } } } },
      },
    },
    permissions: PERMISSIONS,
    jobs: { additionalProperties: JOB },
  },
};

export const ACTION_OVERLAY = { properties: { runs: { properties: { steps: STEPS } } } };
