import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { parse } from '../../../server/src/syntax/parse.js';
import { ExactNumber } from '../../../server/src/syntax/value.js';
import { Blank, SnippetString, Suggested, Verbatim } from '../../../server/src/syntax/write/value-template.js';
import { defaultStyle, styleOf } from '../../../server/src/syntax/write/style.js';
import { Writer } from '../../../server/src/syntax/write/writer.js';

const write = (format, draft, options) => new Writer(defaultStyle(format), options).value(draft);
const styleIn = (format, text, preferences) => styleOf(parse(text, { format, yamlVersion: '1.2' }), preferences);

describe('values', () => {
  const awkward = [
    '3.10',
    'no',
    '~',
    '',
    '#x',
    'a: b',
    '- a',
    '1_000',
    '0o7',
    '12:30',
    '2010-09-09',
    '<<',
    "it's",
    ',',
  ];
  const text = fc.oneof(fc.constantFrom(...awkward), fc.string({ maxLength: 4 }), fc.string({ unit: 'binary' }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.oneof(fc.boolean(), fc.constant(null), fc.integer(), fc.constantFrom(1e21, 1e-7, 0.5)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));

  test('read back the same in JSON, YAML 1.1 and YAML 1.2', () => {
    const property = fc.property(value, fc.boolean(), fc.boolean(), (wanted, flow, other) => {
      const layout = other ? { quote: "'", unit: '    ', indentSequences: false, eol: '\r\n' } : {};
      const style = { ...defaultStyle('yaml'), yamlVersion: '1.1', ...layout };
      const written = new Writer(style).value(wanted, { indent: '', flow });
      for (const version of ['1.1', '1.2']) expect(YAML.parse(written, { version })).toEqual(wanted);
      expect(write('json', wanted)).toBe(JSON.stringify(wanted, null, 2));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('keep every digit, and leave the key `on` bare', () => {
    expect(write('yaml', { on: new ExactNumber('12345678901234567890'), a: 'on' })).toBe(
      'on: 12345678901234567890\na: "on"',
    );
  });

  test('stay on one line in JSON Lines', () => {
    expect(write('jsonl', { a: [1, 2] })).toBe('{"a": [1, 2]}');
  });
});

describe('tab stops', () => {
  const draft = { $a: new Blank(''), b: new Suggested('${x}'), c: [new Blank()] };

  test.each([
    ['yaml', true, '\\$a: $1\nb: ${2:\\${x\\}}\nc:\n  - $3'],
    ['yaml', false, '$a: \nb: ${x}\nc:\n  - '],
    ['jsonl', true, '{"\\$a": "$1", "b": "${2:\\${x\\}}", "c": [$3]}'],
    ['jsonl', false, '{"$a": "", "b": "${x}", "c": []}'],
  ])('%s, snippets %s', (format, snippets, expected) => {
    expect(write(format, draft, { snippets })).toBe(expected);
  });

  test("a schema's snippets keep their stops and lose no dollar sign", () => {
    const body = [new SnippetString('${1:a"b} $HOME'), new SnippetString('${2|x,y|}'), new Verbatim('${3:1}')];
    expect(write('jsonl', body, { snippets: true })).toBe('["${1:a\\\\"b} \\$HOME", "${2|x,y|}", ${3:1}]');
    expect(write('jsonl', body)).toBe('["a\\"b $HOME", "x", 1]');
  });
});

describe('style', () => {
  test('comes from the file', () => {
    const style = styleIn('yaml', "a:\r\n    b:\r\n    - 'x'\r\n");
    expect(style).toMatchObject({ unit: '    ', indentSequences: false, eol: '\r\n', quote: "'" });
    expect(styleIn('json', '{\n\t"a": 1\n}').unit).toBe('\t');
  });

  test('comes from the settings where the file shows none, or detection is off', () => {
    expect(styleIn('yaml', 'a: 1', { indent: { size: 3, forced: false } }).unit).toBe('   ');
    expect(styleIn('yaml', 'a:\n  b: 1', { indent: { size: 3, forced: true } }).unit).toBe('   ');
  });
});
