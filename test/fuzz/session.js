// One seeded editing session through every request of the library. It throws on whatever should never happen.
import assert from 'node:assert';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { stringify } from 'yaml';
import { LanguageService, Refusal } from '../../server/src/index.js';
import { SCHEMA } from '../features/diagnostics/schema.js';
import { memoryHost, ROOT, uriOf } from '../support/memory-host.js';
import { editSequence, json5Document, jsonDocument, jsonLines, seeded, yamlDocument } from '../syntax/generators.js';
import { mutatedSchema } from './mutate.js';
import { TOOL_NEIGHBOURS } from './tool-files.js';

const EDITS = 12;
const FORMATTING = { tabSize: 2, insertSpaces: true };
const STRICT_STYLE = { keyOrdering: true, style: { flowMapping: 'forbid' }, disableAdditionalProperties: true };

const schemaFile = (random) => mutatedSchema(random, { $schema: 'http://json-schema.org/draft-07/schema#', ...SCHEMA });
const openApi = (random) =>
  `openapi: 3.0.3\n${stringify({ components: { schemas: SCHEMA.$defs } })}paths:\n${yamlDocument(random, 2)}`;

/** `[file name, language of the edits, document, whether the mutated schema applies]` */
export const KINDS = [
  ['a.yaml', 'yaml', yamlDocument, true],
  ['a.yaml', 'yaml', yamlDocument, true],
  ['a.json', 'json', jsonDocument, true],
  ['a.jsonc', 'json', jsonDocument, true],
  ['a.jsonl', 'json', jsonLines, true],
  ['a.md', 'yaml', (random) => `---\n${yamlDocument(random, 2)}---\n# Title\n`, true],
  ['chart/templates/a.yaml', 'template', yamlDocument, true],
  ['a.yaml.j2', 'template', yamlDocument, true],
  ['a.schema.yaml', 'yaml', schemaFile, false],
  ['a.schema.json', 'json', schemaFile, false],
  ['api.yaml', 'yaml', openApi, false],
  ['pod.yaml', 'yaml', (random) => `apiVersion: v1\nkind: List\n${yamlDocument(random)}`, false],
  [
    '.schemawise.yaml',
    'yaml',
    (random) => `schemas:\n  - files: [a]\n    schema: none\n${yamlDocument(random)}`,
    false,
  ],
  ['a.json5', 'json5', json5Document, true],
  ['a.yaml', 'loading', yamlDocument, true],
  ['a.yaml.erb', 'replaced', yamlDocument, true],
  ['recipe/meta.yaml', 'replaced', yamlDocument, true],
  ['application.yml', 'replaced', (random) => `id: \${ID}\n${yamlDocument(random)}`, true],
  ['.github/workflows/a.yml', 'loading', yamlDocument, true],
];

const REQUESTS = {
  complete: (service, uri, { start }) => service.complete(uri, start),
  hover: (service, uri, { start }) => service.hover(uri, start),
  codeActions: (service, uri, range) => service.codeActions(uri, range),
  schemas: (service, uri) => service.schemas(uri),
  outline: (service, uri) => service.outline(uri),
  foldingRanges: (service, uri) => service.foldingRanges(uri),
  selectionRanges: (service, uri, { start, end }) => service.selectionRanges(uri, [start, end]),
  links: (service, uri) => service.links(uri),
  colors: (service, uri) => service.colors(uri),
  codeLenses: (service, uri) => service.codeLenses(uri),
  sortKeys: (service, uri) => service.sortKeys(uri),
  format: (service, uri) => service.format(uri, FORMATTING),
  formatRange: (service, uri, range) => service.format(uri, FORMATTING, range),
  formatOnType: (service, uri, { start }) => service.formatOnType(uri, start, '\n', FORMATTING),
  definition: (service, uri, { start }) => service.definition(uri, start),
  references: (service, uri, { start }) => service.references(uri, start),
  highlights: (service, uri, { start }) => service.highlights(uri, start),
  prepareRename: (service, uri, { start }) => service.prepareRename(uri, start),
  rename: (service, uri, { start }) => service.rename(uri, start, 'renamed'),
};

/** Gives the number of requests that it made. */
export async function fuzzSession(seed, kinds = KINDS) {
  const random = seeded(seed);
  const [name, language, make, hasSchema] = random.pick(kinds);
  const uri = uriOf(name);
  const files = {
    ...TOOL_NEIGHBOURS,
    'schema.json': mutatedSchema(random, SCHEMA),
    'chart/Chart.yaml': 'name: chart\n',
  };
  const options = {
    folders: [{ uri: ROOT, name: 'project' }],
    schema: hasSchema ? uriOf('schema.json') : undefined,
    settings: { yaml: { ...(random.chance(0.2) && STRICT_STYLE), yamlVersion: random.pick(['1.1', '1.2']) } },
    client: { snippets: random.chance(0.5), insertAsIs: random.chance(0.5), hoverMarkdown: true, createFiles: true },
  };
  const start = (text) => {
    const host = memoryHost(files);
    const service = new LanguageService({ ...options, host });
    service.open(uri, text);
    return service;
  };
  let document = TextDocument.create(uri, '', 0, make(random));
  const service = start(document.getText());
  let step = 'open';
  let requests = 0;
  try {
    for (const { edit, text } of editSequence(random, document.getText(), language, EDITS)) {
      service.change(uri, [changeOf(document, edit, text)]);
      document = TextDocument.create(uri, '', 0, text);
      step = 'diagnostics';
      const diagnostics = await service.diagnostics(uri);
      checkAnswer(diagnostics, document);
      // JSON5 has a value NaN, which a message may quote.
      const unfinished = text.includes('NaN') ? /\bundefined\b|\[object|^$/ : /\bundefined\b|\[object|\bNaN\b|^$/;
      for (const { message } of diagnostics) assert.doesNotMatch(message, unfinished);
      if (random.chance(0.25)) assert.deepStrictEqual(diagnostics, await start(text).diagnostics(uri));
      for (const [method, request] of Object.entries(REQUESTS)) {
        const range =
          random.chance(0.3) && diagnostics.length ? random.pick(diagnostics).range : anyRange(random, document);
        step = `${method} at ${JSON.stringify(range)}`;
        checkAnswer(await request(service, uri, range).catch(unlessRefusal), document);
        requests++;
      }
    }
  } catch (cause) {
    const input = `${JSON.stringify(document.getText())}\nschema: ${JSON.stringify(files['schema.json'])}`;
    throw new Error(`Seed ${seed}, ${name}, ${step}: ${cause.message}\n${input}`, { cause });
  }
  return requests + EDITS;
}

function unlessRefusal(error) {
  if (!(error instanceof Refusal)) throw error;
}

function changeOf(before, edit, text) {
  const range = { start: before.positionAt(edit.start), end: before.positionAt(edit.end) };
  const isExact = before.offsetAt(range.start) === edit.start && before.offsetAt(range.end) === edit.end;
  return isExact ? { range, text: edit.text } : { text };
}

function anyRange(random, document) {
  if (random.chance(0.03)) return { start: { line: 1e6, character: 0 }, end: { line: 1e6, character: 1e6 } };
  const offset = random.below(document.getText().length + 1);
  return { start: document.positionAt(offset), end: document.positionAt(offset + random.below(40)) };
}

/** Every range runs forwards, and edits that come together do not overlap. */
function checkAnswer(answer, document) {
  if (typeof answer !== 'object' || answer === null) return;
  if (answer.start?.line !== undefined) {
    const { start, end } = answer;
    assert([start.line, start.character, end.line, end.character].every((each) => Number.isInteger(each) && each >= 0));
    assert(start.line < end.line || (start.line === end.line && start.character <= end.character), 'a reversed range');
  }
  if (Array.isArray(answer) && answer[0]?.newText !== undefined) TextDocument.applyEdits(document, answer);
  for (const inner of Object.values(answer)) checkAnswer(inner, document);
}
