import { expect, test } from 'vitest';
import { parse } from '../../server/src/syntax/parse.js';
import { placeOfPath } from '../../server/src/syntax/place.js';
import { stringOffsets } from '../../server/src/syntax/string-offsets.js';

test.each([
  'a: one name two',
  'a: one\n  name\n\n  two',
  "a: 'it''s ''the''\n  name two'",
  'a: "\\t\\x41\\u0020\\U0001F600\\"\\\n   \\n name\\n"',
  'a: |+ # name\n  one\n\n    name\n',
  'a: >-\r\n  one\r\n  name\r\n  two\r\n',
])('finds a word of %j in the file and back', (text) => {
  const place = placeOfPath(parse(text, { format: 'yaml', yamlVersion: '1.2' }).documents[0], ['a']);
  const { value } = place.node;
  const offsets = stringOffsets(text, place, value);
  const [inValue, inFile] = [value.indexOf('name'), text.lastIndexOf('name')];
  expect(offsets.inFile({ start: inValue, end: inValue + 4 })).toEqual({ start: inFile, end: inFile + 4 });
  for (let at = 0; at <= 4; at++) expect(offsets.inValue(inFile + at)).toBe(inValue + at);
});
