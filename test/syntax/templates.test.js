import { describe, expect, test } from 'vitest';
import { hasAllMembers } from '../../server/src/syntax/members.js';
import { read } from './read.js';

const LATER = '<template>';
const go = (text) => read(text, 'yaml', { template: 'go' });
const jinja = (text, format = 'yaml') => read(text, format, { template: 'jinja' });

const DEPLOYMENT = `{{- /*
Notes: [not YAML
*/}}
{{- define "web.labels" -}}
app: {{ .Chart.Name }}
{{- end }}
{{- if .Values.enabled }}
{{- $name := include "web.name" . -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ printf "%s}}" $name | trunc 63 }}-web
  namespace: "{{ .Release.Namespace | default "web" }}"
  labels: {{- include "web.labels" . | nindent 4 }}
    tier: web
  {{- with .Values.annotations }}
  annotations:
{{ toYaml . | indent 4 }}
  {{- end }}
spec:
  {{- if .Values.single }}
  replicas: 1
  {{- else }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  paused: false {{/* until the next release */}}
  containers:
    - name: web
      args: [{{ .Values.flag | quote }}, "--verbose"]
      command: |
        set -e
{{ .Files.Get "start.sh" | indent 8 }}
      env:
        {{- range $key, $value := .Values.env }}
        - name: {{ $key }}
          {{ $value.kind }}: x
        {{- end }}
      ports:
        - containerPort: 80
          name: http
        - containerPort: 443
{{- end }}
`;

describe('Go', () => {
  test('a Helm chart keeps its literal keys and has no problem', () => {
    const { value, problems } = go(DEPLOYMENT);
    expect(problems).toEqual([]);
    expect(value).toEqual({
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      metadata: { name: LATER, namespace: LATER, labels: { tier: 'web' }, annotations: LATER },
      spec: {
        replicas: LATER,
        paused: false,
        containers: [
          {
            name: 'web',
            args: [LATER, '--verbose'],
            command: LATER,
            env: [{ name: LATER, '?': 'x' }],
            ports: [{ containerPort: 80, name: 'http' }, { containerPort: 443 }],
          },
        ],
      },
    });
  });

  test('only the collections that a control line touches may have more keys', () => {
    const { children } = go('a:\n  b: 1\nc:\n  d: 1\n  {{- toYaml .x | nindent 2 }}\ne:\n  f: {{ .x }}\n').root;
    expect(children.map(({ value }) => hasAllMembers(value))).toEqual([true, false, true]);
  });

  test.each([
    ['a:\n  {{- if .x }}\n  - b\n  {{- else }}\n  c: d\n  {{- end }}\n'],
    ['{{- if .x }}\na: 1\n{{- end }}\n{{- if not .x }}\na: 2\n{{- end }}\n'],
    ['a: {{ toYaml .x | indent 2 }}\n  b: 1\n'],
    ['a: "x"{{ .y }}\n'],
    ['{{ if .x }}a: 1{{ end }}\nb: 2\n'],
    ['{{ .a }}: 1\n{{ .b }}: 2\n'],
    ['{{ include "anchors" . }}\na: *x\n'],
    ['a: {{ .Values.\nb: {{ .y }}\n'],
  ])('%j is no mistake', (text) => expect(go(text).problems).toEqual([]));

  test('mistakes away from the tags are reported', () => {
    const { problems } = go('{{- if .x }}\na: 1\nb: 1\nb: 2\nc: [\nd: 1\n{{- end }}\n');
    expect(problems).toEqual([
      ['duplicate-key', 'b'],
      ['syntax', '['],
    ]);
  });
});

describe('Jinja', () => {
  test('statements, expressions and comments', () => {
    const text =
      '{# a: [ #}\n{% for u in users %}\n{{ u }}:\n  id: 1\n{% endfor %}\nb: {% if c %}1{% else %}2{% endif %}\nd: {e: {f: "${#g}"}}\n';
    expect(jinja(text)).toMatchObject({ problems: [], value: { '?': { id: 1 }, b: LATER, d: { e: { f: '${#g}' } } } });
  });

  test('in JSON', () => {
    expect(jinja('{\n"a": {{ x }},\n"b": "{{ y }}",\n"c": 1\n}', 'json')).toMatchObject({
      problems: [],
      value: { a: LATER, b: LATER, c: 1 },
    });
  });
});
