// Accepts completion items at random places in SchemaStore's valid samples, with their real schemas.
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LanguageService } from '../../server/dist/index.js';
import { accept, CLIENTS } from '../features/completion/accept.js';
import { lost, read } from '../features/completion/intact.js';

const PLACES_PER_SAMPLE = 3;
const ITEMS_PER_PLACE = 8;
const LONGEST_SAMPLE = 6000;

const store = path.join(process.argv[2], 'schemastore');
const { samples, cases } = JSON.parse(fs.readFileSync(path.join(store, 'cases.json'), 'utf8'));

let seed = Number(process.argv[3] ?? 1);
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

const failures = [];
const host = {
  readFile: async () => undefined,
  findFiles: async () => [],
  watch: () => () => {},
  download: async (url) => ({ url, text: fs.readFileSync(path.join(store, 'schemas', path.basename(url)), 'utf8') }),
  matchWithin: (pattern, text) => pattern.test(text),
  pause: async () => {},
  log: (message) => failures.push(message),
};

/** The text with a blank line at the indentation of a line nearby, and the position at its end. */
function withBlankLine(text) {
  const lines = text.split('\n');
  const line = below(lines.length);
  const [indent] = /^[ \t]*/.exec(lines[Math.max(0, line - below(3))]);
  const blank = indent + (lines[line].endsWith('\r') ? '\r' : '');
  return [lines.toSpliced(line, 0, blank).join('\n'), { line, character: indent.length }];
}

let accepted = 0;
for (const { sample } of cases.valid) {
  const { schema, text: original } = samples[sample];
  const isJson = !/\.ya?ml$/.test(sample);
  if (original.length > LONGEST_SAMPLE) continue;
  const service = new LanguageService({
    host,
    schema: `https://json.schemastore.org/${schema}`,
    settings: { yaml: { schemaStore: { enable: false } } },
    client: { ...Object.values(CLIENTS)[below(4)], completionMarkdown: true, hoverMarkdown: true },
  });
  const uri = `file:///sample.${isJson ? 'json' : 'yaml'}`;
  for (let round = 0; round < PLACES_PER_SAMPLE; round++) {
    const [text, position] = withBlankLine(original);
    const before = read(text, isJson);
    if (!before) continue;
    service.open(uri, text, '');
    const document = TextDocument.create(uri, '', 0, text);
    await service.hover(uri, document.positionAt(below(text.length + 1)));
    const { items } = await service.complete(uri, position);
    for (let count = 0; count < ITEMS_PER_PLACE && items.length; count++, accepted++) {
      const [item] = items.splice(below(items.length), 1);
      const after = read(accept(document, item), isJson);
      if (after && !lost(before, after).length) continue;
      failures.push(
        `${sample}:${position.line + 1}:${position.character + 1} ${JSON.stringify(item.textEdit.newText)}`,
      );
    }
    service.close(uri);
  }
}

for (const failure of failures) console.log(failure);
console.log(`completion: ${accepted} items accepted, ${failures.length} failures`);
process.exitCode = failures.length ? 1 : 0;
