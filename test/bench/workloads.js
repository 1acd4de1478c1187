// The files that are edited, and their schema. All are generated.
import { stringify } from 'yaml';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const text = { type: 'string' };
const closed = (properties, required) => ({ type: 'object', properties, required, additionalProperties: false });
const expression = { type: 'string', pattern: '^\\$\\{\\{.*\\}\\}$' };
const map = { type: 'object', additionalProperties: { oneOf: [text, { type: 'number' }, { type: 'boolean' }] } };
const job = { $ref: '#/definitions/job' };

/** Shaped like a CI workflow's: closed objects, unions, patterns and references. */
const WORKFLOW = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  ...closed({
    name: text,
    on: text,
    defaults: map,
    jobs: { type: 'object', patternProperties: { '^[a-z][\\w-]*$': job } },
  }),
  definitions: {
    job: {
      oneOf: [
        closed(
          {
            name: text,
            runner: { anyOf: [{ enum: ['linux', 'windows', 'mac'] }, { type: 'array', items: text }, expression] },
            minutes: { oneOf: [{ type: 'integer', minimum: 1 }, expression] },
            optional: { description: 'Whether the run goes on if it fails.', oneOf: [{ type: 'boolean' }, expression] },
            needs: text,
            env: map,
            steps: { type: 'array', minItems: 1, items: { $ref: '#/definitions/step' } },
          },
          ['runner'],
        ),
        closed({ name: text, uses: text, with: map }, ['uses']),
      ],
    },
    step: {
      ...closed({
        name: text,
        id: text,
        if: text,
        run: text,
        uses: text,
        with: map,
        shell: { enum: ['bash', 'sh', 'pwsh'] },
      }),
      oneOf: [{ required: ['run'] }, { required: ['uses'] }],
    },
  },
};

const FLAT = { properties: { optional: { type: 'boolean' } }, additionalProperties: { type: 'integer' } };
const LIST = { type: 'array', items: { enum: ['optional', 'minutes'] } };

const workflow = (jobs, envOf = (index) => ({ PACKAGE: `package-${index}`, CI: 'true' })) => ({
  name: 'Build',
  jobs: Object.fromEntries(
    times(jobs, (index) => [
      `job-${index}`,
      {
        name: `Package ${index}`,
        runner: 'linux',
        minutes: 10 + (index % 50),
        env: envOf(index),
        steps: [
          { uses: 'checkout', with: { depth: index % 7 } },
          { name: `Install ${index}`, run: `make install-${index}` },
          { name: `Test ${index}`, if: 'success()', run: `make test-${index}`, shell: 'bash' },
          { name: `Upload ${index}`, uses: 'upload', with: { path: `out/${index}` } },
        ],
      },
    ]),
  ),
});

/** A GitHub workflow of 23 lines a job. Each job needs the one before it, and has an expression that names a step. */
function linkedWorkflow(count) {
  const value = { on: 'push', ...workflow(count) };
  Object.values(value.jobs).forEach((each, index) => {
    if (index) each.needs = `job-${index - 1}`;
    each.steps[0].uses = 'actions/checkout@v4';
    each.steps[1].id = 'install';
    each.steps[2].if = "${{ steps.install.outcome == 'success' && env.CI }}";
    each.steps[3].uses = 'actions/upload-artifact@v4';
  });
  return stringify(value);
}

/** Each edit adds a line above one that holds `minutes`: `begun` to complete `optional`, and `wrong` to be reported. */
const YAML = { name: 'a.yaml', schema: WORKFLOW, begun: 'op', cursor: 2, wrong: 'optional: 5' };
const JSON_ = { name: 'a.json', schema: WORKFLOW, begun: '"op",', cursor: 3, wrong: '"optional": 5,' };

const LINKED = { ...YAML, name: '.github/workflows/ci.yml' };

const json = (value) => JSON.stringify(value, null, 2);
const flat = () => Object.fromEntries(times(50_000, (index) => [`minutes-${index}`, index]));
const list = () => times(50_000, () => 'minutes');
const sharedEnv = { CI: 'true' };

export const WORKLOADS = {
  'yaml-100': () => ({ ...YAML, text: stringify(workflow(5)) }),
  'yaml-10k': () => ({ ...YAML, text: stringify(workflow(450)) }),
  'yaml-100k': () => ({ ...YAML, text: stringify(workflow(4500)) }),
  'linked-10k': () => ({ ...LINKED, text: linkedWorkflow(435) }),
  'linked-100k': () => ({ ...LINKED, text: linkedWorkflow(4350) }),
  'yaml-stream': () => ({ ...YAML, text: times(500, () => stringify(workflow(1))).join('---\n') }),
  'yaml-pushed': () => ({ ...YAML, text: stringify(workflow(4500)), pushed: true }),
  'yaml-broken': () => ({
    ...YAML,
    text: stringify(workflow(4500)).replace('name: Build', 'name: "Build'),
    problems: 1,
  }),
  'yaml-anchors': () => ({ ...YAML, text: stringify(workflow(5000, () => sharedEnv)) }),
  'yaml-mapping': () => ({ ...YAML, schema: FLAT, text: stringify(flat()) }),
  'yaml-list': () => ({ ...YAML, schema: LIST, text: stringify(list()), begun: '- op', cursor: 4, wrong: '- 5' }),
  'json-100': () => ({ ...JSON_, text: json(workflow(3)) }),
  'json-10k': () => ({ ...JSON_, text: json(workflow(300)) }),
  'json-100k': () => ({ ...JSON_, text: json(workflow(3000)) }),
  'json-pushed': () => ({ ...JSON_, text: json(workflow(3000)), pushed: true }),
  'json-broken': () => ({ ...JSON_, text: json(workflow(3000)).replace('"Build",', '"Build"'), problems: 1 }),
  'json-mapping': () => ({ ...JSON_, schema: FLAT, text: json(flat()) }),
  'json-list': () => ({ ...JSON_, schema: LIST, text: json(list()), wrong: '5,' }),
};

const constants = times(3000, (index) => ({ const: `optional-${index}`, description: `Choice ${index}.` }));

export const EXTREMES = {
  'Formatting 100,000 lines of YAML': () => ({ ...YAML, text: stringify(workflow(4800)), request: 'formatting' }),
  'Completion in a `oneOf` of 3,000 constants': () => ({
    ...YAML,
    schema: { properties: { choice: { oneOf: constants } } },
    text: 'minutes: 1\n',
    begun: 'choice: ',
    cursor: 8,
    request: 'completion',
  }),
  'An edit in 100,000 JSON Lines, until its diagnostics': () => ({
    name: 'a.jsonl',
    schema: FLAT,
    text: times(100_000, (index) => `{"minutes": ${index}, "optional": true}\n`).join(''),
    wrong: '{"optional": 5}',
    request: 'diagnostics',
  }),
};

export const smallFile = (index) => ({ ...workflow(1), name: `Build ${index}` });
export const SMALL_FILE_SCHEMA = WORKFLOW;
