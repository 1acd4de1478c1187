// No catalog schema is served here, so all of this holds without one.
import { expect, test } from 'vitest';
import { definitions, labels, problems, renamedFiles } from '../../features/names/support.js';

const pipeline = (text, files, name = '.gitlab-ci.yml') => ({ name, text, files: { '.git': '', ...files } });
const A = 'a: {script: x}\n';

test.each([
  ['the default stages', 'a: {stage: deploy, script: x}\nb: {stage: .pre, script: x}', []],
  ['a stage that is not listed', 'stages: [make]\na: {stage: build, script: x}', ['unknown-name build']],
  ['the default stage, not listed', `stages: [make]\n${A}`, ['missing-key a']],
  [
    'each form of need',
    `${A}b: {script: x, needs: [a, {job: a}, "a 1/2", {job: c, optional: true}, {job: d, project: p}]}`,
    [],
  ],
  [
    'needs that lead nowhere',
    `.t: {}\nb: {script: x, needs: [c, {job: d}, .t]}`,
    ['unknown-name c', 'unknown-name d', 'unknown-name .t'],
  ],
  ['needs in a circle', 'a: {script: x, needs: [b]}\nb: {script: x, needs: [a]}', ['circular-dependency a']],
  ['a need in a later stage', `${A}b: {stage: build, script: x, needs: [a]}`, ['not-allowed a']],
  ['dependencies', `${A}c: {script: x}\nb: {script: x, needs: [a], dependencies: [a, c]}`, ['not-allowed c']],
  ['a job with nothing to run', 'a: {stage: test}\nvariables: {A: b}\n.t: {stage: test}', ['missing-key a']],
  ['a script through extends', '.t: {script: x}\n.u: {extends: .t}\na: {extends: [.u]}\nb: {trigger: x/y}', []],
  ['extends that leads nowhere', 'a: {extends: .t}', ['unknown-name .t']],
  ['extends in a circle', '.t: {extends: .u}\n.u: {extends: .t}', ['circular-dependency .t']],
  ['a hidden job, which may be overridden', '.t: {stage: none}', ['possible-violation none']],
  ['but not where it is merged in', '.t: &t {stage: none}\na: {<<: *t, script: x}', ['unknown-name none']],
  [
    'references',
    '.t: {script: x}\na:\n  script:\n  - !reference [.t, script]\n  - !reference [.u, script]\n  - !reference [.t, rules]',
    ['unknown-name .u', 'unknown-name rules'],
  ],
  [
    'inputs',
    'spec: {inputs: {n: {}}}\n---\n"$[[ inputs.n ]]": {script: x}\nb: {script: x, stage: "$[[ inputs.n ]]", needs: [c]}',
    [],
  ],
  [
    'a remote include',
    'include: [{template: Jobs/SAST.gitlab-ci.yml}]\nsast: {stage: scan, needs: [c], extends: .t}',
    [],
  ],
  ['an include that a rule guards', 'include: [{local: a.yml, rules: [{exists: [a.yml]}]}]', []],
  ['a missing include', 'include: ci/gone.yml\na: {extends: .t}', ['missing-file ci/gone.yml']],
])('%s', async (_name, text, expected) => {
  expect(await problems(pipeline(text))).toEqual(expected);
});

const files = {
  '.gitlab-ci.yml': "include: [{local: '/.gitlab/ci/*.yml'}]\nstages: [make]",
  '.gitlab/ci/base.yml': '.base: {script: x, stage: make}\nlint: {extends: .base}',
};

test('local includes are read, from the main file and from one that it includes', async () => {
  const jobs = 'a: {extends: .base, needs: [lint, lnit]}\nb: {stage: make}';
  const expected = ['unknown-name lnit', 'missing-key b'];
  expect(await problems(pipeline(`${files['.gitlab-ci.yml']}\n${jobs}`, files))).toEqual(expected);
  expect(await problems(pipeline(jobs, { ...files, '.gitlab/ci/a.yml': '' }, '.gitlab/ci/a.yml'))).toEqual(expected);
  expect(await problems(pipeline(jobs, files, 'other.gitlab-ci.yml'))).toEqual([]);
});

test('names complete, lead to other files and are renamed there', async () => {
  const main = (text) => pipeline(`${files['.gitlab-ci.yml']}\n${text}`, files);
  expect(await labels(main('a:\n  stage: m‸'))).toEqual(['make', '.pre', '.post']);
  expect(await labels(main('a:\n  needs: [‸]'))).toEqual(['lint']);
  expect(await labels(main('a:\n  needs:\n  - "l‸"'))).toEqual(['lint']);
  expect(await definitions(main('a: {needs: [li‸nt]}'))).toEqual(['.gitlab/ci/base.yml:2:1']);
  expect(await renamedFiles(main('a:\n  script: !reference [.ba‸se, script]'), '.all')).toEqual({
    '.gitlab-ci.yml': `${files['.gitlab-ci.yml']}\na:\n  script: !reference [.all, script]`,
    '.gitlab/ci/base.yml': files['.gitlab/ci/base.yml'].replaceAll('.base', '.all'),
  });
});

test('a file of any name is checked once the pipeline includes it', async () => {
  const text = 'a: {script: x, needs: [b]}';
  expect(await problems(pipeline(text, { '.gitlab-ci.yml': 'include: ci/a.yml' }, 'ci/a.yml'))).toEqual([
    'unknown-name b',
  ]);
  expect(await problems(pipeline(text, { '.gitlab-ci.yml': 'b: {script: x}' }, 'ci/a.yml'))).toEqual([]);
});
