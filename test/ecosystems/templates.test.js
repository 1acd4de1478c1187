import { describe, expect, test } from 'vitest';
import { parse } from '../../server/src/syntax/parse.js';
import { project, uriOf } from '../workspace/support.js';

describe('templates', () => {
  const templateOf = async (...file) => (await project({ 'c/Chart.yaml': '' }).kind(...file)).parse.template;

  test.each([
    ['c/templates/a.yaml', '', 'go'],
    ['c/templates/x/templates/a.yaml', '', 'go'],
    ['templates/a.yaml', '', undefined],
    ['c/values.yaml', 'yaml.helm-values', undefined],
    ['a.yaml', 'helm', 'go'],
    ['helmfile.yaml.gotmpl', '', 'go'],
    ['a.yml.j2', '', 'jinja'],
    ['a.yaml', 'jinja-yaml', 'jinja'],
  ])('%s as %j', async (name, languageId, template) => {
    expect(await templateOf(name, 'a: 1', languageId)).toBe(template);
  });

  test.each([
    ['name: {{ .Values.name }}', 'go'],
    ['a:\n  - {{ include "x" . }}', 'go'],
    ['{{- if .on }}\na: 1\n{{- end }}', 'go'],
    ['a: |\n  text\nb: {{ $x }}', 'go'],
    ['{% set v = 1 %}\na: {{ v }}', 'jinja'],
    ['a:\n  {% for x in y %}\n  - 1\n  {% endfor %}', 'jinja'],
    ['name: {{ name }}', 'jinja'],
    ['image: {{registry}}/shop:{{ tag | default("1") }}', 'jinja'],
    ['{{ header }}\na: 1', 'jinja'],
    ['a: {{ name }}\nb: {{ .Name }}', 'go'],
    ['- hosts: all\n  vars:\n    a: {{ ready }}', undefined],
    ['- name: x\n  when: {{ range(3) }}', undefined],
    ['sensor:\n  - value_template: {{ states("a") }}', undefined],
    ['a: {{b: 1}: 2}', undefined],
    ['a: |\n  {{ name }}', undefined],
    ['run: ${{ github.ref }}', undefined],
    ['name: "{{ .Version }}"', undefined],
    ['name: >-\n  {{ .Name }}_\n\n  {{- title .Os }}', undefined],
    ['- content: |\n    {% if x %}\n- |\n  {% if y %}', undefined],
    ['# {{ .Values.x }}\na: {b: {c: 1}}', undefined],
  ])('%j', async (text, template) => {
    expect(await templateOf('a.yaml', text)).toBe(template);
  });

  test.each([
    ['roles/web/defaults/main.yml', ''],
    ['a.yml', 'ansible'],
    ['.github/workflows/ci.yml', ''],
  ])('an unquoted expression in %s (%j) stays a mistake', async (name, languageId) => {
    expect(await templateOf(name, 'a: {{ name }}', languageId)).toBeUndefined();
  });

  test('the first sign may come after many pages', async () => {
    expect(await templateOf('a.yaml', `${'# A comment.\n'.repeat(3000)}{{- if .on }}`)).toBe('go');
  });

  test.each(['_helpers.tpl', 'NOTES.txt'])('%s is left alone outside a chart', async (name) => {
    expect(await project().kind(`c/templates/${name}`, '', 'helm')).toBeUndefined();
  });

  test('a project file has the last word', async () => {
    const templates = [
      { files: 'salt/', language: 'jinja' },
      { files: 'c/templates/plain.yaml', language: 'none' },
    ];
    const { kind } = project({ 'c/Chart.yaml': '', '.schemawise.json': { templates } });
    expect((await kind('salt/a.yaml')).parse.template).toBe('jinja');
    expect((await kind('c/templates/plain.yaml', 'a: {{ .b }}')).parse.template).toBeUndefined();
  });

  test('literal keys of a Jinja template are still checked', async () => {
    const { problems } = project({ 's.json': { properties: { port: { type: 'integer' }, tls: { type: 'boolean' } } } });
    const text = '# $schema: s.json\n{% if secure %}\ntls: maybe\n{% endif %}\nport: {{ port }}\n';
    expect(await problems('a.yaml', text)).toEqual([['wrong-type', 'tls: maybe']]);
  });
});

describe('tags', () => {
  test.each([
    ['stack.yaml', 'Resources: {}', '!GetAtt'],
    ['.gitlab-ci.yml', '', '!reference'],
    ['group_vars/all.yml', '', '!vault'],
    ['configuration.yaml', 'default_config:', '!include_dir_merge_list'],
  ])('%s is offered those of its tool, and the custom ones', async (name, text, tag) => {
    const { workspace, settings } = project(
      {},
      { settings: { yaml: { customTags: ['!Mine mapping', '!Mine scalar:string'] } } },
    );
    const tagsIn = async (file, content) =>
      workspace.tagsFor({
        uri: uriOf(file),
        languageId: '',
        source: parse(content, { format: 'yaml', yamlVersion: '1.2' }),
        settings: await settings(file),
      });
    expect(await tagsIn(name, text)).toEqual(expect.arrayContaining(['!Mine', tag]));
    expect(await tagsIn('other.yaml', 'a: 1')).toEqual(['!Mine']);
  });

  test('a tagged value is opaque with no set-up', async () => {
    const { problems } = project({ 's.json': { additionalProperties: { type: 'integer' } } });
    const text =
      '# $schema: s.json\na: !Ref x\nb: !reference [.j, script]\nc: !vault |\n  abc\nd: !secret pin\ne: five\n';
    expect(await problems('a.yaml', text)).toEqual([['wrong-type', 'e: five']]);
  });
});
