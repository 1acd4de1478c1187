// Where the names of a GitLab pipeline stand.

/** The top-level keys that are no jobs. */
export const GLOBAL_KEYS = [
  'after_script',
  'before_script',
  'cache',
  'default',
  'image',
  'include',
  'services',
  'spec',
  'stages',
  'types',
  'variables',
  'workflow',
];

const ANYWHERE = { $ref: '#/$defs/anywhere' };
const TEXT = { 'x-string-language': 'text' };
const JOB_NAME = { 'x-string-language': 'job name' };
const NEEDED = { ...JOB_NAME, 'x-declares': 'needed job' };
const PARENT = { 'x-refers-to': 'job', 'x-declares': 'parent job', 'x-unknown-name': 'unknown-name' };
const LOCAL_FILE = { 'x-refers-to': 'pipeline file' };
const INCLUDE = {
  ...LOCAL_FILE,
  properties: { local: LOCAL_FILE },
  // A rule may include the file only where it exists.
  dependentSchemas: { rules: { 'x-unknown-name': false } },
};

const NEED = {
  if: { type: 'object' },
  then: {
    // With these keys it is a job of another pipeline.
    if: { anyOf: [{ required: ['project'] }, { required: ['pipeline'] }] },
    else: {
      properties: { job: NEEDED },
      if: { required: ['optional'], properties: { optional: { not: { const: false } } } },
      then: { 'x-unknown-name': false },
    },
  },
  else: NEEDED,
};

const JOB = {
  'x-name-owner': { 'needed job': true, 'parent job': true },
  properties: {
    stage: { 'x-refers-to': 'stage' },
    extends: { ...PARENT, items: PARENT },
    needs: { items: NEED },
    dependencies: { items: JOB_NAME },
    // These count only where the rule applies.
    rules: {
      'x-unknown-name': 'possible-violation',
      items: { properties: { needs: { items: { if: { type: 'string' }, then: JOB_NAME } } } },
    },
    trigger: { properties: { include: { ...INCLUDE, items: INCLUDE } } },
  },
};

export const NAME_SCHEMA = {
  ...TEXT,
  allOf: [ANYWHERE],
  propertyNames: {
    ...TEXT,
    if: { enum: GLOBAL_KEYS },
    else: { 'x-declares': 'job', if: { pattern: '^\\.' }, else: { 'x-declares': 'visible job' } },
  },
  properties: {
    ...Object.fromEntries(GLOBAL_KEYS.map((key) => [key, true])),
    stages: { items: { 'x-declares': 'stage', items: { 'x-declares': 'stage' } } },
    include: { ...INCLUDE, items: INCLUDE },
  },
  // A hidden job is checked only as part of the jobs that extend it, and they may override any key.
  patternProperties: { '^\\.': { ...JOB, 'x-unknown-name': 'possible-violation' } },
  additionalProperties: JOB,
  $defs: {
    anywhere: {
      'x-tag-arguments': {
        '!reference': { prefixItems: [{ ...TEXT, if: { enum: GLOBAL_KEYS }, else: { 'x-refers-to': 'job' } }] },
      },
      additionalProperties: ANYWHERE,
      items: ANYWHERE,
    },
  },
};
