import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { markupFor } from '../../../server/src/features/hover/markup.js';

const markup = markupFor(true);
const reader = new MarkdownIt({ html: true, linkify: true });
reader.validateLink = () => true;

const tokensOf = (markdown) => reader.parse(markdown, {}).flatMap((token) => [token, ...(token.children ?? [])]);

const isActive = (token) =>
  /^html_|^image$/.test(token.type) ||
  (token.type === 'link_open' && !/^(https?:|mailto:)/.test(token.attrGet('href')));

const PIECES = [
  ...['<b>', '<command:x>', '[a]', '(command:x)', ': command:x', '](', '![a](https://a.b)', '[a](https://a.b "'],
  ...['`', '``', '```', '~~~', '\\', '\n', '\n\n', ' ', '    ', '|', '-|-', '> ', '- ', '")', '!', '[', ']', 'a', '*'],
  ...['https://a.b/', '&lt;', '_', '#', '1. ', '`<b>`'],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 12, size: 'max' }).map((pieces) => pieces.join(''));
const RUNS = { seed: 5, numRuns: Number(process.env.RUNS ?? 1000) };

test('no schema gets HTML, an image or a command link into a hover', () => {
  const kind = fc.constantFrom('markdown', 'markdown', 'markdown', 'text', 'strong', 'code');
  const property = fc.property(fc.array(fc.tuple(kind, text), { maxLength: 2 }), (parts) => {
    const shown = parts
      .map(([method, part]) => (method === 'code' ? 'Default: ' : '') + markup[method](part))
      .join('\n\n');
    expect(tokensOf(shown).filter(isActive), shown).toEqual([]);
  });
  fc.assert(property, RUNS);
}, 600_000);

test('a plain description reads as it was written', () => {
  const squeezed = (written) => written.replace(/\s/g, '');
  const property = fc.property(text, (plain) => {
    const read = tokensOf(markup.text(plain)).filter(({ type }) => type === 'text');
    expect(squeezed(read.map(({ content }) => content).join(''))).toBe(squeezed(plain));
  });
  fc.assert(property, RUNS);
}, 600_000);

test.each([
  'See **[the guide](https://a.b/c_(d)#e)**, `<name>` and <https://a.b>.',
  '- one\n- two\n\n```yaml\na:\n  b: <c>\n```',
  '| a | b |\n|---|---|\n| `1` | `<c>` |',
  '[guide]\n\n[guide]: https://a.b',
])('harmless Markdown is kept: %j', (markdown) => {
  expect(markup.markdown(markdown)).toBe(markdown);
});

test('plain text gets no needless backslashes', () => {
  expect(markup.text('A snake_case key (1.5x), e.g. "a-b". See https://a.b/c_d.')).toBe(
    'A snake_case key (1.5x), e.g. "a-b". See <https://a.b/c_d>.',
  );
});

test("a schema's address is a link only on the web or on disk", () => {
  expect(markup.link('a', 'command:x')).toBe('a');
  expect(markup.link('a', 'file:///a (1).json')).toBe('[a](file:///a%20\\(1\\).json)');
});
