// Random documents, compared with a plain model of scopes that shares no code with the index.
import { expect, test } from 'vitest';
import YAML from 'yaml';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { openFixture } from '../../support/fixture.js';
import { schema } from './support.js';

const NAMES = ['a', 'b', 'c', 'd', 'a b', "it's", 'true', '12', 'x: y', 'é"\\'];

function randomFor(seed) {
  const below = (count) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
  return { below, pick: (list) => list[below(list.length)] };
}

function randomValue({ below, pick }, workers = 1 + below(4)) {
  const some = () => [...new Set(Array.from({ length: below(4) }, () => pick(NAMES)))];
  let count = 0;
  const worker = (depth) => ({
    name: `w${count++}`,
    note: pick(NAMES),
    reads: pick(NAMES),
    after: [`w${below(workers)}`],
    ports: some(),
    probe: pick(NAMES),
    helpers: Array.from({ length: depth < 2 ? below(3) : 0 }, () => worker(depth + 1)),
  });
  const queues = Object.fromEntries(some().map((name) => [`q ${name}`, {}]));
  const all = Array.from({ length: workers }, () => worker(0));
  for (const each of all) each.reads = `q ${each.reads}`;
  return { ports: some(), queues, workers: all };
}

/** Every string of the value, in order. A reference has the index of its declaration, or -1. */
function stringsOf(value) {
  const strings = [];
  const declare = (scope, kind, text) => scope.set(`${kind} ${text}`, strings.push({ text, declares: true }) - 1);
  const refer = (scopes, kind, text) => strings.push({ text, scopes, id: `${kind} ${text}` });
  const top = new Map();
  const visit = (worker, outer) => {
    const scopes = [new Map(), ...outer];
    declare(top, 'worker', worker.name);
    strings.push({ text: worker.note });
    refer(scopes, 'queue', worker.reads);
    refer(scopes, 'worker', worker.after[0]);
    for (const port of worker.ports) declare(scopes[0], 'port', port);
    refer(scopes, 'port', worker.probe);
    for (const helper of worker.helpers) visit(helper, scopes);
  };
  for (const port of value.ports) declare(top, 'port', port);
  for (const queue of Object.keys(value.queues)) declare(top, 'queue', queue);
  for (const worker of value.workers) visit(worker, [top]);
  return strings.map(({ text, declares, scopes, id }, index) => ({
    text,
    target: declares ? index : scopes && (scopes.find((scope) => scope.has(id))?.get(id) ?? -1),
  }));
}

const WRITERS = [
  (value) => ({ json: JSON.stringify(value, null, 1) }),
  (value) => ({ yaml: `# a b c\n${YAML.stringify(value)}` }),
  (value) => ({
    yaml: YAML.stringify(value, { collectionStyle: 'flow', defaultStringType: 'QUOTE_SINGLE', lineWidth: 0 }),
  }),
];

/** The range of each string that `stringsOf` lists. */
function rangesIn(text) {
  const ranges = [];
  YAML.visit(YAML.parseDocument(text), {
    Scalar: (key, { range, value }) => void ((key !== 'key' || value.startsWith('q ')) && ranges.push(range)),
  });
  return ranges;
}

test('a rename leaves every reference with its declaration and changes nothing else', async () => {
  const outcomes = { done: 0, refused: 0 };
  for (let seed = 1; seed <= 150; seed++) {
    const random = randomFor(seed);
    const value = randomValue(random);
    const before = stringsOf(value);
    const { service, uri, document, text, applied } = openFixture({ schema, ...random.pick(WRITERS)(value) });
    const chosen = random.pick(before.flatMap(({ target }, index) => (target >= 0 ? index : [])));
    const { target, text: oldName } = before[chosen];
    const name = (oldName.startsWith('q ') ? 'q ' : '') + random.pick([...NAMES, 'w0', 'new']);
    const ranges = rangesIn(text);
    const edit = await service.rename(uri, document.positionAt(ranges[chosen][0] + 1), name).catch((error) => error);
    if (edit instanceof Error) {
      expect(edit.message, `seed ${seed}`).toMatch(/already used/);
      expect(
        before.some((each) => each.text === name && each.target >= 0),
        `seed ${seed}`,
      ).toBe(true);
      outcomes.refused++;
      continue;
    }
    const result = applied(edit.changes[uri] ?? []);
    const after = stringsOf(YAML.parse(result));
    expect(
      after.map((each) => each.text),
      `seed ${seed}`,
    ).toEqual(before.map((each) => (each.target === target ? name : each.text)));
    const resolved = (all) => all.filter((_, index) => before[index].target >= 0).map((each) => each.target);
    expect(resolved(after), `seed ${seed}`).toEqual(resolved(before));
    const around = (whole) =>
      rangesIn(whole).reduceRight(
        (rest, [start, end], index) =>
          before[index].target === target ? rest.slice(0, start) + rest.slice(end) : rest,
        whole,
      );
    expect(around(result), `seed ${seed}`).toBe(around(text));
    outcomes.done++;
  }
  expect(outcomes.done).toBeGreaterThan(100);
  expect(outcomes.refused).toBeGreaterThan(5);
});

test('after each edit, the unknown names are those of the model', async () => {
  for (let seed = 1; seed <= 2; seed++) {
    const random = randomFor(seed);
    const value = randomValue(random, 25);
    for (let n = 0; n < 80; n++) value.queues[`q ${n}`] = {};
    const write = () => Object.values(WRITERS[seed % 2](value))[0];
    const { service, uri } = openFixture({ schema, ...WRITERS[seed % 2](value) });
    for (let version = 1; version <= 20; version++) {
      const worker = random.pick(value.workers);
      random.pick([
        () => (worker.note = random.pick(NAMES)),
        () => (worker.name = `v${version}`),
        () => (worker.reads = `q ${random.below(90)}`),
        () => worker.ports.pop(),
        () => value.workers.splice(value.workers.indexOf(worker), 1),
        () => delete value.queues[random.pick(Object.keys(value.queues))],
        () => (value.queues[`q ${random.pick(NAMES)}`] = {}),
      ])();
      const text = write();
      service.change(uri, [{ text }]);
      const lines = TextDocument.create('', '', 0, text);
      const ranges = rangesIn(text);
      const expected = stringsOf(value).flatMap(({ target }, index) =>
        target === -1 ? lines.positionAt(ranges[index][0]).line : [],
      );
      expect(
        (await service.diagnostics(uri)).map(({ range }) => range.start.line),
        `seed ${seed}`,
      ).toEqual(expected);
    }
  }
});
