import { expect, test } from 'vitest';
import { editOfRepair } from '../../server/src/syntax/edit/syntax-repair.js';
import { reparse } from '../../server/src/syntax/parse.js';
import { applyEdits } from '../../server/src/syntax/text-edits.js';
import { read } from './read.js';

const repaired = ({ text, problems }) => applyEdits(text, [editOfRepair(text, problems[0])]);

test.each([
  ['json', '[1 2]', 'missing-comma', '[1, 2]'],
  ['json', '[1, , 2]', 'extra-comma', '[1, 2]'],
  ['json', '{a: 1}', 'unquoted', '{"a": 1}'],
  ['json', "['a']", 'wrong-quotes', '["a"]'],
  ['json', '[\nTrue // yes\n]', 'unquoted', '[\ntrue // yes\n]'],
  ['json', '[Null]', 'invalid-literal', '[null]'],
  ['yaml', '["a" "b"]', 'missing-comma', '["a", "b"]'],
])('%s %j is a mistake of the kind %s, and carries its repair', (format, text, kind, expected) => {
  const { source } = read(text, format);
  expect(source.problems[0].kind).toBe(kind);
  expect(repaired(source)).toBe(expected);
});

test.each([
  ['json', '{"a" 1}', 'missing-colon'],
  ['json', '{"a": }', 'missing-value'],
  ['json', '[1}', 'wrong-bracket'],
  ['json', '["\\q"]', 'invalid-escape'],
  ['yaml', 'a: 1\nb:2\n', 'missing-space'],
  ['yaml', 'a: b: c\n', 'colon-in-value'],
  ['yaml', 'a:\n\tb: 1\n', 'tab'],
  ['yaml', 'a: "b\n', 'unclosed-quote'],
  ['yaml', 'a: [b\n', 'unclosed-bracket'],
])('%s %j is a mistake of the kind %s', (format, text, kind) => {
  expect(read(text, format).source.problems.map((problem) => problem.kind)).toEqual([kind]);
});

test('a repair moves with its problem', () => {
  const { source } = read('1\n2\n3\n[1 2]\n', 'jsonl');
  const edited = reparse(source, { start: 0, end: 1, text: '100' }, `100${source.text.slice(1)}`);
  expect(repaired(edited)).toBe('100\n2\n3\n[1, 2]\n');
});
