import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document, parse, visit } from 'yaml';
import { openFixture } from '../../support/fixture.js';

const RUNS = 40;

const schema = {
  type: 'object',
  required: ['name'],
  additionalProperties: false,
  properties: {
    name: { type: 'string' },
    port: { type: 'integer' },
    level: { enum: ['debug', 'no', 'a: b'] },
    tags: { type: 'array', uniqueItems: true, items: { type: 'string' } },
    child: { $ref: '#' },
    children: { type: 'array', items: { $ref: '#' } },
    owner: { type: 'object', required: ['ids'], properties: { ids: { type: 'array', minItems: 1 } } },
  },
};

const scalar = fc.constantFrom('x', 'a, b', '80', 80, 1.5, true, null, 'debgu', 'one\ntwo\n', 'kept\n\n', '');
const { record } = fc.letrec((tie) => ({
  record: fc
    .uniqueArray(tie('entry'), { maxLength: 4, selector: ([key]) => key })
    .map((entries) => Object.fromEntries(entries)),
  entry: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom('name', 'nmae', 'port', 'prot', 'level', 'tags', 'zzz', 'owner'), scalar),
    fc.tuple(fc.constantFrom('tags', 'zzz'), fc.shuffledSubarray(['x', 'x', 'one\ntwo\n', 'one\ntwo\n', 1])),
    fc.tuple(fc.constantFrom('child', 'owner', 'zzz'), tie('record')),
    fc.tuple(fc.constant('children'), fc.array(tie('record'), { maxLength: 2 })),
  ),
}));

/** `dice` gives the choices: flow or block, quotes, anchors, and comments numbered `note0`, `note1`, ... */
function asYaml(value, dice) {
  const document = new Document(value);
  let notes = 0;
  visit(document, {
    Node(key, node) {
      const roll = dice.next().value;
      if (roll === 0 && node.items) node.flow = true;
      if (roll === 1 && typeof node.value === 'string') node.type = 'QUOTE_SINGLE';
      if (roll === 2 && key !== 'key') node.comment = ` note${notes++}`;
      if (roll === 3) node.commentBefore = ` note${notes++}`;
      if (roll === 4 && key === 'value') node.anchor = `a${notes++}`;
    },
  });
  return document.toString({ indent: dice.next().value < 3 ? 4 : 2, indentSeq: dice.next().value < 5, lineWidth: 40 });
}

function asJsonc(value, dice) {
  let notes = 0;
  const comment = () => [` // note${notes++}\n`, ` /* note${notes++} */\n`, ' '][dice.next().value] ?? '\n';
  return JSON.stringify(value, null, [0, '\t'][dice.next().value] ?? 2).replace(/\n/g, comment);
}

const count = (diagnostics, test) => diagnostics.filter(test).length;
const isSyntax = ({ code }) => ['syntax', 'duplicate-key', 'undefined-alias', 'tab-indentation'].includes(code);
const notesIn = (text) => (text.match(/note\d+/g) ?? []).sort();

test.each([
  ['yaml', asYaml],
  ['jsonc', asJsonc],
])(
  'in %s, every fix removes its diagnostic, adds no syntax error and keeps the comments',
  async (language, write) => {
    let applied = 0;
    const holds = async (value, dice, crlf) => {
      const text = write(value, dice).replace(/\n/g, crlf ? '\r\n' : '\n');
      const fixture = openFixture({ [language]: text, schema });
      const { service, uri } = fixture;
      const diagnose = () => service.diagnostics(uri, { ruleLocations: false });
      const before = await diagnose();
      fc.pre(!before.some(isSyntax));
      const whole = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
      for (const { title, edit, diagnostics } of await service.codeActions(uri, whole, ['quickfix'])) {
        const after = fixture.applied(edit.changes[uri]);
        const story = `${title}\n${text}\n---\n${after}`;
        service.open(uri, after);
        const remaining = await diagnose();
        const isSame = ({ message }) => message === diagnostics[0].message;
        expect(count(remaining, isSame), story).toBeLessThan(count(before, isSame));
        expect(remaining.filter(isSyntax), story).toEqual([]);
        expect(notesIn(after), story).toEqual(notesIn(text));
        if (crlf && text.includes('\n')) expect(after, story).not.toMatch(/(?<!\r)\n/);
        if (language === 'yaml' && title.startsWith('Ignore')) expect(parse(after), story).toEqual(parse(text));
        applied++;
      }
    };
    const dice = fc.infiniteStream(fc.noBias(fc.nat(9)));
    await fc.assert(fc.asyncProperty(record, dice, fc.boolean(), holds), {
      seed: 3,
      numRuns: RUNS,
    });
    expect(applied).toBeGreaterThan(RUNS);
  },
  60_000,
);
