import { describe } from 'vitest';
import { boolean, cases, closed, integer, string } from './cases.js';

const http = closed({ type: { const: 'http' }, url: string, timeout: integer }, ['type', 'url']);
const file = closed({ type: { const: 'file' }, path: string, append: boolean }, ['type', 'path']);
const sinks = { oneOf: [http, file] };

describe('the branch that the author meant', () => {
  cases({
    'a tag picks it': {
      schema: sinks,
      yaml: 'type: file\npath: a\ntimeout: 3\n',
      expected: [['unknown-key', 'timeout', 'The key "timeout" is not allowed when "type" is "file".']],
    },
    'a tag outweighs the other keys': {
      schema: sinks,
      yaml: 'type: file\nurl: a\ntimeout: 3\npath: b\n',
      expected: [
        ['unknown-key', 'url', 'The key "url" is not allowed when "type" is "file".'],
        ['unknown-key', 'timeout', 'The key "timeout" is not allowed when "type" is "file".'],
      ],
    },
    'a misspelt tag is the one mistake': {
      schema: sinks,
      yaml: 'type: fiel\npath: a\n',
      expected: [
        ['invalid-value', 'fiel', 'Expected "http" or "file" for "type", but found "fiel". Did you mean "file"?'],
      ],
    },
    'an unknown tag is told every tag': {
      schema: sinks,
      json: '{"type": "s3", "bucket": "b"}',
      expected: [['invalid-value', '"s3"', 'Expected "http" or "file" for "type", but found "s3".']],
    },
    'a misspelt tag key is the one mistake': {
      schema: sinks,
      yaml: 'tpye: file\npath: a\n',
      expected: [['unknown-key', 'tpye', 'Unknown key "tpye". Did you mean "type"?']],
    },
    'a missing tag is the one mistake': {
      schema: sinks,
      yaml: 'path: a\n',
      expected: [['missing-key', 'path', 'Missing key "type".']],
    },
    'a discriminator picks it': {
      schema: {
        oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
        discriminator: { propertyName: 'pet', mapping: { cat: '#/$defs/Cat', dog: '#/$defs/Dog' } },
        $defs: { Cat: closed({ pet: string, lives: integer }), Dog: closed({ pet: string, bark: boolean }, ['bark']) },
      },
      yaml: 'pet: dog\nlives: many\nbark: true\n',
      expected: [['unknown-key', 'lives', 'The key "lives" is not allowed here.']],
    },
    'the type picks it': {
      schema: { anyOf: [string, { type: 'array', items: string }, closed({ name: string })] },
      yaml: '- a\n- [b]\n',
      expected: [
        ['wrong-type', '[b]', 'Expected a string, but found a list. Write its one item without the list around it.'],
      ],
    },
    'the keys pick it': {
      schema: { anyOf: [closed({ run: string, shell: string }), closed({ uses: string, with: { type: 'object' } })] },
      yaml: 'uses: checkout\nwith: 3\n',
      expected: [['wrong-type', '3', 'Expected an object for "with", but found the number 3.']],
    },
    "another branch's key is no slip": {
      schema: { oneOf: [closed({ limits: closed({ cpu: integer }) }), closed({ limit: integer }, ['limit'])] },
      yaml: 'limits:\n  cpu: 1\n  zzz: 2\n',
      expected: [['unknown-key', 'zzz', 'Unknown key "zzz". Remove it.']],
    },
    'the depth reached picks it': {
      schema: { anyOf: [closed({ cache: boolean }), closed({ cache: closed({ size: integer }) })] },
      yaml: 'cache:\n  size: big\n',
      expected: [['wrong-type', 'big', 'Expected a whole number for "size", but found the string "big".']],
    },
    'a condition is named': {
      schema: { if: { properties: { tls: { const: true } }, required: ['tls'] }, then: { required: ['certificate'] } },
      yaml: 'tls: true\n',
      expected: [['missing-key', 'tls', 'Missing key "certificate", needed when "tls" is true.']],
    },
  });
});

describe('where no branch stands out', () => {
  cases({
    'scalars unite all that is allowed': {
      schema: closed({ retries: { oneOf: [integer, { enum: ['never', 'always'] }] } }),
      yaml: 'retries: sometimes\n',
      expected: [
        [
          'invalid-value',
          'sometimes',
          'Expected "never", "always" or a whole number for "retries", but found "sometimes".',
        ],
      ],
    },
    'listed strings beside any string go unsaid': {
      schema: { anyOf: [{ enum: ['bash', 'sh'] }, string] },
      json: '{}',
      expected: [['wrong-type', '{}', 'Expected a string, but found an object.']],
    },
    'one key unites its branches': {
      schema: { anyOf: [closed({ size: integer }), closed({ size: { enum: ['auto'] } })] },
      json: '{"size": true}',
      expected: [['wrong-type', 'true', 'Expected "auto" or a whole number for "size", but found true.']],
    },
    'missing keys become a choice': {
      schema: { oneOf: [{ required: ['run'] }, { required: ['uses'] }, { required: ['image', 'tag'] }] },
      yaml: 'name: x\n',
      expected: [['missing-key', 'name', 'Missing a key: add "run", "uses" or "image" with "tag".']],
    },
    'keys of two branches conflict': {
      schema: { oneOf: [closed({ run: string }), closed({ uses: string })] },
      yaml: 'run: a\nuses: b\n',
      expected: [['not-allowed', 'uses', 'The key "uses" cannot be used together with "run".']],
    },
    'unrelated faults become a choice': {
      schema: { anyOf: [{ items: string }, { items: integer }] },
      json: '["a", 1]',
      expected: [
        ['no-match', '1', 'None of the allowed forms fits: make item 2 a string, or make item 1 a whole number.'],
      ],
    },
  });
});

describe('where two branches match', () => {
  cases({
    'the keys that conflict are named': {
      schema: {
        oneOf: [
          { title: 'Script', required: ['run'] },
          { title: 'Action', required: ['uses'] },
        ],
      },
      yaml: 'run: a\nuses: b\n',
      expected: [
        [
          'ambiguous-match',
          'uses',
          'The key "uses" cannot be used together with "run": the object matches both "Script" and "Action", but only one may apply.',
        ],
      ],
    },
    'branches that only describe keys want an object': {
      schema: { items: { oneOf: [{ required: ['run'] }, { required: ['uses'] }] } },
      yaml: '- build\n',
      expected: [['wrong-type', 'build', 'Expected an object, but found "build".']],
    },
    'a format that we do not know may tell two branches apart': {
      schema: { oneOf: [string, { $ref: '#/$defs/link' }], $defs: { link: { type: 'string', format: 'url' } } },
      json: '"red"',
      expected: [],
    },
    'branches with no title are described': {
      schema: { oneOf: [{ type: 'number' }, integer] },
      json: '3',
      expected: [
        [
          'ambiguous-match',
          '3',
          '3 matches both form 1 (a number) and form 2 (a whole number), but only one may apply.',
        ],
      ],
    },
    'the keys that would decide are named': {
      schema: {
        oneOf: [{ $ref: '#/$defs/git' }, { $ref: '#/$defs/local' }],
        $defs: { git: closed({ name: string, url: string }), local: closed({ name: string, path: string }) },
      },
      yaml: 'name: a\n',
      expected: [
        [
          'ambiguous-match',
          'name',
          'This object matches both "git" and "local", but only one may apply. They differ in "url" and "path".',
        ],
      ],
    },
  });
});
