// What GitHub demands beyond the catalog's schemas, and where its names and expressions stand.
import type { ExpressionPlace } from './expressions/contexts.js';

export const ID = {
  pattern: /^(?!__)[A-Za-z_][\w-]{0,98}$/,
  rule: 'An id starts with a letter or one "_", and has fewer than 100 letters, digits, "_" and "-".',
};

const expressions = (place: ExpressionPlace) => ({ 'x-string-language': place });
const keysDeclare = (...kinds: string[]) => ({ propertyNames: { 'x-declares': kinds } });
const keysReferTo = (kind: string) => ({ propertyNames: { 'x-refers-to': kind } });
const oneOrMore = (schema: object) => ({ ...schema, items: schema });
const closed = (...keys: string[]) => ({
  properties: Object.fromEntries(keys.map((key) => [key, true])),
  additionalProperties: false,
});

const NOT_NEGATIVE = { minimum: 0 };
/** The catalog's schema takes any string there. */
const orExpression = (expected: string) => ({
  pattern: '\\$\\{\\{',
  patternErrorMessage: `Expected ${expected}, or an expression in \${{ }}.`,
});
const USES_LOCAL = { required: ['uses'], properties: { uses: { pattern: '^[.$]/' } } };

function step(place: 'step' | 'action step') {
  return {
    ...expressions(place),
    'x-scope': ['variable'],
    properties: {
      id: { ...expressions('none'), 'x-declares': 'step', pattern: ID.pattern.source, patternErrorMessage: ID.rule },
      if: expressions(`${place} if`),
      uses: { 'x-string-language': 'action reference' },
      env: keysDeclare('variable'),
      ...(place === 'step' && {
        shell: expressions('none'),
        'timeout-minutes': NOT_NEGATIVE,
        wait: oneOrMore({ 'x-refers-to': 'step' }),
        cancel: { 'x-refers-to': 'step' },
        parallel: { items: { $ref: '#/$defs/step' } },
      }),
    },
    dependentRequired: { with: ['uses'] },
    if: USES_LOCAL,
    then: { 'x-name-owner': { 'action input': 'uses' }, properties: { with: keysReferTo('action input') } },
  };
}

const CONTAINER = {
  properties: {
    env: expressions('job output'),
    credentials: { ...expressions('credentials'), ...closed('username', 'password') },
  },
};

/** The value at a key of the matrix, in a list or by itself. Expressions read its own keys as `matrix.key.field`. */
const MATRIX_VALUE = { 'x-name-owner': { 'matrix field': true }, ...oneOrMore(keysDeclare('matrix field')) };

const MATRIX = {
  'x-rule': 'matrixExclusions',
  propertyNames: { if: { enum: ['include', 'exclude'] }, else: { 'x-declares': 'matrix key' } },
  properties: {
    include: { items: { ...keysDeclare('matrix key'), additionalProperties: MATRIX_VALUE } },
    exclude: { items: keysReferTo('matrix key') },
  },
  additionalProperties: MATRIX_VALUE,
};

const JOB = {
  ...expressions('job'),
  'x-scope': ['step', 'matrix key', 'matrix field', 'variable'],
  'x-name-owner': { 'needed job': true, 'job output': true },
  properties: {
    needs: { ...expressions('none'), ...oneOrMore({ 'x-refers-to': 'job', 'x-declares': 'needed job' }) },
    if: expressions('job if'),
    permissions: { $ref: '#/$defs/permissions' },
    strategy: {
      ...expressions('strategy'),
      properties: {
        matrix: MATRIX,
        'fail-fast': orExpression('true or false'),
        'max-parallel': { ...NOT_NEGATIVE, ...orExpression('a number') },
      },
    },
    'runs-on': closed('group', 'labels'),
    'timeout-minutes': NOT_NEGATIVE,
    environment: { properties: { url: expressions('environment url') } },
    container: CONTAINER,
    services: { additionalProperties: CONTAINER },
    env: { ...expressions('job env'), ...keysDeclare('variable') },
    defaults: expressions('job defaults'),
    outputs: { ...expressions('job output'), ...keysDeclare('job output') },
    steps: { items: { $ref: '#/$defs/step' } },
    uses: { 'x-string-language': 'workflow reference' },
    secrets: expressions('job env'),
  },
  allOf: [{ if: { required: ['runs-on'], not: { required: ['uses'] } }, then: { required: ['steps'] } }],
  if: USES_LOCAL,
  then: {
    'x-name-owner': { 'workflow input': 'uses', 'workflow secret': 'uses' },
    properties: { with: keysReferTo('workflow input'), secrets: keysReferTo('workflow secret') },
  },
};

const REF_PATTERNS = { 'x-string-language': 'ref pattern' };
const BRANCH_FILTERS = { branches: REF_PATTERNS, 'branches-ignore': REF_PATTERNS };

const EVENTS = {
  'x-rule': 'eventFilters',
  properties: {
    push: { properties: { ...BRANCH_FILTERS, tags: REF_PATTERNS, 'tags-ignore': REF_PATTERNS } },
    pull_request: { properties: BRANCH_FILTERS },
    pull_request_target: { properties: BRANCH_FILTERS },
    schedule: {
      items: { properties: { cron: { 'x-string-language': 'cron' }, timezone: { 'x-string-language': 'time zone' } } },
    },
    workflow_run: { required: ['workflows'], properties: BRANCH_FILTERS },
    workflow_dispatch: {
      properties: {
        inputs: { ...keysDeclare('input', 'event input'), additionalProperties: { 'x-rule': 'choiceOptions' } },
      },
    },
    workflow_call: {
      properties: {
        inputs: { ...keysDeclare('input'), additionalProperties: { properties: { default: expressions('workflow') } } },
        outputs: { additionalProperties: { properties: { value: expressions('workflow output') } } },
        secrets: keysDeclare('secret'),
      },
    },
  },
};

export const WORKFLOW_OVERLAY = {
  properties: {
    'run-name': expressions('workflow'),
    on: EVENTS,
    permissions: { $ref: '#/$defs/permissions' },
    env: { ...expressions('workflow env'), ...keysDeclare('variable') },
    defaults: expressions('none'),
    concurrency: expressions('workflow'),
    jobs: { ...keysDeclare('job'), additionalProperties: JOB },
  },
  $defs: {
    step: step('step'),
    permissions: { ...expressions('none'), properties: { 'id-token': { enum: ['write', 'none'] } } },
  },
};

export const ACTION_OVERLAY = {
  properties: {
    inputs: { ...keysDeclare('input'), additionalProperties: { properties: { default: expressions('action input') } } },
    outputs: { additionalProperties: { properties: { value: expressions('action output') } } },
    runs: {
      properties: {
        steps: { items: step('action step') },
        'pre-if': expressions('action step if'),
        'post-if': expressions('action step if'),
        args: expressions('action container'),
        env: expressions('action container'),
      },
    },
  },
};
