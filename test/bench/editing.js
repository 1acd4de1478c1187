// Times edits over LSP, ours and the peer's in turn. Every answer is checked.
import { FULL_CAPABILITIES, languageOf } from '../lsp/client.js';
import { figure, median, megabytes, table, timed } from './measure.js';
import { peers } from './peers.js';
import { WORKLOADS } from './workloads.js';

const FIGURES = ['open', 'completion', 'diagnostics', 'outline', 'folding', 'memory'];
const EDITS = 9;
/** A slow server gets fewer edits, and one that takes longer than this for any answer is given up on. */
const PATIENCE = 40_000;

const PUSHING = { ...FULL_CAPABILITIES, textDocument: { ...FULL_CAPABILITIES.textDocument, diagnostic: undefined } };

/** One open file, in which lines are added and taken back. */
export class Editor {
  static async open(scratch, workload, command, nodeFlags) {
    const { name, text, schema, pushed } = workload;
    const capabilities = pushed ? PUSHING : FULL_CAPABILITIES;
    const client = await scratch.serve({
      schema: scratch.write('schema.json', schema),
      globs: [name],
      command,
      capabilities,
      nodeFlags,
    });
    // VS Code's server offers to be pulled even where it pushes.
    if (pushed) delete client.serverCapabilities.diagnosticProvider;
    client.open(scratch.uriOf(name), text);
    return Object.assign(new Editor(), { client, workload, uri: scratch.uriOf(name) });
  }

  /** Lines to edit above, spread over the file. */
  static placesIn({ text }) {
    const all = text
      .split('\n')
      .flatMap((content, line) => (content.includes('minutes') ? [{ line, indent: content.search(/\S/) }] : []));
    return (edit) => all[((edit + 1) * 7919) % all.length];
  }

  insert({ line, indent }, content) {
    const start = { line, character: 0 };
    this.client.inbox.length = 0;
    this.client.edit(this.uri, `${' '.repeat(indent)}${content}\n`, { start, end: start });
  }

  /** Waits until the line has an error, or with `wanted` false, until it has none. */
  async reported(line, wanted = true) {
    const holds = (all) => all.some(({ range }) => range.start.line === line) === wanted;
    while (!holds(await this.client.diagnostics(this.uri))) {
      if (this.client.serverCapabilities.diagnosticProvider) throw new Error('wrong diagnostics');
    }
  }

  async undo({ line }) {
    this.client.inbox.length = 0;
    this.client.edit(this.uri, '', { start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
    await this.reported(line, false);
  }

  async complete(place) {
    const { begun, cursor } = this.workload;
    this.insert(place, begun);
    const position = { line: place.line, character: place.indent + cursor };
    const answer = await this.client.ask('completion', this.uri, { position });
    if (!(answer?.items ?? answer ?? []).some(({ label }) => label.includes('optional')))
      throw new Error('nothing offered');
  }

  async mistype(place) {
    this.insert(place, this.workload.wrong);
    await this.reported(place.line);
  }
}

/** The median of each figure that the server got to. */
async function measure(scratch, workload, command) {
  const samples = Object.fromEntries(FIGURES.map((name) => [name, []]));
  const placeOf = Editor.placesIn(workload);
  let editor;
  const take = async (name, work) => {
    let timer;
    const late = new Promise((_, reject) => (timer = setTimeout(reject, PATIENCE, new Error('too slow'))));
    const milliseconds = await timed(() => Promise.race([work(), late]).finally(() => clearTimeout(timer)));
    samples[name]?.push(milliseconds);
  };
  let failure;
  try {
    await take('open', async () => {
      editor = await Editor.open(scratch, workload, command);
      const found = await editor.client.diagnostics(editor.uri);
      if (!command && found.length !== (workload.problems ?? 0)) throw new Error(`it found: ${found[0]?.message}`);
    });
    const end = Date.now() + PATIENCE;
    for (let edit = 0; edit < EDITS && Date.now() < end; edit++) {
      const place = placeOf(edit);
      await take('diagnostics', () => editor.mistype(place));
      await take('outline', () => editor.client.ask('documentSymbol', editor.uri));
      await take('folding', () => editor.client.ask('foldingRange', editor.uri));
      await take('undo', () => editor.undo(place));
      await take('completion', () => editor.complete(place));
      await take('undo', () => editor.undo(place));
    }
  } catch (error) {
    if (!command) throw error;
    failure = error.message;
  } finally {
    samples.memory.push(megabytes(editor?.client.child.pid, 'VmHWM'));
    editor?.client.child.kill();
  }
  return { ...Object.fromEntries(FIGURES.map((name) => [name, median(samples[name])])), failure };
}

export async function editing(scratch, names) {
  const commands = peers();
  const row = table('Editing: peer / ours, then ours in ms or MB', ['Workload', ...FIGURES]);
  const results = {};
  for (const name of names.length ? names : Object.keys(WORKLOADS)) {
    const workload = WORKLOADS[name]();
    const ours = (results[name] = await measure(scratch, workload));
    const peer = await measure(scratch, workload, commands[languageOf(workload.name)]);
    const cells = FIGURES.map((each) => `${figure(peer[each] / ours[each])} (${figure(ours[each])})`);
    row(name + (peer.failure ? ` (peer: ${peer.failure})` : ''), ...cells);
  }
  const { 'linked-10k': small, 'linked-100k': large } = results;
  if (!small || !large) return;
  const growth = table('An edit in a linked workflow: ours at 100,000 lines / at 10,000', ['Figure', 'ratio']);
  for (const name of ['completion', 'diagnostics']) growth(name, figure(large[name] / small[name]));
}
