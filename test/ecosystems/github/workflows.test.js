// No catalog schema is served here, so all of this holds without one.
import { describe, expect, test } from 'vitest';
import {
  accepted,
  definitions,
  fixed,
  hoverText,
  labels,
  messages,
  problems,
  renamed,
} from '../../features/names/support.js';
import { openFixture } from '../../support/fixture.js';

const workflow = (text, files) => ({ name: '.github/workflows/ci.yml', text, files });
const RUNS = 'runs-on: x, steps: [{run: x}]';
/** One job, `a`, with these steps and further keys. */
const job = (steps, keys = '', head = 'on: push') =>
  `${head}\njobs:\n  a:\n    runs-on: x\n${keys && `    ${keys}\n`}    steps:\n${steps.map((step) => `      - ${step.replaceAll('\n', '\n        ')}`).join('\n')}`;
const echo = (expression, ...rest) => job([`run: echo \${{ ${expression} }}`], ...rest);
const jobs = (...lines) => `on: push\njobs:\n${lines.map((line) => `  ${line}`).join('\n')}`;
const on = (events) => job(['run: x'], '', `on: ${events}`);

describe('a workflow', () => {
  test.each([
    ['needs a job in any letter case', jobs(`a: {${RUNS}}`, `b: {needs: A, ${RUNS}}`), []],
    ['needs no job', jobs(`a: {needs: [c], ${RUNS}}`), ['unknown-name c']],
    ['needs in a circle', jobs(`a: {needs: b, ${RUNS}}`, `b: {needs: a, ${RUNS}}`), ['circular-dependency a']],
    ['needs a job twice', jobs(`a: {${RUNS}}`, `b: {needs: [a, a], ${RUNS}}`), ['no-effect a']],
    ['has two jobs that differ in case', jobs(`a: {${RUNS}}`, `A: {${RUNS}}`), ['duplicate-name A']],
    ['has a job with no steps', jobs('a: {runs-on: x}'), ['missing-key a']],
    ['repeats a step id', job(['{id: s, run: x}', '{id: S, run: x}']), ['duplicate-name S']],
    ['has a malformed step id', job(['{id: a.b, run: x}']), ['pattern-mismatch a.b']],
    ['uses each form of action', job(['uses: a/b@v1', 'uses: a/b/c@d/e', 'uses: ./x', 'uses: docker://a:1']), []],
    ['uses no version', job(['uses: a/b']), ['invalid-format a/b']],
    ['uses an expression', job(['uses: a/b@${{ env.V }}']), ['invalid-format a/b@${{ env.V }}']],
    ['calls no version', jobs('a: {uses: a/b/c.yml}'), ['invalid-format a/b/c.yml']],
    ['calls a file outside the workflows', jobs('a: {uses: a/b/c.yml@v1}'), ['possible-violation a/b/c.yml@v1']],
    ['merges a mapping', jobs(`a: &a {${RUNS}}`, 'b: *a', 'c: {<<: *a}'), ['not-allowed <<']],
    ['has a word for a boolean', job(['run: x'], 'strategy: {fail-fast: fasle}'), ['pattern-mismatch fasle']],
    [
      'excludes what is not there',
      job(['run: x'], 'strategy: {matrix: {os: [a], include: [{os: c}], exclude: [{os: b}, {so: a}, {os: c}]}}'),
      ['no-effect b', 'undefined-property so'],
    ],
    [
      'has a wrong schedule',
      on('{schedule: [{cron: "0 24 * * *", timezone: Mars}]}'),
      ['invalid-schedule 0 24 * * *', 'invalid-value Mars'],
    ],
    ['has a filter that its event lacks', on('{release: {branches: [a]}}'), ['no-effect branches']],
    ['has a pattern that no branch matches', on("{push: {branches: ['v[0-9]+.**', 'a b']}}"), ['no-effect a b']],
    [
      'has a default that is no option',
      on('{workflow_dispatch: {inputs: {a: {type: choice, options: [x], default: z}}}}'),
      ['invalid-value z'],
    ],
  ])('%s', async (_name, text, expected) => {
    expect(await problems(workflow(text))).toEqual(expected);
  });

  test('is left alone elsewhere, and under the schema "none"', async () => {
    const text = jobs('a: {needs: b}');
    expect(await problems({ name: 'ci.yml', text })).toEqual([]);
    expect(await problems(workflow(`# $schema: none\n${text}`))).toEqual([]);
  });
});

test('a published schema is overruled where GitHub accepts more', async () => {
  const types = { items: { enum: ['opened'] } };
  const jobKeys = {
    strategy: { type: 'object' },
    needs: { minItems: 1 },
    name: { type: 'string' },
    steps: {},
    'runs-on': {},
  };
  const schema = {
    properties: {
      on: { additionalProperties: { properties: { types } } },
      jobs: { additionalProperties: { properties: jobKeys } },
    },
  };
  const head =
    '# $schema: https://example.org/workflow.json\non: {issues: {types: opened}, pull_request: {types: opneed}}';
  const text = job(['run: x'], 'strategy: ${{ fromJSON(vars.A) }}\n    needs: []\n    name: 1', head);
  expect(await problems(workflow(text, { 'https://example.org/workflow.json': schema }))).toEqual([
    'invalid-value opneed',
  ]);
});

describe('an expression', () => {
  const MATRIX = 'strategy: {matrix: {os: [a], node: [{v: 1}], include: [{extra: 1}]}}';
  test.each([
    ["GITHUB.Ref == 'it''s }}' && !contains(github.event.labels.*.name, env['A'])", []],
    ["format('{{{0}}}', fromJSON(vars.A).b[0], hashFiles('a'))", []],
    ["github.ref = 'a'", ['invalid-expression =']],
    ['github.ref == "a"', ['invalid-expression "a"']],
    ['github.ref ==', ['invalid-expression =']],
    ['(github.ref', ['invalid-expression f']],
    ['', ['invalid-expression ${{  }}']],
    ["'open", ['invalid-expression ${{']],
    ['gihtub.acotr', ['invalid-expression gihtub']],
    ["startWith('a', 'b')", ['invalid-expression startWith']],
    ["contains('a')", ['invalid-expression contains']],
    ['success()', ['invalid-expression success']],
    ["format('{1}', 1)", ['invalid-expression {1}']],
    ['github.acotr || runner.OS || job.services.db.prots', ['undefined-property acotr', 'undefined-property prots']],
    ['matrix.os || matrix.extra || matrix.node.v', []],
    [
      'matrix.include || matrix.node.w || matrix.nope.v',
      ['undefined-property include', 'undefined-property w', 'undefined-property nope'],
    ],
    ['inputs.a || secrets.B || env.C || github.event.inputs.d', ['undefined-property a']],
  ])('%s', async (expression, expected) => {
    expect(await problems(workflow(echo(expression, MATRIX)))).toEqual(expected);
  });

  const OUTPUT = `a: {outputs: {tag: x}, ${RUNS}}`;
  test.each([
    ['is all of a condition', job(['{if: always() && env.A, run: x}'], 'if: evn.A'), ['invalid-expression evn']],
    [
      'has only the contexts of its place',
      job(['{if: secrets.A, run: x}'], 'if: matrix.os'),
      ['invalid-expression matrix', 'invalid-expression secrets'],
    ],
    [
      'is found in a block',
      job(['run: |\n  a\n    ${{ github.sha }} ${{\n  runner.tmep }}']),
      ['undefined-property tmep'],
    ],
    [
      'sees an earlier step',
      job(['{id: s, run: x}', 'run: ${{ steps.s.outputs.a }} ${{ steps.s.outupts }}']),
      ['undefined-property outupts'],
    ],
    [
      'sees no later step, nor its own',
      job(['id: r\nrun: ${{ steps.s }} ${{ steps.r }}', '{id: s, run: x}']),
      ['undefined-property s', 'undefined-property r'],
    ],
    ["sees all steps in a job's outputs", job(['{id: s, run: x}'], 'outputs: {a: "${{ steps.s.outputs.a }}"}'), []],
    ['sees any key of a computed matrix', echo('matrix.a.b', 'strategy: {matrix: "${{ fromJSON(vars.M) }}"}'), []],
    [
      'sees the outputs of what it needs',
      jobs(OUTPUT, `b: {needs: a, if: needs.a.outputs.tag || needs.a.outputs.tga, ${RUNS}}`),
      ['undefined-property tga'],
    ],
    ['sees no other job', jobs(OUTPUT, `b: {if: needs.a.result, ${RUNS}}`), ['undefined-property a']],
    [
      'sees any output of a remote workflow',
      jobs('a: {uses: a/b/.github/workflows/c.yml@v1}', `b: {needs: a, if: needs.a.outputs.x, ${RUNS}}`),
      [],
    ],
    [
      'sees the inputs of a manual run',
      echo('inputs.A || github.event.inputs.b', '', 'on: {workflow_dispatch: {inputs: {a: {}}}}'),
      ['undefined-property b'],
    ],
  ])('%s', async (_name, text, expected) => {
    expect(await problems(workflow(text))).toEqual(expected);
  });

  test('is mended by its fix', async () => {
    expect(await fixed(workflow(echo("github.ref = 'a'")))).toBe(echo("github.ref == 'a'"));
    expect(await fixed(workflow(echo('github.ref == "a"')))).toBe(echo("github.ref == 'a'"));
    expect(await fixed(workflow(echo('github.acotr')))).toBe(echo('github.actor'));
    expect(await messages(workflow(job(['run: x'], 'if: env.A')))).toEqual([
      'The context "env" is not available here. These are: github, inputs, vars, needs.',
    ]);
  });
});

describe('editing', () => {
  const steps = (last) => job(['{id: first, run: x}', last, '{id: later, run: x}'], 'env: {A: 1}');
  test.each([
    ['needs', jobs(`a: {${RUNS}}`, `c: {${RUNS}}`, 'b:\n    needs: ‸'), ['a', 'c']],
    ['a list of needs', jobs(`a: {${RUNS}}`, `c: {${RUNS}}`, 'b:\n    needs:\n    - a\n    - ‸'), ['c']],
    ['earlier steps', steps('run: echo ${{ steps.‸ }}'), ['first']],
    ['in an unclosed expression', steps('run: |\n  echo ${{ steps.fi‸'), ['first']],
    ['in a condition', steps('if: always() && steps.first.‸'), ['outputs', 'outcome', 'conclusion']],
    ['variables', steps('run: "${{ env.‸ }}"'), ['A']],
    ['needed jobs', jobs(`a: {${RUNS}}`, `c: {${RUNS}}`, 'b:\n    needs: c\n    if: needs.‸'), ['c']],
    ['nothing in a string', steps("run: ${{ 'steps.‸' }}"), []],
  ])('completes %s', async (_name, text, expected) => {
    expect(await labels(workflow(text))).toEqual(expected);
  });

  test('completes the contexts and functions of the place', async () => {
    for (const condition of ['‸', '${{ ‸', 'a && ‸']) {
      const offered = await labels(workflow(job(['run: x'], `if: ${condition}`)));
      expect(offered).toEqual(expect.arrayContaining(['github', 'needs', 'always']));
      expect(offered).not.toContain('steps');
    }
    expect(await accepted(workflow(echo('runner.o‸x')), 'os')).toBe(echo('runner.os'));
  });

  test('explains and finds what an expression names', async () => {
    expect(await hoverText(workflow(echo('github.s‸ha')))).toBe('property `sha`\n\nThe commit of the run.');
    expect(await definitions(workflow(steps('if: steps.fir‸st.outcome')))).toEqual(['.github/workflows/ci.yml:7:14']);
  });

  test('renames a job in needs and in expressions', async () => {
    const text = (name) => `on:
  workflow_call: {outputs: {o: {value: "\${{ jobs.${name}.outputs.o }}"}}}
jobs:
  ${name}: {name: build, outputs: {o: x}, ${RUNS}}
  ship:
    needs: [${name}]
    if: needs.${name}.result == 'build' && needs['${name}'].outputs.o
    steps:
      - run: >
          build \${{
          needs.${name}.outputs.o }}`;
    const marked = text('build').replace('[build', '[bu‸ild');
    expect(await renamed(workflow(marked), 'make')).toBe(text('make'));
    await expect(renamed(workflow(marked), 'a b')).rejects.toThrow('An id starts with');
    await expect(renamed(workflow(steps('run: ${{ env.A‸ }}')), 'B')).rejects.toThrow('Scripts');
  });
});

describe('local files', () => {
  const files = {
    '.git': '',
    'setup/action.yml': 'inputs:\n  version: {required: true}\nruns: {using: composite}',
    '.github/workflows/ship.yml':
      'on:\n  workflow_call:\n    inputs: {dry: {type: boolean, required: true}}\n    secrets: {key: {required: true}}\n    outputs: {url: {}}',
    '.github/workflows/plain.yml': 'on: push',
  };
  const SHIP = './.github/workflows/ship.yml';
  const ship = (keys) => jobs(`a: {uses: ${SHIP}, ${keys}}`);
  test.each([
    [job(['{uses: ./setup, with: {Version: 1}}']), []],
    [job(['{uses: ./setup, with: {verison: 1}}']), ['no-effect verison']],
    [job(['uses: ./setup', '{uses: ./built, with: {a: 1}}']), ['possible-violation ./setup']],
    [ship('with: {dry: true}, secrets: inherit'), []],
    [ship('with: {dyr: true}, secrets: {kye: x}'), ['unknown-name dyr', 'unknown-name kye']],
    [ship('with: {dry: "yes"}'), [`missing-key ${SHIP}`, 'wrong-type "yes"']],
    [
      `${ship('with: {dry: true}, secrets: inherit')}\n  b: {needs: a, if: needs.a.outputs.url || needs.a.outputs.uri, ${RUNS}}`,
      ['undefined-property uri'],
    ],
    [jobs('a: {uses: ./.github/workflows/shp.yml}'), ['missing-file shp.yml']],
    [jobs('a: {uses: ./.github/workflows/plain.yml}'), ['not-allowed ./.github/workflows/plain.yml']],
  ])('%s', async (text, expected) => {
    expect(await problems(workflow(text, files))).toEqual(expected);
  });

  test('may be missing outside a repository', async () => {
    expect(await problems(workflow(ship('with: {a: 1}')))).toEqual([]);
  });

  test('complete and lead to their declarations', async () => {
    expect(await labels(workflow(jobs('a:\n    uses: ./.github/workflows/‸'), files))).toEqual([
      'ship.yml',
      'plain.yml',
    ]);
    expect(await labels(workflow(job(['uses: ./‸']), files))).toEqual(['setup']);
    expect(await labels(workflow(job(['uses: ./setup\nwith:\n  ‸']), files))).toEqual(['version']);
    expect(await definitions(workflow(job(['{uses: ./setup, with: {ver‸sion: 1}}']), files))).toEqual([
      'setup/action.yml:2:3',
    ]);
  });

  test('are read again when they change', async () => {
    const { service, uri, host } = openFixture(workflow(job(['{uses: ./setup, with: {version: 1}}']), files));
    expect(await service.diagnostics(uri)).toEqual([]);
    host.write('setup/action.yml', 'inputs: {versions: {}}');
    expect((await service.diagnostics(uri))[0].message).toBe(
      'This action has no input "version". Did you mean "versions"?',
    );
  });
});

test('an action has its own contexts, steps and inputs', async () => {
  const text = `inputs: {a: {}}
outputs: {o: {value: "\${{ steps.s.outputs.o }}"}}
runs:
  using: composite
  steps:
    - {id: s, shell: "\${{ inputs.a }}", run: "\${{ matrix.os }} \${{ inputs.b }} \${{ secrets.C }}"}`;
  expect(await problems({ name: 'action.yml', text })).toEqual(['undefined-property b', 'invalid-expression secrets']);
});
