import { describe, expect, test } from 'vitest';
import { frame } from './client.js';
import { at, codesOf, connect, serve, span, YAML } from './serve.js';

describe('life cycle', () => {
  test('requests before initialize and after shutdown are refused', async () => {
    const client = connect();
    await expect(client.ask('hover', YAML, { position: at(0, 0) })).rejects.toMatchObject({ code: -32002 });
    await client.initialize();
    await expect(client.request('initialize', {})).rejects.toMatchObject({ code: -32600 });
    expect(await client.request('shutdown')).toBeNull();
    await expect(client.ask('hover', YAML, { position: at(0, 0) })).rejects.toMatchObject({ code: -32600 });
    client.notify('exit');
    expect(await client.exited).toBe(0);
  });

  test('exit without shutdown gives 1', async () => {
    const client = await serve();
    client.notify('exit');
    expect(await client.exited).toBe(1);
  });

  test('a shutdown that is still waiting when the input ends counts', async () => {
    const client = await serve();
    client.open(YAML, 'a: 1');
    void client.request('shutdown');
    client.output.end();
    expect(await client.exited).toBe(0);
  });

  test.each([
    undefined,
    null,
    [[]],
    { capabilities: 7, workspaceFolders: [1, { uri: 2 }], initializationOptions: 'x' },
  ])('initialize takes %j', async (params) => {
    expect((await connect().request('initialize', params)).serverInfo.name).toBe('schemawise');
  });
});

describe('containment', () => {
  const stillServes = async (client) => {
    client.open(YAML, 'port: x');
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['wrong-type']);
  };

  test.each([
    ['a body that is not JSON', frame('{"id":')],
    ['bodies that are not messages', ['null', '7', '[]', '{}', '{"id":99}', '{"method":5}'].map(frame).join('')],
    ['a header with no length', 'Content-Type: text/plain\r\n\r\n{"jsonrpc":"2.0"}'],
    ['a length that is no number', 'Content-Length: many\r\n\r\n{}'],
    ['a negative length', 'Content-Length: -5\r\n\r\n{}'],
    ['an empty body', frame('')],
    ['stray text', 'hello\n'.repeat(5000)],
    ['a cancellation of nothing', frame('{"jsonrpc":"2.0","method":"$/cancelRequest"}')],
  ])('the server goes on after %s', async (_, bytes) => {
    const client = await serve();
    client.output.write(bytes);
    await stillServes(client);
  });

  test('a message may arrive byte by byte', async () => {
    const client = await serve();
    const textDocument = { uri: YAML, languageId: 'yaml', version: 1, text: 'name: "é😀"\nport: x' };
    const body = JSON.stringify({ jsonrpc: '2.0', method: 'textDocument/didOpen', params: { textDocument } });
    for (const byte of Buffer.from(frame(body))) client.output.write(Buffer.of(byte));
    expect((await client.diagnostics(YAML)).map((each) => each.range)).toEqual([span(1, 6, 7)]);
  });

  test('wrong-typed parameters are named', async () => {
    const client = await serve();
    await expect(client.request('textDocument/hover', { textDocument: { uri: 5 } })).rejects.toMatchObject({
      code: -32602,
      message: 'textDocument/hover: textDocument.uri must be a string.',
    });
    await expect(client.ask('completion', YAML, { position: 'here' })).rejects.toMatchObject({ code: -32602 });
    await expect(client.request('no/such')).rejects.toMatchObject({ code: -32601 });
    client.notify('textDocument/didOpen', { textDocument: { uri: YAML, text: null } });
    expect((await client.next('window/logMessage')).message).toContain('textDocument.text must be a string');
    for (const method of ['didChangeConfiguration', 'didChangeWorkspaceFolders', 'didChangeWatchedFiles']) {
      client.notify(`workspace/${method}`, { settings: 3, event: 'x', changes: [null] });
    }
    await stillServes(client);
  });

  const REQUESTS = `completion hover codeAction codeLens documentSymbol foldingRange selectionRange documentLink
    documentColor colorPresentation formatting rangeFormatting onTypeFormatting definition references documentHighlight
    prepareRename diagnostic`.split(/\s+/);

  test.each([
    ['closed', undefined],
    ['open', 'name: a\n'],
  ])('every request is answered past the end of a file that is %s', async (_, text) => {
    const client = await serve();
    if (text) client.open(YAML, text);
    const position = at(900, 2 ** 31);
    const color = { red: 2, green: 0, blue: 0, alpha: 1 };
    const params = { position, positions: [position], range: { start: position, end: at(-1, -1) }, ch: '\n', color };
    for (const method of REQUESTS) await expect(client.ask(method, YAML, params), method).resolves.toBeDefined();
    expect(client.received('window/logMessage')).toEqual([]);
  });

  test('an exception costs one request and is logged with its cause', async () => {
    const client = await serve();
    client.host.findFiles = () => Promise.reject(new Error('no listing', { cause: new Error('the disk is gone') }));
    await expect(
      client.request('workspace/executeCommand', { command: 'schemawise.checkWorkspace' }),
    ).rejects.toMatchObject({ code: -32603, message: 'workspace/executeCommand failed: no listing' });
    expect((await client.next('window/logMessage')).message).toMatch(/no listing.*Caused by: Error: the disk is gone/s);
    await stillServes(client);
  });

  test('a cancelled request is answered as such', async () => {
    const client = await serve();
    client.open(YAML, 'port: x');
    const answer = client.ask('diagnostic', YAML);
    answer.cancel();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  });
});
