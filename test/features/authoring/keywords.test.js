import { describe, expect, test } from 'vitest';
import { KEYWORDS, META_SCHEMA_URIS } from '../../../server/src/schema/dialect.js';
import { EDITOR_KEYWORDS } from '../../../server/src/schema/meta/keyword-docs.js';
import { findings, openFixture } from '../../support/fixture.js';

async function ask(request, draft, body) {
  const { service, uri, position, host } = openFixture({ yaml: `$schema: ${META_SCHEMA_URIS[draft]}\n${body}` });
  const answer = await service[request](uri, position);
  expect(host.downloads).toEqual([]);
  return answer;
}

const labels = ({ items }) => items.map(({ label }) => label);

describe.each([4, 6, 7, 2019, 2020])('draft %i', (draft) => {
  test('completes every keyword with a description, at any depth', async () => {
    const { items } = await ask('complete', draft, 'properties:\n  a:\n    ‸');
    const described = labels({ items: items.filter(({ documentation }) => documentation) });
    const superseded = draft >= 2019 ? ['definitions', 'dependencies', 'additionalItems'] : [];
    const standard = [...KEYWORDS.keys()].filter(
      (name) => KEYWORDS.get(name).since <= draft && draft <= KEYWORDS.get(name).until && !superseded.includes(name),
    );
    expect(described).toEqual(expect.arrayContaining([...standard, ...Object.keys(EDITOR_KEYWORDS)]));
    expect(described.includes('const')).toBe(draft > 4);
  });

  test('explains a keyword as this draft has it', async () => {
    const { contents } = await ask('hover', draft, '$r‸ef: "#/x"');
    expect(contents.value).toContain(draft <= 7 ? 'constraints beside it are ignored' : 'together with the keywords');
  });

  test('describes a keyword that holds a schema, and not the meta-schema', async () => {
    const { contents } = await ask('hover', draft, 'n‸ot: {}');
    expect(contents.value).toContain('must not match');
    expect(contents.value).not.toMatch(/JSON Schema draft|Default/);
  });

  test('completes formats', async () => {
    expect(labels(await ask('complete', draft, 'format: ‸'))).toContain('date-time');
  });

  test('the added keywords change no verdict', async () => {
    const schema = { $ref: META_SCHEMA_URIS[draft] };
    expect(await findings({ yaml: 'markdownDescription: 5\nformat: my-own', schema })).toEqual([]);
    const strict = { ...schema, unevaluatedProperties: false };
    expect(await findings({ yaml: 'doNotSuggest: true', schema: strict })).toMatchObject([{ 0: 'unknown-key' }]);
  });
});
