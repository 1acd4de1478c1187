// Files for the rules of each tool, with some values moved about or replaced before the session edits their text.
import { parseAllDocuments, stringify } from 'yaml';
import { CHART, STREAM } from '../ecosystems/manifests.js';

const WORKFLOW = `on:
  schedule: [cron: '0 1 * * MON']
  workflow_call: { inputs: { level: { type: string } } }
jobs:
  build:
    runs-on: \${{ matrix.os }}
    strategy: { matrix: { os: [a, b], include: [{ node: 1 }] } }
    outputs: { id: '\${{ steps.one.outputs.id }}' }
    steps:
      - { id: one, uses: ./action, with: { a: "\${{ format('{0}', inputs.level) }}" } }
      - { run: make, if: "steps.one.outcome == 'success' && !cancelled()" }
  ship: { needs: [build], uses: ./.github/workflows/a.yml, with: { level: '\${{ needs.build.outputs.id }}' } }
`;

const COMPOSE = `include: [other.yaml]
services:
  web: { build: ., ports: ['80:80/tcp'], depends_on: [db], volumes: ['data:/data:ro'], networks: [back], secrets: [key] }
  db: { extends: { service: base }, healthcheck: { test: [CMD, a], interval: 1m30s } }
  base: { image: '\${IMAGE:-a}' }
volumes: { data: {} }
networks: { back: {} }
secrets: { key: { file: key.txt } }
`;

const GITLAB = `include: [local: other.yaml]
stages: [build, test]
.base: { script: [make] }
build: { stage: build, extends: .base }
test: { stage: test, needs: [build], dependencies: [build], script: [a], rules: [if: $A == "b"] }
`;

const CUSTOM_RESOURCE = `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: ovens.example.org }
spec:
  group: example.org
  scope: Namespaced
  names: { kind: Oven, plural: ovens }
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              x-kubernetes-validations:
                - { rule: "self.?heat.orValue(1) > 0 && self.trays.all(t, t.name.matches('^[a-z]+$'))", fieldPath: .heat }
              properties:
                heat: { type: integer, default: 1 }
                time: { type: string, format: duration, pattern: '(?i)^\\d+[a-z]$' }
                trays:
                  type: array
                  x-kubernetes-list-type: map
                  x-kubernetes-list-map-keys: [name]
                  items: { type: object, required: [name], properties: { name: { type: string } } }
---
apiVersion: example.org/v1
kind: Oven
metadata: { name: a }
spec: { time: 1h, trays: [name: a, name: b] }
`;

const OPENAPI = `openapi: 3.0.3
info: { title: a, version: '1' }
security: [key: []]
paths:
  /a/{id}:
    parameters: [$ref: '#/components/parameters/Id']
    get:
      operationId: list
      responses:
        '200':
          description: a
          links: { self: { operationId: list } }
          content: { application/json: { schema: { $ref: '#/components/schemas/A' }, example: { a: [{}] } } }
  /b: { $ref: other.yaml }
components:
  securitySchemes: { key: { type: http, scheme: basic } }
  parameters: { Id: { name: id, in: path, required: true, schema: { type: integer, default: 1 } } }
  schemas: { A: { properties: { a: { items: { $ref: '#/components/schemas/A' } } } } }
`;

const STACK =
  'Resources:\n  A: { Type: AWS::S3::Bucket, Properties: { Name: { Ref: B } } }\nOutputs: { A: { Value: 1 } }\n';
const KUSTOMIZATION =
  'resources: [other.yaml, chart]\npatches: [path: other.yaml]\nconfigMapGenerator: [{ name: a, files: [b=other.yaml] }]\n';
const SCHEMA_TESTS = 'target: ./schema.json\ntests:\n  - { description: a, valid: true, data: { name: a } }\n';

const ODD_VALUES = [
  null,
  true,
  -1,
  1e21,
  '',
  '-',
  '${{',
  '#/',
  '../..',
  '__proto__',
  'constructor',
  [],
  [[]],
  {},
  { $ref: '#' },
];

function slotsIn(value, slots = []) {
  for (const key of typeof value === 'object' && value !== null ? Object.keys(value) : []) {
    slots.push([value, key]);
    slotsIn(value[key], slots);
  }
  return slots;
}

const mutated = (text) => (random) => {
  const documents = parseAllDocuments(text).map((document) => document.toJS());
  for (let left = random.below(4); left > 0; left--) {
    const [[holder, key], [other, otherKey]] = [0, 1].map(() => random.pick(slotsIn(documents)));
    holder[key] = structuredClone(random.chance(0.5) ? other[otherKey] : random.pick(ODD_VALUES));
  }
  return documents.map((value) => stringify(value)).join('---\n');
};

export const TOOL_NEIGHBOURS = {
  'other.yaml': 'get: { responses: {} }\n',
  'chart/values.yaml': CHART['chart/values.yaml'],
};

/** In the form of a session's `KINDS`. */
export const TOOL_FILES = [
  ...Object.entries({
    '.github/workflows/a.yml': WORKFLOW,
    'compose.yaml': COMPOSE,
    '.gitlab-ci.yml': GITLAB,
    'all.yaml': STREAM,
    'oven.yaml': CUSTOM_RESOURCE,
    'api.yaml': OPENAPI,
    'stack.yaml': STACK,
    'kustomization.yaml': KUSTOMIZATION,
    'a.test.yaml': SCHEMA_TESTS,
  }).map(([name, text]) => [name, 'yaml', mutated(text), false]),
  ['chart/templates/a.yaml', 'template', () => CHART['chart/templates/deployment.yaml'], false],
];
