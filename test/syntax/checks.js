// What must hold of every parse. Each check gives a sentence about the first breach, or undefined.
import { isDeepStrictEqual } from 'node:util';
import JSON5 from 'json5';
import { parse as parseJsonc } from 'jsonc-parser';
import { isAlias, isMap, isScalar, parseAllDocuments } from 'yaml';
import { plainScalarValue } from '../../server/src/syntax/scalars.js';
import { isRealError } from '../../server/src/syntax/yaml/library.js';

export const isMistake = ({ code, start, end }) =>
  ['syntax', 'flow-indentation', 'tab-indentation', 'limit'].includes(code) ||
  (code === 'undefined-alias' && end === start + 1);

/** Where `yaml` departs from the specification: a colon with no key, a last quote that is escaped, tabs on a blank line. */
const LIBRARY_QUIRKS = [/^ *:(?:\s|$)/m, /\\"\s*$|'''/m, /^ *\t[ \t]*$/m];

function childrenOf(node) {
  if (node.kind === 'property')
    return [
      [node.key, 0],
      [node.value, node.valueOffset],
    ];
  if (node.children) return node.children.map((child, index) => [child, node.offsets[index]]);
  return node.argument ? [[node.argument, 0]] : [];
}

function rangeFault(text, node, start) {
  if (!(node.length >= 0)) return `a ${node.kind} at ${start} has the length ${node.length}`;
  if (node.anchor && !text.startsWith('&', start + node.anchor.offset)) return `no anchor stands before ${start}`;
  if (node.kind === 'object' && node.regular !== node.children.every(({ role }) => role === 'member')) {
    return `"regular" is wrong at ${start}`;
  }
  let floor = 0;
  for (const [child, offset] of childrenOf(node)) {
    if (!(offset >= floor && offset + child.length <= node.length))
      return `a child of the ${node.kind} at ${start} is out of place`;
    floor = offset + child.length;
    const fault = rangeFault(text, child, start + offset);
    if (fault) return fault;
  }
}

/** Documents tile the text, nodes nest in order, and problems are in order and in range. */
export function shapeFault({ text, documents, problems, options }) {
  let end = 0;
  for (const { start, end: next, root, rootStart } of documents) {
    if (start !== end || next < start) return `a document starts at ${start}`;
    if (rootStart < start || rootStart + (root?.length ?? 0) > next)
      return `the root at ${rootStart} leaves its document`;
    const fault = root && rangeFault(text, root, rootStart);
    if (fault) return fault;
    end = next;
  }
  if (options.format !== 'front-matter' && end !== text.length) return 'the documents stop short';
  const stray = problems.find(
    ({ start, end }, index) => start < (problems[index - 1]?.start ?? 0) || end <= start || end > text.length,
  );
  return stray && `the problem "${stray.message}" has the range ${stray.start}..${stray.end}`;
}

/** The tree as written, in a form that the libraries' trees can be put in too. */
function ours(node, start) {
  if (node.kind === 'opaque') return node.argument ? ours(node.argument, start) : 'broken';
  if (node.kind === 'alias') return { alias: node.name, start };
  if (node.kind === 'scalar')
    return node.length ? { value: node.value, start, end: node.style === 'block' || start + node.length } : {};
  const children = childrenOf(node).map(([child, offset]) => ours(child, start + offset));
  return node.kind === 'property' ? children : { [node.kind]: children };
}

function theirs(node, version, isTagged) {
  if (!node || (isScalar(node) && node.range[0] === node.range[1])) return {};
  const [start, end] = node.range;
  if (isAlias(node)) return { alias: node.source, start };
  if (isScalar(node)) {
    isTagged.core ||= /^(?:tag:|!$)/.test(node.tag ?? '');
    const value = node.type === 'PLAIN' ? plainScalarValue(node.source, version) : node.source;
    return { value, start, end: node.type.startsWith('BLOCK') || end };
  }
  const read = (child) => theirs(child, version, isTagged);
  return isMap(node)
    ? { object: node.items.map(({ key, value }) => [read(key), read(value)]) }
    : { array: node.items.map(read) };
}

export const libraryDocuments = (text) =>
  parseAllDocuments(text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'failsafe',
    uniqueKeys: false,
    resolveKnownTags: false,
    prettyErrors: false,
  });

/** The verdict, and for valid text each value and range, are those that `yaml` gives for the whole text. */
export function yamlDisagreement(source) {
  const difference = yamlDifference(source);
  const hasQuirk = () => LIBRARY_QUIRKS.some((quirk) => quirk.test(source.text.replace(/^( *)\? .*\s+^\1:/gm, '')));
  return difference && !hasQuirk() ? difference : undefined;
}

function yamlDifference(source) {
  const expected = libraryDocuments(source.text);
  const error = expected.errors?.[0] ?? expected.flatMap(({ errors }) => errors).find(isRealError);
  const mistake = source.problems.find(isMistake);
  if (error) return mistake ? undefined : `missed: ${error.message} at ${error.pos}`;
  // The library lets a repeated %YAML pass, and a directive with no document after it.
  if (mistake)
    return source.text[mistake.start] === '%' ? undefined : `invented: ${mistake.message} at ${mistake.start}`;
  const documents = source.documents.filter(({ root }) => root?.length || root?.children);
  const contents = expected
    .map((document) => document.contents)
    .filter((node) => node && node.range[1] > node.range[0]);
  if (documents.length !== contents.length) return `${documents.length} documents, not ${contents.length}`;
  for (const [index, { root, rootStart, yamlVersion }] of documents.entries()) {
    const isTagged = {};
    const [found, wanted] = [ours(root, rootStart), theirs(contents[index], yamlVersion, isTagged)];
    // Core tags change what a scalar reads as, and have fixtures of their own.
    if (!isTagged.core && !isDeepStrictEqual(found, wanted))
      return `read ${JSON.stringify(found)}, not ${JSON.stringify(wanted)}`;
  }
}

function jsonValue(node) {
  if (node.kind === 'scalar') return node.value;
  if (node.kind === 'array') return node.children.map(jsonValue);
  const object = {};
  for (const { name, value } of node.children) object[name] = jsonValue(value);
  return object;
}

/** The verdict, and for valid text the value, are those of `jsonc-parser`. */
export function jsonDisagreement({ text, problems, documents: [{ root }] }) {
  const errors = [];
  const expected = parseJsonc(text.replace(/^\ufeff/, ' '), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  const mistake = problems.find(isMistake);
  if (errors.length) return mistake ? undefined : `missed: error ${errors[0].error} at ${errors[0].offset}`;
  if (mistake) return `invented: ${mistake.message} at ${mistake.start}`;
  return JSON.stringify(root && jsonValue(root)) === JSON.stringify(expected) ? undefined : 'another value';
}

const json5Value = (node) =>
  node.kind === 'object'
    ? Object.fromEntries(node.children.map(({ name, value }) => [name, json5Value(value)]))
    : (node.children?.map(json5Value) ?? node.value);

function json5Verdict(text) {
  // The package warns on the console of line separators in strings.
  const { warn } = console;
  console.warn = () => {};
  try {
    return { value: JSON5.parse(text) };
  } catch (error) {
    return { error };
  } finally {
    console.warn = warn;
  }
}

/** The verdict, and for valid text the value, are those of `json5`. Like an empty JSON file, one with no value passes. */
export function json5Disagreement({ text, problems, documents: [{ root }] }) {
  const { value, error } = json5Verdict(text);
  const mistake = problems.find(isMistake);
  if (error) return mistake || !root ? undefined : `missed: ${error.message}`;
  if (mistake) return `invented: ${mistake.message} at ${mistake.start}`;
  return isDeepStrictEqual(json5Value(root), value) ? undefined : 'another value';
}
