import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, test } from 'vitest';
import { FULL_CAPABILITIES } from './client.js';
import { ASSOCIATED, at, JSON_FILE, serve, span, YAML } from './serve.js';

/** The answers of the most able client and of one that announces nothing. */
function askBoth(text, method, params, uri = YAML) {
  const ask = async (capabilities) => {
    const client = await serve({ capabilities });
    client.open(uri, text);
    return client.ask(method, uri, params);
  };
  return Promise.all([ask(FULL_CAPABILITIES), ask({})]);
}

describe('each answer has the form that the client takes', () => {
  test('symbols are nested or flat', async () => {
    const [nested, flat] = await askBoth('limits:\n  cpu: 1\n', 'documentSymbol');
    expect(nested).toMatchObject([{ name: 'limits', children: [{ name: 'cpu' }] }]);
    expect(flat).toMatchObject([{ name: 'limits' }, { name: 'cpu', containerName: 'limits', location: { uri: YAML } }]);
  });

  test('definitions are links or locations', async () => {
    const [links, locations] = await askBoth('name: &n a\nmode: *n\n', 'definition', { position: at(1, 7) });
    expect(links).toMatchObject([{ targetUri: YAML }]);
    expect(locations).toEqual([{ uri: YAML, range: links[0].targetSelectionRange }]);
  });

  test('hovers are Markdown or plain text', async () => {
    const hovers = await askBoth('name: a\n', 'hover', { position: at(0, 1) });
    expect(hovers.map(({ contents }) => contents.kind)).toEqual(['markdown', 'plaintext']);
  });

  test('completions are snippets or plain text', async () => {
    const lists = await askBoth('{}', 'completion', { position: at(0, 1) }, JSON_FILE);
    const [snippet, plain] = lists.map(({ items }) => items.find(({ label }) => label === 'name').textEdit.newText);
    expect([snippet.includes('$'), plain]).toEqual([true, '"name": ""']);
  });

  test('folds are whole lines and within the limit', async () => {
    const client = await serve({
      capabilities: { textDocument: { foldingRange: { lineFoldingOnly: true, rangeLimit: 1 } } },
    });
    client.open(YAML, 'a:\n  b:\n    c: 1\n');
    expect(await client.ask('foldingRange', YAML)).toEqual([{ startLine: 0, endLine: 2 }]);
  });

  test('a fix is a command where the client takes no literals', async () => {
    const params = { range: span(0, 1, 1), context: { diagnostics: [], only: ['quickfix'] } };
    const [[literal], [command]] = await askBoth('nmae: a\n', 'codeAction', params);
    const client = await serve({ capabilities: {} });
    expect(client.serverCapabilities.executeCommandProvider.commands).toContain(command.command);
    await client.request('workspace/executeCommand', command);
    expect(await client.next('workspace/applyEdit')).toEqual({ edit: literal.edit, label: literal.title });
  });
});

test('a completion carries a command only where the editor says that it has it', async () => {
  const command = 'editor.action.triggerSuggest';
  for (const clientCommands of [undefined, [command]]) {
    const client = await serve({ initializationOptions: { clientCommands } });
    client.open(YAML, 'mo');
    const { items } = await client.ask('completion', YAML, { position: at(0, 2) });
    expect(items.find(({ label }) => label === 'mode').command?.command).toBe(clientCommands?.[0]);
  }
});

test('a colon starts completion in JSON alone', async () => {
  const client = await serve();
  const context = { triggerKind: 2, triggerCharacter: ':' };
  client.open(YAML, 'mode:');
  client.open(JSON_FILE, '{"mode":}');
  expect(await client.ask('completion', YAML, { position: at(0, 5), context })).toBeNull();
  expect((await client.ask('completion', JSON_FILE, { position: at(0, 8), context })).items).toHaveLength(2);
});

test('a refusal reaches the user in its own words', async () => {
  const client = await serve();
  client.open(YAML, 'name: &n a\nmode: *n\n');
  await expect(client.ask('rename', YAML, { position: at(1, 7), newName: 'a b' })).rejects.toMatchObject({
    code: -32803,
  });
  expect(client.received('window/logMessage')).toEqual([]);
});

test('a result limit is announced once', async () => {
  const client = await serve({ settings: { yaml: { ...ASSOCIATED.yaml, maxItemsComputed: 1 } } });
  client.open(YAML, 'a: 1\nb: 2\n');
  expect(await client.ask('documentSymbol', YAML)).toHaveLength(1);
  await client.ask('documentSymbol', YAML);
  expect(client.received('yaml/resultLimitReached')).toEqual([['Only the first symbols of a.yaml are shown.']]);
});

test('provideFormatter and editLimit are honoured', async () => {
  const initializationOptions = { provideFormatter: false, customCapabilities: { rangeFormatting: { editLimit: 1 } } };
  const client = await serve({ initializationOptions });
  expect(client.serverCapabilities.documentFormattingProvider).toBe(false);
  const text = '{"a":1,"b":2}';
  client.open(JSON_FILE, text);
  const edits = await client.ask('formatting', JSON_FILE, { options: { tabSize: 2, insertSpaces: true } });
  expect(edits).toHaveLength(1);
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits)).toBe('{\n  "a": 1,\n  "b": 2\n}');
});

test('a typed dot offers the names that follow it, and nothing inside a value', async () => {
  const client = await serve({ files: { 'schema.json': { properties: { version: { enum: ['1.2', '1.3'] } } } } });
  const afterDot = async (uri, text, triggerCharacter) => {
    client.open(uri, text);
    const before = text.slice(0, text.lastIndexOf('.') + 1).split('\n');
    const position = { line: before.length - 1, character: before.at(-1).length };
    const { items } = await client.ask('completion', uri, { position, context: { triggerCharacter } });
    return items.map(({ label }) => label);
  };
  const workflow = 'jobs:\n  a:\n    steps:\n      - { id: first, run: x }\n      - run: echo ${{ steps. }}\n';
  expect(await afterDot(YAML.replace('a.yaml', '.github/workflows/ci.yml'), workflow, '.')).toEqual(['first']);
  expect(await afterDot(YAML, 'version: 1.', '.')).toEqual([]);
  expect(await afterDot(YAML, 'version: 1.')).toHaveLength(2);
});
