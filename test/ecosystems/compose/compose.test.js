// No catalog schema is served here, so all of this holds without one.
import { describe, expect, test } from 'vitest';
import { accepted, definitions, fixed, labels, problems, renamedFiles } from '../../features/names/support.js';

const compose = (text, files, name = 'compose.yaml') => ({ name, text, files });
const REST =
  '  db: {image: x}\nvolumes: {rows: }\nnetworks: {back: }\nsecrets: {key: {file: k}}\nconfigs: {site: {content: c}}';
/** The service `web` with these keys, beside one of each thing that it can name. */
const web = (keys) => `services:\n  web:\n    image: x\n    ${keys.replaceAll('\n', '\n    ')}\n${REST}`;

describe('one file', () => {
  test.each([
    ['depends_on: [db]\nnetworks: [back, default]\nsecrets: [key]\nconfigs: [{source: site}]', []],
    ['depends_on: {Db: {}}', ['unknown-name Db']],
    ['depends_on: [web]', ['circular-dependency web']],
    [
      'links: ["bd:sql"]\nvolumes_from: ["container:x", "db:ro"]\nipc: service:cache',
      ['unknown-name bd', 'unknown-name cache'],
    ],
    ['extends: {service: bd}', ['unknown-name bd']],
    [
      'networks: {front: }\nsecrets: [{source: kye}]\nconfigs: [sight]',
      ['unknown-name front', 'unknown-name kye', 'unknown-name sight'],
    ],
    ['volumes: [rows:/a, ./b:/b:ro, /c, ~/d:/d, "C:\\\\e:/e", "${F}:/f"]', []],
    ['volumes: ["rwos:${TO}", {type: volume, source: cols, target: /b}]', ['unknown-name rwos', 'unknown-name cols']],
    ['volumes: ["./a:/b:ro:z", {type: bind, target: /b}]', ['invalid-format ./a:/b:ro:z', 'missing-key {']],
    ['ports: [80, "1-3:5-7/UDP", "[::1]::80", "127.0.0.1:80-90:80", "${P:-80}:80"]', []],
    [
      'ports: [80000, "80;80", "1:1/tpc", "1-2:1-3", "a:1:1"]',
      [
        'out-of-range 80000',
        'invalid-format 80;80',
        'invalid-format 1:1/tpc',
        'invalid-format 1-2:1-3',
        'invalid-format a:1:1',
      ],
    ],
    ['healthcheck: {test: [CMD, x], interval: 1m30s, timeout: "${T}"}\nmem_limit: 1.5G', []],
    [
      'healthcheck: {test: [cmd], interval: 5 sec, retries: -1}',
      ['invalid-value cmd', 'invalid-format 5 sec', 'out-of-range -1'],
    ],
    ['shm_size: 1,5g\ninit: tuer', ['invalid-format 1,5g', 'invalid-format tuer']],
    ['command: echo $$A $(b) ${C:+d} ${E:-${F}} $', []],
    ['command: echo ${A%b}', ['invalid-expression ${A%b}']],
    ['network_mode: host\nnetworks: [back]', ['not-allowed networks']],
    ['container_name: a\nscale: 2', ['not-allowed container_name']],
    ['profiles: [debug]\ndepends_on: [bd]', ['possible-violation bd']],
  ])('%s', async (keys, expected) => {
    expect(await problems(compose(web(keys)))).toEqual(expected);
  });

  test.each([
    ['services: {a: {command: x}}', ['missing-key a']],
    ['services: {a: {extends: b}, b: {build: .}}', []],
    ['x-base: &base {image: x}\nservices: {a: {<<: *base}}', []],
    ['secrets: {a: {name: x}, b: {file: x, environment: Y}}', ['missing-key a', 'not-allowed environment']],
    ['volumes: {a: {external: true, driver: x}}', ['not-allowed driver']],
  ])('%s', async (text, expected) => {
    expect(await problems(compose(text))).toEqual(expected);
  });

  test('has fixes and completion', async () => {
    expect(await fixed(compose(web('stop_grace_period: 5 sec')))).toBe(web('stop_grace_period: 5s'));
    expect(await fixed(compose(web('volumes:\n- rwos:/a')))).toBe(web('volumes:\n- rows:/a'));
    expect(await labels(compose(web('depends_on:\n- ‸')))).toEqual(['db']);
    expect(await accepted(compose(web('volumes:\n- ro‸:/a')), 'rows')).toBe(web('volumes:\n- rows:/a'));
    expect(await labels(compose(web('networks: [‸]')))).toEqual(['back', 'default']);
  });
});

test('a published schema is overruled where Compose accepts more', async () => {
  const unique = { uniqueItems: true };
  const service = { properties: { ports: unique, depends_on: unique, pull_policy: { enum: ['always'] } } };
  const files = {
    'https://example.org/compose-spec.json': { properties: { services: { additionalProperties: service } } },
  };
  const text = `# $schema: https://example.org/compose-spec.json\n${web('ports: [1, 1]\ndepends_on: [db, db]\npull_policy: ${PULL}')}`;
  expect(await problems(compose(text, files, 'stack.yml'))).toEqual(['possible-violation 1', 'duplicate-item db']);
});

describe('other files', () => {
  const LACKING = 'services: {web: {depends_on: [db]}}';
  const SUPPLYING = 'services: {web: {image: x}, db: {image: x}}';
  test.each([
    ['an override supplies what is missing', compose(LACKING, { 'compose.override.yaml': SUPPLYING }), []],
    ['so does any file beside it', compose(LACKING, { 'docker-compose.prod.yml': SUPPLYING }), []],
    ['and the base of an override', compose(LACKING, { 'compose.yaml': SUPPLYING }, 'compose.override.yaml'), []],
    ['and an include', compose(`include: [{path: [a/b.yml]}]\n${LACKING}`, { 'a/b.yml': SUPPLYING }), []],
    [
      'and a file that includes it',
      compose(LACKING, { 'compose.yaml': `include: [a/compose.yaml]\n${SUPPLYING}` }, 'a/compose.yaml'),
      [],
    ],
    ['a remote include may supply anything', compose(`include: [oci://example.org/a]\n${LACKING}`), []],
    ['a missing include is the one mistake', compose(`include: [a.yml]\n${LACKING}`), ['missing-file a.yml']],
    [
      'a file for the command line may lack anything',
      compose(LACKING, {}, 'compose.prod.yaml'),
      ['possible-violation db'],
    ],
    [
      'extends reads its file',
      compose('services: {a: {extends: {file: b.yml, service: wbe}}}', { 'b.yml': SUPPLYING }),
      ['unknown-name wbe'],
    ],
    ['and misses it', compose('services: {a: {extends: {file: c.yml, service: web}}}'), ['missing-file c.yml']],
  ])('%s', async (_name, fixture, expected) => {
    expect(await problems(fixture)).toEqual(expected);
  });

  test('are reached by definition and rename', async () => {
    const fixture = compose('services: {web: {links: ["d‸b:db"]}}', { 'compose.override.yaml': SUPPLYING });
    expect(await definitions(fixture)).toEqual(['compose.override.yaml:1:29']);
    expect(await renamedFiles(fixture, 'sql')).toEqual({
      'compose.yaml': 'services: {web: {links: ["sql:db"]}}',
      'compose.override.yaml': SUPPLYING.replace('db', 'sql'),
    });
  });
});
