// Each tool's files are read as the tool reads them, and their literal parts are still checked.
import { expect, test } from 'vitest';
import { openFixture } from '../support/fixture.js';

const schema = {
  properties: { flag: { type: 'boolean' }, count: { type: 'integer' }, apiVersion: {}, kind: {} },
  additionalProperties: { type: 'string' },
};

/** Errors and warnings, as their code and underlined text. */
async function errors(name, text, more) {
  const { service, uri, document } = openFixture({ name, text, schema, ...more });
  const serious = (await service.diagnostics(uri)).filter(({ severity }) => severity <= 2);
  return serious.map(({ code, range }) => `${code} ${document.getText(range)}`);
}

const MANIFEST = 'apiVersion: example.org/v1\nkind: Thing\n';
const RAILS = { files: { Gemfile: '' } };
const CHART = { files: { 'Chart.yaml': 'name: a' } };

test.each([
  ['a.yaml', 'flag: yes', ['wrong-type yes']],
  ['roles/web/defaults/main.yml', 'flag: yes\nflag: no', []],
  ['roles/web/templates/a.yml.j2', `${MANIFEST}a: b\na: c`, []],
  ['values.yaml', 'flag: on\ntime: 12:30', [], CHART],
  ['values.yaml', 'flag: on', ['wrong-type on']],
  ['config/database.yml', '<% if a %>\ncount: <%= b ? 1 : 2 %>\n<% end %>\nflag: 1', ['wrong-type 1'], RAILS],
  ['config/locales/en.yml', 'a: b\na: c', [], RAILS],
  ['config/locales/en.yml', 'a: b\na: c', ['duplicate-key a']],
  ['settings.yml', 'count: <%= ENV["A"] ? 1 : 2 %>', []],
  ['src/main/resources/application.yml', 'name: @project.name@\ncount: ${COUNT:1}\nflag: 1', ['wrong-type 1']],
  ['a.yaml', 'name: @project.name@', ['syntax @']],
  ['recipe/meta.yaml', 'a: b  # [unix]\na: c  # [win]', []],
  ['a.yaml', `${MANIFEST}count: \${COUNT:=1}\nflag: few`, ['wrong-type few']],
  ['a.yaml', 'count: ${COUNT}', ['wrong-type ${COUNT}']],
  ['a.yaml', 'count: ENC[AES256_GCM,data:AA,type:int]\nflag: 1\nsops:\n  version: 3', ['wrong-type 1']],
  ['ci/steps.yml', '${{ if a }}:\n  b: c\n${{ else }}:\n  b: d\ncount: $(count)', []],
  ['{{cookiecutter.name}}/a.yaml', 'count: {{ cookiecutter.count }}', []],
  ['.markdownlint.json', '{ // Why.\n "flag": true, }', []],
  ['web/bundleconfig.json', '// Why.\n{ "flag": true, }', []],
  ['manifest.json', '{ "manifest_version": "3" /* Why. */ }', []],
  ['manifest.json', '{ "name": "a" /* Why. */ }', ['comment /* Why. */']],
])('%s with %j', async (name, text, expected, more) => {
  expect(await errors(name, text, more)).toEqual(expected);
});

test.each([
  ['.prettierrc', 'json', 'flag: true\nname: a\n'],
  ['.stylelintrc', 'json', '{ flag: true, "name": "a", }'],
  ['.eslintrc', 'jsonc', '---\nflag: true'],
  ['yarn.lock', 'yaml', '# yarn lockfile v1\n\na@^1:\n  version "1.0.0"\n  dependencies:\n    b "^2"\n'],
  ['vars.json', 'json', '{\n{% for a in b %}\n  "{{ a }}": 1,\n{% endfor %}\n}'],
  ['search.json', 'json', '---\nlayout: none\n---\n[{% for a in b %}1{% endfor %}]'],
  ['cloud-init.yaml.tmpl', '', '%{~ if a }\nb: ${c}\n%{~ endif }'],
])('%s as %j gets no wall of errors', async (name, languageId, text) => {
  expect(await errors(name, text, { languageId })).toEqual([]);
});

test("a template's signs inside the strings of JSON make no template", async () => {
  expect(await errors('a.json', String.raw`{ "a": "{{ .b }} \" {{ b }} {% if c %}", "flag": 1 }`)).toEqual([
    'wrong-type 1',
  ]);
});

test.each([
  ['settings', { settings: { schemawise: { yamlVersion: '1.2' } } }],
  ['project file', { files: { '.schemawise.yaml': 'yamlVersion: 1.2' } }],
])("the YAML version of the user's %s outranks the tool's", async (_name, more) => {
  expect(await errors('playbook.yml', 'flag: yes', more)).toEqual(['wrong-type yes']);
});

test('what a tool lets pass is information, unless the user says otherwise', async () => {
  const severities = async (settings) => {
    const { service, uri } = openFixture({ name: 'group_vars/all.yml', text: 'a: 1\na: 2', settings });
    return (await service.diagnostics(uri)).map(({ severity }) => severity);
  };
  expect(await severities()).toEqual([3]);
  expect(await severities({ schemawise: { severity: { 'duplicate-key': 'error' } } })).toEqual([1]);
});

test('a "!" that starts a condition in a workflow is a tag, which GitHub refuses', async () => {
  const text = 'on: push\njobs:\n  a:\n    if: !cancelled()\n    runs-on: x\n    steps: [{ run: make }]';
  const { service, uri } = openFixture({ name: '.github/workflows/a.yml', text });
  expect(await service.diagnostics(uri)).toMatchObject([{ severity: 1, message: expect.stringContaining('${{ }}') }]);
});
