import { describe, expect, test } from 'vitest';
import { accepted, labels } from './support.js';

const step = { type: 'object', properties: { run: { type: 'string' }, shell: { enum: ['bash', 'sh'] } } };
const schema = {
  type: 'object',
  properties: {
    name: { type: 'string' },
    level: { enum: ['debug', '3.10'] },
    step,
    steps: { type: 'array', items: step },
    tags: { type: 'array', items: { enum: ['a', 'b'] } },
    grid: { type: 'array', items: { type: 'array', items: step } },
  },
};

const accepts = (extension, cases, extra) =>
  test.each(cases)('%s', async (_, text, label, expected) => {
    expect(await accepted({ name: `doc.${extension}`, text, schema, ...extra }, label)).toBe(expected);
  });

describe('block YAML', () => {
  accepts('yaml', [
    ['an empty file', '‸', 'name', 'name: •'],
    ['after a byte order mark', '\ufeffna‸', 'name', '\ufeffname: •'],
    ['below a comment', '# x\n‸\n', 'name', '# x\nname: •\n'],
    ['above the first key', '‸\nname: x\n', 'level', 'level: •\nname: x\n'],
    ['a blank line under a key', 'step:\n  ‸\nname: x\n', 'run', 'step:\n  run: •\nname: x\n'],
    ['a blank line further out', 'step:\n  run: x\n‸', 'name', 'step:\n  run: x\nname: •'],
    ['a half-typed first key', 'step:\n  ru‸\n  shell: sh\n', 'run', 'step:\n  run: •\n  shell: sh\n'],
    ['a half-typed only key', 'step:\n  r‸u\n', 'run', 'step:\n  run: •\n'],
    ['a key that has its value', 'na‸: x # y\n', 'name', 'name: x # y\n'],
    ['a key that has children but no colon', 'st‸\n  run: x\n', 'step', 'step:\n  run: x\n'],
    ['a key begun in quotes', "'na‸'\n", 'name', "'name': •\n"],
    ['after a dash', 'steps:\n  - ‸\n', 'run', 'steps:\n  - run: •\n'],
    ['touching a dash', 'steps:\n  -‸\n', 'run', 'steps:\n  - run: •\n'],
    ['the first key of an item', 'steps:\n- ‸\n  shell: sh\n', 'run', 'steps:\n- run: •\n  shell: sh\n'],
    ['a later key of an item', 'steps:\n- run: x\n  ‸\n- run: y', 'shell', 'steps:\n- run: x\n  shell: •\n- run: y'],
    ['below a lone dash', 'steps:\n- run: x\n-\n  ‸\n  shell: sh', 'run', 'steps:\n- run: x\n-\n  run: •\n  shell: sh'],
    ['after two dashes', 'grid:\n  - - ‸', 'run', 'grid:\n  - - run: •'],
    ['a first item', 'steps:\n  ‸', '- run', 'steps:\n  - run: •'],
    ['a further item', 'tags:\n  - a\n  ‸\nname: x', '- b', 'tags:\n  - a\n  - b\nname: x'],
    ['an item above the first', 'tags:\n  ‸\n  - a', '- b', 'tags:\n  - b\n  - a'],
    ['an item level with its key', 'tags:\n- a\n‸\n- a', '- b', 'tags:\n- a\n- b\n- a'],
    ['a value', 'level: ‸\n', 'debug', 'level: debug\n'],
    ['a value touching its colon', 'level:‸\n', 'debug', 'level: debug\n'],
    ['a value touching a comment', 'level: ‸# x\n', 'debug', 'level: debug # x\n'],
    ['a value over a written one', 'level: d‸rop # x\n', '"3.10"', 'level: "3.10" # x\n'],
    ['a value in an open quote', 'level: "d‸\nname: x\n', 'debug', 'level: "debug"\nname: x\n'],
    ['a value after an anchor', 'level: &l ‸\n', 'debug', 'level: &l debug\n'],
    ['children from the line of their key', 'step: ‸\n', 'run:', 'step: \n  run: •\n'],
    ['under an anchor', 'step: &s\n  ‸\n', 'run', 'step: &s\n  run: •\n'],
    ['under a merge key', 'step:\n  <<:\n    ‸\n', 'run', 'step:\n  <<:\n    run: •\n'],
    ['below a block of text', 'step:\n  run: |\n    x\n  ‸\n', 'shell', 'step:\n  run: |\n    x\n  shell: •\n'],
    ['a later document', 'name: x\n---\n‸\n---\nname: y', 'name', 'name: x\n---\nname: •\n---\nname: y'],
    ['below broken text', 'name: "x\nstep:\n  ‸\n', 'run', 'name: "x\nstep:\n  run: •\n'],
    ['above broken text', 'step:\n  ‸\nname: [x\n', 'run', 'step:\n  run: •\nname: [x\n'],
    ['with CRLF', 'name: x\r\n‸\r\n', 'steps', 'name: x\r\nsteps:\r\n  - •\r\n'],
  ]);

  test.each([
    ['a comment', 'name: x # ‸'],
    ['a block of text', 'step:\n  run: |\n    x\n    ‸\n'],
    ['a quoted string of several lines', 'name: "a\n  ‸\n  b"'],
    ['the indentation before a key', 'step:\n‸  run: x\n'],
    ['a column that would take over the next lines', 'step:\n  run: x\n‸\n  shell: sh\n'],
    ['a column between levels', 'step:\n    run: x\n  ‸\n'],
    ['a value that has its block', 'tags: ‸\n  - a\n'],
    ['what a tag is given', 'step: !Ref\n  ‸\n'],
    ['a line nested past the limit', `${'- '.repeat(20_000)}‸`],
    ['a document marker', '--‸-\n'],
  ])('nothing in %s', async (_, yaml) => {
    expect(await labels({ yaml, schema })).toEqual([]);
  });
});

describe('flow YAML', () => {
  accepts('yaml', [
    ['a first key', 'step: {‸}', 'run', 'step: {run: •}'],
    ['a half-typed key', 'step: { run: x, sh‸ }', 'shell', 'step: { run: x, shell: • }'],
    ['a key before another', 'step: { ‸run: x }', 'shell', 'step: { shell: •, run: x }'],
    ['a value', 'step: { shell: b‸, run: x }', 'bash', 'step: { shell: bash, run: x }'],
    ['an item', 'tags: [a, ‸]', 'b', 'tags: [a, b]'],
    ['an item in an open list', 'tags: [a, ‸\nname: x', 'b', 'tags: [a, b\nname: x'],
    ['over several lines', 'tags: [\n  a # x\n  ‸\n]', 'b', 'tags: [\n  a, # x\n  b\n]'],
    ['a collection', '{ ‸ }', 'steps', '{ steps: [•] }'],
  ]);
});

describe('JSON', () => {
  accepts('jsonc', [
    ['an empty file', '‸', 'name', '{\n  "name": "•"\n}'],
    ['braces for an empty file', '‸', '{}', '{•}'],
    ['an empty object', '{\n  ‸\n}', 'step', '{\n  "step": {•}\n}'],
    ['between quotes', '{"‸"}', 'name', '{"name": "•"}'],
    ['an open quote', '{"na‸}', 'name', '{"name": "•"}'],
    ['an open quote before another key', '{"na‸, "level": 1}', 'name', '{"name": "•", "level": 1}'],
    ['no quote', '{na‸}', 'name', '{"name": "•"}'],
    ['a key that has its value', '{"na‸": 1}', 'name', '{"name": 1}'],
    ['above another key', '{\n  ‸\n  "level": 1\n}', 'name', '{\n  "name": "•",\n  "level": 1\n}'],
    ['half typed above another', '{\n  "n‸"\n  "level": 1\n}', 'name', '{\n  "name": "•",\n  "level": 1\n}'],
    ['below a key with no comma', '{\n  "step": {} // x\n  ‸\n}', 'name', '{\n  "step": {}, // x\n  "name": "•"\n}'],
    ['touching the last value', '{"step": {}‸}', 'name', '{"step": {}, "name": "•"}'],
    ['an object that is not closed', '{"step": {}, ‸', 'name', '{"step": {}, "name": "•"'],
    ['a value', '{"level":‸}', 'debug', '{"level": "debug"}'],
    ['a value over a written one', '{"level": "x‸y"}', 'debug', '{"level": "debug"}'],
    ['a value before a written one', '{"level": ‸"x", "a": 1}', 'debug', '{"level": "debug", "a": 1}'],
    ['an item before another', '{"tags": [‸"a"]}', 'b', '{"tags": ["b", "a"]}'],
    ['an object as an item', '{"steps": [{}, ‸]}', '{}', '{"steps": [{}, {•}]}'],
  ]);

  test.each(['{} ‸', '{"name": "x" /* ‸ */}', '{"name" ‸}', '{"step": ‸{}}'])('nothing at %s', async (jsonc) => {
    expect(await labels({ jsonc, schema })).toEqual([]);
  });
});

describe('JSON Lines', () => {
  accepts('jsonl', [
    ['a key', '{"name": "x"}\n{‸}\n{}\n', 'name', '{"name": "x"}\n{"name": "•"}\n{}\n'],
    ['an open line', '{"level": ‸\n{}\n', 'debug', '{"level": "debug"\n{}\n'],
    ['a blank line', '{"name": "x"}\n‸\n{}\n', 'name', '{"name": "x"}\n{"name": "•"}\n{}\n'],
  ]);
});

describe('front matter', () => {
  accepts('md', [
    ['a key', '---\nname: x\n‸\n---\n  Text\n', 'level', '---\nname: x\nlevel: •\n---\n  Text\n'],
    ['the only key', '---\nle‸\n---\n', 'level', '---\nlevel: •\n---\n'],
  ]);

  test.each(['---\nname: x\n---\n‸', '‸\nText\n', '‸', '---\nname: x\n---\nText\n‸\n'])(
    'nothing at %j',
    async (text) => {
      expect(await labels({ name: 'doc.md', text, schema })).toEqual([]);
    },
  );
});

describe('templates', () => {
  const helm = { languageId: 'helm' };
  accepts(
    'yaml',
    [
      ['beside an expression', 'name: {{ .Name }}\nle‸\n', 'level', 'name: {{ .Name }}\nlevel: •\n'],
      [
        'between control lines',
        'step:\n{{- if .A }}\n  ‸\n    {{- end }}\n  shell: sh\n',
        'run',
        'step:\n{{- if .A }}\n  run: •\n    {{- end }}\n  shell: sh\n',
      ],
      ['below an include', 'step:\n  {{- toYaml .A }}\n  ‸\n', 'run', 'step:\n  {{- toYaml .A }}\n  run: •\n'],
    ],
    helm,
  );

  test('nothing inside an expression', async () => {
    expect(await labels({ yaml: 'level: {{ .Values.‸ }}', schema, ...helm })).toEqual([]);
  });
});
