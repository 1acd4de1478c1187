import { performance } from 'node:perf_hooks';

/** Opens an input in a server with a 512 MB heap, asks for all that an editor would, and then checks another file. */
export async function answer(scratch, { name, text, schema }) {
  const client = await scratch.serve({
    schema: scratch.write('schema.json', schema),
    globs: [name],
    nodeFlags: ['--max-old-space-size=512'],
  });
  try {
    const uri = scratch.uriOf(name);
    const position = { line: 0, character: 1 };
    const requests = [
      () => client.diagnostics(uri),
      () => client.ask('completion', uri, { position }),
      () => client.ask('hover', uri, { position }),
      () => client.ask('documentSymbol', uri),
      () => client.ask('foldingRange', uri),
    ];
    const [answers, milliseconds] = [[], []];
    client.open(uri, text);
    for (const request of requests) {
      const start = performance.now();
      answers.push(await request());
      milliseconds.push(performance.now() - start);
    }
    client.open(scratch.uriOf('next.json'), '[1,,]');
    return { diagnostics: answers[0], milliseconds, next: await client.diagnostics(scratch.uriOf('next.json')) };
  } finally {
    await client.stop();
  }
}
