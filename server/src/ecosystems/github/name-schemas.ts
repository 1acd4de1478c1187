// Where the names and the expressions of workflows and actions stand.
import type { ExpressionPlace } from './expressions/contexts.js';

const language = (name: string) => ({ 'x-string-language': name });
const expressions = (place: ExpressionPlace) => language(place);
const keysDeclare = (...kinds: string[]) => ({ propertyNames: { 'x-declares': kinds } });
const keysReferTo = (kind: string) => ({ propertyNames: { 'x-refers-to': kind } });
const oneOrMore = (schema: object) => ({ ...schema, items: schema });

const USES_LOCAL = { required: ['uses'], properties: { uses: { pattern: '^[.$]/' } } };

const step = (place: 'step' | 'action step', properties: object) => ({
  ...expressions(place),
  'x-scope': ['variable'],
  properties: {
    id: { ...expressions('none'), 'x-declares': 'step' },
    if: expressions(`${place} if`),
    uses: language('action reference'),
    env: keysDeclare('variable'),
    ...properties,
  },
  if: USES_LOCAL,
  then: { 'x-name-owner': { 'action input': 'uses' }, properties: { with: keysReferTo('action input') } },
});

const STEPS = { items: { $ref: '#/$defs/step' } };

const CONTAINER = { properties: { env: expressions('job output'), credentials: expressions('credentials') } };

/** The value at a key of the matrix, in a list or by itself. Expressions read its own keys as `matrix.key.field`. */
const MATRIX_VALUE = { 'x-name-owner': { 'matrix field': true }, ...oneOrMore(keysDeclare('matrix field')) };

const MATRIX = {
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
    permissions: expressions('none'),
    strategy: { ...expressions('strategy'), properties: { matrix: MATRIX } },
    environment: { properties: { url: expressions('environment url') } },
    container: CONTAINER,
    services: { additionalProperties: CONTAINER },
    env: { ...expressions('job env'), ...keysDeclare('variable') },
    defaults: expressions('job defaults'),
    outputs: { ...expressions('job output'), ...keysDeclare('job output') },
    steps: STEPS,
    uses: language('workflow reference'),
    secrets: expressions('job env'),
  },
  if: USES_LOCAL,
  then: {
    'x-name-owner': { 'workflow input': 'uses', 'workflow secret': 'uses' },
    properties: { with: keysReferTo('workflow input'), secrets: keysReferTo('workflow secret') },
  },
};

const REF_FILTERS = { patternProperties: { '^(branches|tags)(-ignore)?$': language('ref pattern') } };

const EVENTS = {
  properties: {
    schedule: { items: { properties: { cron: language('cron'), timezone: language('time zone') } } },
    workflow_dispatch: { properties: { inputs: keysDeclare('input', 'event input') } },
    workflow_call: {
      properties: {
        inputs: { ...keysDeclare('input'), additionalProperties: { properties: { default: expressions('workflow') } } },
        outputs: { additionalProperties: { properties: { value: expressions('workflow output') } } },
        secrets: keysDeclare('secret'),
      },
    },
  },
  additionalProperties: REF_FILTERS,
};

export const WORKFLOW_NAME_SCHEMA = {
  properties: {
    'run-name': expressions('workflow'),
    on: EVENTS,
    permissions: expressions('none'),
    env: { ...expressions('workflow env'), ...keysDeclare('variable') },
    defaults: expressions('none'),
    concurrency: expressions('workflow'),
    jobs: { ...keysDeclare('job'), additionalProperties: JOB },
  },
  $defs: {
    step: step('step', {
      shell: expressions('none'),
      wait: oneOrMore({ 'x-refers-to': 'step' }),
      cancel: { 'x-refers-to': 'step' },
      parallel: STEPS,
    }),
  },
};

export const ACTION_NAME_SCHEMA = {
  properties: {
    inputs: { ...keysDeclare('input'), additionalProperties: { properties: { default: expressions('action input') } } },
    outputs: { additionalProperties: { properties: { value: expressions('action output') } } },
    runs: {
      properties: {
        steps: STEPS,
        'pre-if': expressions('action step if'),
        'post-if': expressions('action step if'),
        args: expressions('action container'),
        env: expressions('action container'),
      },
    },
  },
  $defs: { step: step('action step', {}) },
};
