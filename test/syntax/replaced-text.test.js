// Text that is replaced or dropped before a file is read: ERB, placeholders, conditional lines and stripped keys.
import { describe, expect, test } from 'vitest';
import { hasAllMembers, membersOf } from '../../server/src/syntax/members.js';
import { read } from './read.js';

const UNKNOWN = '<template>';

describe('ERB', () => {
  const erb = (text) => read(text, 'yaml', { template: 'erb' });

  test.each([
    ['a: <%= ENV["A"] ? 20 : 5 %>\nb: 1\n', { a: UNKNOWN, b: 1 }],
    ['a: <%= ENV.fetch("A") { 5 } %>px\n', { a: UNKNOWN }],
    ['<%# a: b: c %>\n<%\n  x = { a: 1 }\n%>\na: 1\n', { a: 1 }],
    ['<%= name %>:\n  a: 1\n', { '?': { a: 1 } }],
    ['<% if x -%>\na: 1\n<% else -%>\na: 2\n<% end -%>\n', { a: 2 }],
    ['a: <%% text\n', { a: '<%% text' }],
    ['a: <%= typing\nb: <%= 1 %>\nc: 1\n', { a: UNKNOWN, b: UNKNOWN, c: 1 }],
  ])('%j', (text, value) => expect(erb(text)).toMatchObject({ value, problems: [] }));

  test('a mistake after a loop in an else branch has closed is reported', () => {
    const text = '<% if a %>\n<% else %>\n<% b.each do |c| %>\n<% end %>\n<% end %>\nx: 1\ny: 2\nz: a: b\nw: 1\n';
    expect(erb(text).problems).toEqual([['syntax', ':']]);
  });
});

describe('placeholders', () => {
  const options = { placeholders: /@[\w.]+@|\$\{[^}]+\}/ };

  test.each([
    ['yaml', 'a: @project.version@\nb: 1\n', { a: UNKNOWN, b: 1 }],
    ['yaml', 'a: [${A:=1, 2}, b]\nc: "v${C}"\n', { a: [UNKNOWN, 'b'], c: UNKNOWN }],
    ['yaml', '${KEY}: 1\n${KEY}: 2\n', { '?': 2 }],
    ['yaml', 'a: !!int ${A}\n', { a: '<!!int>' }],
    ['yaml', 'a: ${\nb: x}\n', { a: '${', b: 'x}' }],
    ['json', '{"a": @port@, "b": "@host@", "c": 1}', { a: UNKNOWN, b: UNKNOWN, c: 1 }],
  ])('%s %j', (format, text, value) => expect(read(text, format, options)).toMatchObject({ value, problems: [] }));

  test('one alone on a line may bring more entries', () => {
    expect(hasAllMembers(read('a: 1\n${MORE}\nb: 2\n', 'yaml', options).root)).toBe(false);
    expect(hasAllMembers(read('a: ${A}\nb: 2\n', 'yaml', options).root)).toBe(true);
  });

  test('mistakes beside one are still reported', () => {
    expect(read('a: ${A}\nb: c: d\na: 2\n', 'yaml', options).problems).toEqual([
      ['syntax', ':'],
      ['duplicate-key', 'a'],
    ]);
  });

  test('they work beside the tags of a template', () => {
    const { value } = read('a: {{ "${A}" }}\nb: ${B}\nc: 1\n', 'yaml', { ...options, template: 'go' });
    expect(value).toEqual({ a: UNKNOWN, b: UNKNOWN, c: 1 });
  });
});

describe('conditional lines', () => {
  const conditional = (text) => read(text, 'yaml', { conditionalLines: /#\s*\[.+\]\s*$/ });

  test.each([
    ['a: 1  # [unix]\na: 2  # [win]\n', 0],
    ['a: 1\na: 2  # [win]\n', 0],
    ['a: 1  # [win]\na: 2 #[win]\n', 1],
    ['a: 1\nb: 1  # [win]\na: 2\n', 1],
  ])('%j has %i repeated keys', (text, count) => expect(conditional(text).problems).toHaveLength(count));

  test('their values are checked, but the number of entries is unknown', () => {
    const { value, root } = conditional('- 1\n- 2  # [win]\n');
    expect([value, root.partial]).toEqual([[1, 2], true]);
  });
});

test('a stripped key is no member of the root, and an ordinary one further in', () => {
  const { root } = read('a:\n  meta: 1\nmeta: 2\n', 'yaml', { strippedRootKeys: ['meta'] });
  const names = (object) => membersOf(object).map(({ name }) => name);
  expect([names(root), names(root.children[0].value), hasAllMembers(root)]).toEqual([['a'], ['meta'], true]);
});
