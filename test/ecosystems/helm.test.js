import { describe, expect, test } from 'vitest';
import {
  definitions as definitionsOf,
  fixed,
  hoverText,
  labels,
  messages,
  problems,
  renamedFiles,
} from '../features/names/support.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';
import { definitions, definitionsUrl } from './definitions.js';

const CHART = {
  'Chart.yaml': 'apiVersion: v2\nname: shop\nversion: 1.0.0\n',
  'values.yaml': 'image:\n  # What to pull.\n  tag: "1"\nlabels: {}\nweb:\n  enabled: yes\njob:\n  enabled: false\n',
  'templates/_helpers.tpl': '{{/* The short name. */}}\n{{- define "shop.name" -}}shop{{- end }}\n',
};
const withDependency = (entry) => ({ 'Chart.yaml': `${CHART['Chart.yaml']}dependencies:\n  - ${entry}\n` });
const settings = { schemawise: { kubernetes: { enable: false } } };
const template = (text, files, name = 'templates/a.yaml') => ({ name, text, files: { ...CHART, ...files }, settings });

describe("a template's syntax", () => {
  test.each([
    ['a: {{ .Values.image.tag }', ['invalid-expression }']],
    ['a: {{ .Values.image.tag\nb: 1', ['invalid-expression {{']],
    ['{{ if .Values.web }}\na: 1', ['invalid-expression if']],
    ['a: 1\n{{ end }}', ['invalid-expression end']],
    ['a: {{ .Values.my-key }}', ['invalid-expression -']],
    ['{{- with.Values.image }}{{ end }}', []],
    ['{{ else }}', ['invalid-expression else']],
    ['{{ if 1 }}{{ else }}{{ else }}{{ end }}', ['invalid-expression else']],
    ['{{ if }}{{ end }}', ['invalid-expression if']],
    ['a: {{ quote (lower "A" }}', ['invalid-expression (']],
    ['a: {{ quote "A }}', ['invalid-expression "']],
    ['{{/* note */ }}', ['invalid-expression */']],
    ['{{ if 1 }}{{ $a := 1 }}{{ end }}\na: {{ $a }}', ['invalid-expression $a']],
    ['{{ range $k, $v := .Values.labels }}\n{{ $k }}: {{ $v }}\n{{ end }}', []],
    ['{{ with $a := .Values.image }}{{ else }}\na: {{ $a }}\n{{ end }}', []],
    ['{{- /* {{ if }} */ -}}\na: {{ "}}" }}{{ `{{ end` }}{{ -1 -}}', []],
    ['{{ if 1 }}{{ else if 2 }}{{ else with 3 }}{{ else }}{{ end }}', []],
  ])('%j', async (text, expected) => {
    expect((await problems(template(text))).filter((each) => each.startsWith('invalid-e'))).toEqual(expected);
  });

  test.each(['templates/_more.tpl', 'templates/NOTES.txt'])('is checked in %s, which holds no YAML', async (name) => {
    const fixture = template('a: b: [\n{{ define "x" }}', {}, name);
    expect(await problems(fixture)).toEqual(['invalid-expression define']);
    expect(await openFixture(fixture).service.workspace.serves(uriOf(name))).toBe(true);
  });
});

describe('values and named templates', () => {
  test.each([
    ['a: {{ .Values.imgae.tag }}', ['unknown-name imgae']],
    ['a: {{ $.Values.port.http | default 80 }}', ['unknown-name port']],
    ['{{ if .Values.web.enabled }}\na: {{ .Values.imgae.tag }}\n{{ end }}', ['unknown-name imgae']],
    ['{{ if not .Values.web.enabled }}{{ else }}\na: {{ .Values.port.http }}\n{{ end }}', ['unknown-name port']],
    ['{{ with .Values.image }}\na: {{ .pull.policy }}\n{{ end }}', ['unknown-name pull']],
    ['{{ $v := .Values }}\na: {{ $v.port.http }}', ['unknown-name port']],
    [
      '{{ if .Values.job.enabled }}\na: {{ .Values.imgae.tag }}\nb: {{ .Values.port.http }}\n{{ end }}',
      ['possible-typo imgae'],
    ],
    ['a: {{ .Values.web.enabeld }}', ['possible-typo enabeld']],
    ['a: {{ .Values.region }}{{ .Values.labels.team }}{{ (.Values.port).http }}{{ .Values.global.a.b }}', []],
    ['{{ if and .Values.port .Values.port.http }}\na: {{ .Values.port.http }}\n{{ end }}', []],
    ['{{ range .Values.labels }}\na: {{ .Values.port.http }}\n{{ end }}', []],
    ['a: {{ include "shop.nmae" . }}', ['unknown-name shop.nmae']],
    ['{{ if .Values.job.enabled }}\na: {{ template "shop.job" }}\n{{ end }}', ['possible-typo shop.job']],
    ['a: {{ include "shop.name" . }}{{ include "shop/templates/b.yaml" . }}', []],
  ])('%j', async (text, expected) => {
    expect(await problems(template(text))).toEqual(expected);
  });

  test.each([
    ['a file to lay over them', { 'values-prod.yaml': 'port: {http: 80}' }],
    ['a subchart of that name', withDependency('{name: net, alias: port}')],
    ['a subchart whose values are imported', withDependency('{name: net, import-values: [a]}')],
    ['a template that sets values', { 'templates/_set.tpl': '{{ $_ := set .Values "port" dict }}' }],
  ])('a value may come from %s', async (_name, files) => {
    expect(await problems(template('a: {{ .Values.port.http }}', files))).toEqual([]);
  });

  test('a library on disk is read, and one that is not may define anything', async () => {
    const text = 'a: {{ include "lib.name" . }}{{ include "lib.other" . }}';
    const files = withDependency('{name: lib}');
    expect(await problems(template(text, files))).toEqual([]);
    const lib = {
      'charts/lib/Chart.yaml': 'name: lib',
      'charts/lib/templates/_a.tpl': '{{ define "lib.name" }}{{ end }}',
    };
    expect(await problems(template(text, { ...files, ...lib }))).toEqual(['unknown-name lib.other']);
  });

  test('a mistake says what was meant, and has a fix', async () => {
    const fixture = template('a: {{ .Values.imgae.tag }}');
    expect(await messages(fixture)).toEqual([
      'values.yaml has no "imgae", so Helm cannot read its field "tag". Did you mean "image"?',
    ]);
    expect(await fixed(fixture)).toBe('a: {{ .Values.image.tag }}');
  });

  test('they complete, also in an action that is not closed', async () => {
    expect(await labels(template('a: {{ .Values.‸ }}'))).toEqual(['image', 'labels', 'web', 'job']);
    expect(await labels(template('a: {{ .Values.image.‸\nb: 1'))).toEqual(['tag']);
    expect(await labels(template('a: {{ .Release.‸ }}'))).toContain('Namespace');
    expect(await labels(template('a: {{ include "‸" . }}'))).toEqual(['shop.name']);
    const db = { 'charts/db/Chart.yaml': 'name: db', 'charts/db/values.yaml': 'port: 1' };
    expect(await labels(template('a: {{ .Values.db.‸ }}', db))).toEqual(['port']);
  });

  test('they lead to where they are written', async () => {
    expect(await hoverText(template('a: {{ .Values.image.t‸ag }}'))).toContain('# What to pull.\ntag: "1"');
    expect(await definitionsOf(template('a: {{ .Values.image.t‸ag }}'))).toEqual(['values.yaml:3:3']);
    expect(await definitionsOf(template('a: {{ include "sh‸op.name" . }}'))).toEqual(['templates/_helpers.tpl:2:13']);
    expect(await renamedFiles(template('a: {{ include "sh‸op.name" . }}'), 'shop.id')).toEqual({
      'templates/a.yaml': 'a: {{ include "shop.id" . }}',
      'templates/_helpers.tpl': CHART['templates/_helpers.tpl'].replace('shop.name', 'shop.id'),
    });
  });

  test('a template is checked again when the values or the helpers change', async () => {
    const { service, uri, host } = openFixture(template('a: {{ .Values.port.http }}{{ include "x" . }}'));
    expect(await service.diagnostics(uri)).toHaveLength(2);
    host.write('values.yaml', 'port: {}');
    expect(await service.diagnostics(uri)).toHaveLength(1);
    host.write('templates/_helpers.tpl', '{{ define "x" }}{{ end }}');
    expect(await service.diagnostics(uri)).toEqual([]);
  });
});

describe("a manifest's branches", () => {
  const manifest = (head, body) => ({
    name: 'templates/a.yaml',
    text: `{{ if .Values.web.enabled }}\n${head}\nkind: Deployment\nmetadata:\n  name: a\nspec:\n${body}\n{{ end }}`,
    files: { ...CHART, [definitionsUrl()]: definitions },
  });
  const inBranch = (line) => `  {{ if .Values.job.enabled }}\n  ${line}\n  {{ end }}`;

  test.each([
    ['apiVersion: apps/v1', '  rollbackTo: {}', ['unknown-key rollbackTo']],
    ['apiVersion: apps/v1', inBranch('rollbackTo: {}'), ['possible-violation rollbackTo']],
    ['apiVersion: apps/v1', inBranch('replicsa: 1'), ['unknown-key replicsa']],
    ['apiVersion: apps/v1', `  replicas:\n${inBranch('  a: 1\n    b: 2')}`, ['possible-violation replicas']],
    ['apiVersion: {{ .Values.image.tag }}', inBranch('rollbackTo: {}'), []],
  ])('%s with %j', async (head, body, expected) => {
    expect(await problems(manifest(head, body))).toEqual(expected);
  });
});

describe('values are checked as Helm merges them', () => {
  const schema = { required: ['user', 'port'], properties: { port: { type: 'integer' }, tls: { type: 'boolean' } } };
  const files = {
    ...CHART,
    'values.yaml': 'db:\n  user: shop',
    'charts/db/Chart.yaml': 'name: db',
    'charts/db/values.yaml': 'port: 1',
    'charts/db/values.schema.json': schema,
  };

  test.each([
    ['charts/db/values.yaml', 'port: 1\ntls: yes', []],
    ['charts/db/values.yaml', 'tls: yes', ['missing-key tls']],
    ['charts/db/values-prod.yaml', 'tls: null', []],
    ['charts/db/ci/tls-values.yaml', 'tls: 1', ['wrong-type 1']],
    ['values.yaml', 'db:\n  user: shop', []],
    ['values.yaml', 'db:\n  user: shop\n  port: high', ['wrong-type high']],
    ['values.yaml', 'db:\n  port: 2', ['missing-key db']],
    ['values.yaml', 'a: 1\na: 2', ['duplicate-key a']],
  ])('%s with %j', async (name, text, expected) => {
    expect(await problems({ name, text, files })).toEqual(expected);
  });

  test('a subchart that is turned off is not checked', async () => {
    const off = { ...files, ...withDependency('{name: db, condition: db.enabled}') };
    expect(await problems({ name: 'values.yaml', text: 'db: {enabled: false, port: high}', files: off })).toEqual([]);
  });
});
