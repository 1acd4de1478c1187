// Makes every structural edit at every place of the YAML Test Suite's valid cases, and checks the value that results.
// Usage: node test/corpus/edits.js DATA
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';

const MODULES = ['parse', 'place', 'value', 'comments'].concat(
  ['editor', 'entries', 'values', 'wrap', 'block-scalars', 'comment-lines'].map((name) => `edit/${name}`),
);
const { outputFiles } = await build({
  stdin: {
    contents: MODULES.map((name) => `export * from './${name}.js';`).join(''),
    resolveDir: path.join(import.meta.dirname, '../../server/src/syntax'),
  },
  bundle: true,
  format: 'esm',
  mainFields: ['module', 'main'],
  write: false,
});
const syntax = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`);

const read = (text) => syntax.parse(text, { format: 'yaml', yamlVersion: '1.2' });
const valuesOf = ({ documents }) => documents.map(({ root }) => (root ? syntax.valueOf(root) : null));
const commentsOf = (source) => syntax.commentsIn(source).map(({ start, end }) => source.text.slice(start, end).trim());
const NESTED = { k: ['v', 'w'] };

/** Each edit that suits the place, with what it should do to the value at `owner[key]`. */
function* editsAt(editor, place) {
  const { node, parent } = place;
  const entry = parent?.node.kind === 'property' ? parent : place;
  const keep = () => {};
  yield ['comment', syntax.insertCommentAbove(editor, place.start, 'new'), keep];
  for (const value of ['new', NESTED]) {
    yield ['replace', syntax.replaceValue(editor, place, value), (owner, key) => (owner[key] = value)];
  }
  yield ['wrap', syntax.wrapInList(editor, place), (owner, key) => (owner[key] = [owner[key]])];
  if (parent) {
    const remove = (owner, key) => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]);
    yield ['remove', syntax.removeEntry(editor, entry), remove];
  }
  if (entry !== place) {
    const rename = (owner, key) => ((owner.new = owner[key]), delete owner[key]);
    yield ['rename', syntax.renameKey(editor, entry, 'new'), rename];
  }
  if (node.kind === 'object') {
    yield ['add', syntax.addKeys(editor, place, new Map([['new', NESTED]])), (owner, key) => (owner[key].new = NESTED)];
  }
  if (node.kind === 'array')
    yield ['add', syntax.addItem(editor, place, NESTED), (owner, key) => owner[key].push(NESTED)];
  for (const indicator of node.kind === 'scalar' ? '|>' : '') {
    yield ['block', syntax.toBlockScalar(editor, place, indicator, 20), keep];
  }
}

/** The values that a path leads to without doubt: not those under odd keys or tags, and not those that aliases share. */
function* valuePlaces(place) {
  const { node, document } = place;
  if (node.kind === 'opaque' || (node.kind === 'property' && node.role !== 'member')) return;
  if (node.kind === 'property') return yield* valuePlaces(syntax.valuePlace(place));
  if ([...syntax.anchorAndAliasPlaces(document).keys()].some((link) => link.target === node)) return;
  yield place;
  for (const child of syntax.childPlaces(place)) yield* valuePlaces(child);
}

const applied = (text, edits) =>
  edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end), text);

function faultOf(source, steps, after, change) {
  const expected = JSON.parse(JSON.stringify(valuesOf(source)));
  change(
    steps.slice(0, -1).reduce((value, step) => value[step], expected),
    steps.at(-1),
  );
  if (after.problems.length) return 'a syntax error';
  if (!isDeepStrictEqual(JSON.parse(JSON.stringify(valuesOf(after))), expected)) return 'another value';
  const kept = commentsOf(after).join();
  return commentsOf(source).every((comment) => kept.includes(comment)) ? undefined : 'a lost comment';
}

const cases = JSON.parse(fs.readFileSync(path.join(process.argv[2], 'yaml-test-suite/cases.json'), 'utf8'));
const counts = { made: 0, declined: 0, wrong: 0 };
for (const { id, text } of cases.filter(({ valid }) => valid)) {
  const source = read(text);
  for (const [index, document] of source.documents.entries()) {
    const editor = syntax.editorFor(source, { indent: { size: 2 } }, document.start);
    for (const place of document.root && !source.problems.length ? valuePlaces(syntax.rootPlace(document)) : []) {
      for (const [name, edits, change] of editsAt(editor, place)) {
        const after = edits && read(applied(text, edits));
        const fault = after && faultOf(source, [index, ...syntax.pathOf(place)], after, change);
        counts[fault ? 'wrong' : edits ? 'made' : 'declined']++;
        if (fault) console.error(`${id}: ${name} gives ${fault}: ${JSON.stringify([text, after.text])}`);
      }
    }
  }
}
console.log(`${counts.made} edits right, ${counts.wrong} wrong, ${counts.declined} declined`);
process.exitCode = counts.wrong ? 1 : 0;
