import { TextDocument } from 'vscode-languageserver-textdocument';
import { LanguageService } from '../../server/src/service/language-service.js';
import { memoryHost, ROOT, uriOf } from './memory-host.js';

export const CURSOR = '‸';

const FULL_CLIENT = {
  snippets: true,
  insertAsIs: true,
  completionMarkdown: true,
  hoverMarkdown: true,
  createFiles: true,
};

/**
 * Opens one document in a service of its own. Give its text as `yaml`, `json` or `jsonc`, or as `text` with a `name`;
 * `‸` marks the cursor. `schema` is saved as schema.json and applies to the document, `files` are its neighbours and
 * remote schemas, and `settings` are raw editor settings.
 */
export function openFixture({
  name,
  text,
  schema,
  files = {},
  settings,
  client,
  ecosystems,
  languageId = '',
  ...texts
}) {
  const [extension, marked] = text === undefined ? Object.entries(texts)[0] : ['', text];
  const uri = uriOf(name ?? `doc.${extension}`);
  const host = memoryHost(schema === undefined ? files : { 'schema.json': schema, ...files });
  const service = new LanguageService({
    host,
    folders: [{ uri: ROOT.slice(0, -1), name: 'project' }],
    settings,
    ecosystems,
    schema: schema === undefined ? undefined : uriOf('schema.json'),
    client: { ...FULL_CLIENT, ...client },
  });
  const document = TextDocument.create(uri, languageId, 0, marked.replace(CURSOR, ''));
  service.open(uri, document.getText(), languageId);
  return {
    service,
    host,
    uri,
    document,
    text: document.getText(),
    position: document.positionAt(Math.max(0, marked.indexOf(CURSOR))),
    /** The text after these LSP edits. */
    applied: (edits) => TextDocument.applyEdits(document, edits),
  };
}

/** Each diagnostic of the fixture as `[code, underlined text, message]`. */
export async function findings(fixture) {
  const { service, uri, document } = openFixture(fixture);
  return (await service.diagnostics(uri)).map(({ code, range, message }) => [code, document.getText(range), message]);
}
