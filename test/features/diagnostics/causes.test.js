import { describe } from 'vitest';
import { boolean, cases, closed, integer, string } from './cases.js';

const byKind = {
  properties: { kind: { enum: ['disk', 'cloud'] } },
  required: ['kind'],
  allOf: [
    { if: { properties: { kind: { const: 'disk' } } }, then: { properties: { path: string }, required: ['path'] } },
    {
      if: { properties: { kind: { const: 'cloud' } } },
      then: { properties: { region: string }, required: ['region'] },
    },
  ],
  unevaluatedProperties: false,
};
const job = closed({ image: string, strategy: closed({ matrix: string }) }, ['image']);

describe('one cause gives one problem', () => {
  cases({
    'a misspelt required key': {
      schema: closed({ name: string }, ['name']),
      yaml: 'nmae: x\n',
      expected: [['unknown-key', 'nmae', 'Unknown key "nmae". Did you mean "name"?']],
    },
    'a misspelt required key in an open object': {
      schema: { properties: { name: string }, required: ['name'] },
      json: '{"nmae": "x"}',
      expected: [['unknown-key', '"nmae"', 'Unknown key "nmae". Did you mean "name"?']],
    },
    'a misspelt key beside a missing one': {
      schema: { required: ['name', 'port'] },
      yaml: 'nmae: x\n',
      expected: [
        ['unknown-key', 'nmae', 'Unknown key "nmae". Did you mean "name"?'],
        ['missing-key', 'nmae', 'Missing key "port".'],
      ],
    },
    'a near miss of an optional key is only information': {
      schema: { properties: { timeout: integer } },
      yaml: 'timeuot: 3\n',
      expected: [['possible-typo', 'timeuot', 'Unknown key "timeuot". Did you mean "timeout"?']],
    },
    'other names are no near misses': {
      schema: { properties: { ipv4: string, og_title: string, minSize: integer, context: string } },
      yaml: 'ipv6: a\ntitle: b\nmaxSize: 1\n"@context": c\n',
      expected: [],
    },
    'a key that another subschema declares is no near miss': {
      schema: { allOf: [{ properties: { port: integer } }, { properties: { ports: { type: 'array' } } }] },
      yaml: 'ports: []\n',
      expected: [],
    },
    'a misspelt key that falls to additionalProperties': {
      schema: { properties: { steps: { type: 'array' } }, additionalProperties: string },
      yaml: 'stpes: [a]\n',
      expected: [['unknown-key', 'stpes', 'Unknown key "stpes". Did you mean "steps"?']],
    },
    'a misspelt key under unevaluatedProperties': {
      schema: { allOf: [{ properties: { responses: string } }], unevaluatedProperties: false },
      yaml: 'responces: a\n',
      expected: [['unknown-key', 'responces', 'Unknown key "responces". Did you mean "responses"?']],
    },
    'words in the wrong order': {
      schema: closed({ 'paths-ignore': string }),
      yaml: 'ignore-paths: a\n',
      expected: [['unknown-key', 'ignore-paths', 'Unknown key "ignore-paths". Did you mean "paths-ignore"?']],
    },
    'a wrong value that conditions test': {
      schema: byKind,
      yaml: 'kind: dsk\npath: a\n',
      expected: [
        ['invalid-value', 'dsk', 'Expected "disk" or "cloud" for "kind", but found "dsk". Did you mean "disk"?'],
      ],
    },
    'a value of the wrong type that conditions test': {
      schema: byKind,
      yaml: 'kind: 3\npath: a\n',
      expected: [['wrong-type', '3', 'Expected "disk" or "cloud" for "kind", but found the number 3.']],
    },
    'a misspelt key that conditions test': {
      schema: byKind,
      yaml: 'knid: disk\npath: a\n',
      expected: [['unknown-key', 'knid', 'Unknown key "knid". Did you mean "kind"?']],
    },
    'a missing key that conditions test': {
      schema: byKind,
      yaml: 'path: a\n',
      expected: [['missing-key', 'path', 'Missing key "kind".']],
    },
    'the same inside another condition': {
      schema: { if: { required: ['store'] }, then: { properties: { store: byKind } } },
      yaml: 'store:\n  path: a\n',
      expected: [['missing-key', 'store', 'Missing key "kind" in "store".']],
    },
    'the value of a key that is not allowed': {
      schema: { propertyNames: { pattern: '^[A-Z]+$' }, additionalProperties: string },
      yaml: 'home: 1\n',
      expected: [
        ['invalid-key', 'home', 'The key "home" is not allowed here. Expected a string of only capital letters.'],
      ],
    },
    'a value that breaks several rules': {
      schema: { allOf: [string, { enum: ['a', 'b', 'c'] }, { enum: ['b', 'c', 'd'] }] },
      json: '5',
      expected: [['wrong-type', '5', 'Expected "b" or "c", but found the number 5.']],
    },
    'a key indented too far': {
      schema: job,
      yaml: 'strategy:\n  matrix: a\n  image: b\n',
      expected: [['unknown-key', 'image', '"image" belongs at the top level: unindent it by 2.']],
    },
    'a key not indented enough': {
      schema: job,
      yaml: 'image: b\nstrategy:\nmatrix: a\n',
      expected: [['unknown-key', 'matrix', '"matrix" belongs under "strategy": indent it by 2.']],
    },
    'two keys that forbid each other': {
      schema: { dependentSchemas: { a: { properties: { b: false } }, b: { properties: { a: false } } } },
      yaml: 'a: 1\nb: 2\n',
      expected: [['not-allowed', 'b', 'The key "b" is not allowed when "a" is set.']],
    },
    'two mistakes are two problems': {
      schema: closed({ name: string, port: integer, debug: boolean }, ['name', 'debug']),
      yaml: 'nmae: x\nport: web\n',
      expected: [
        ['unknown-key', 'nmae', 'Unknown key "nmae". Did you mean "name"?'],
        ['missing-key', 'nmae', 'Missing key "debug".'],
        ['wrong-type', 'web', 'Expected a whole number for "port", but found the string "web".'],
      ],
    },
  });
});

describe('aliases and merges', () => {
  const services = { additionalProperties: closed({ port: integer, host: string }) };
  const oneService = { properties: { web: closed({ port: integer, host: string }) } };
  cases({
    'a fault in an anchor is shown once': {
      schema: services,
      yaml: 'a: &base\n  port: x\nb: *base\nc: *base\n',
      expected: [
        [
          'wrong-type',
          'x',
          'Expected a whole number for "port", but found the string "x". Line 3 uses this through *base.',
        ],
      ],
    },
    'a merged fault is shown at its source': {
      schema: oneService,
      yaml: 'base: &base\n  prot: 80\nweb:\n  <<: *base\n  host: h\n',
      expected: [['unknown-key', 'prot', 'Unknown key "prot". Did you mean "port"? Line 4 uses this through *base.']],
    },
    'a value that is wrong only where it is used is shown on the alias': {
      schema: oneService,
      yaml: 'name: &name shop\nweb:\n  port: *name\n',
      expected: [
        [
          'wrong-type',
          '*name',
          'Expected a whole number for "port", but found the string "shop". The value comes from line 1.',
        ],
      ],
    },
  });
});
