// Times the requests that are slowest on an extreme file or schema. Every answer is checked.
import { Editor } from './editing.js';
import { figure, median, table, timed } from './measure.js';
import { EXTREMES } from './workloads.js';

const ROUNDS = 9;

const REQUESTS = {
  diagnostics: (editor, place) => editor.mistype(place),
  completion: (editor, place) => editor.complete(place),
  async formatting({ client, uri }) {
    const edits = await client.ask('formatting', uri, { options: { tabSize: 4, insertSpaces: true } });
    if (!edits.length) throw new Error('nothing formatted');
  },
};

export async function extremes(scratch) {
  const row = table('Extreme files, in ms', ['Request', 'first', 'median']);
  for (const [title, generate] of Object.entries(EXTREMES)) {
    const workload = generate();
    const placeOf = Editor.placesIn(workload);
    const editor = await Editor.open(scratch, workload);
    await editor.client.diagnostics(editor.uri);
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      times.push(await timed(() => REQUESTS[workload.request](editor, placeOf(round))));
      if (workload.request !== 'formatting') await editor.undo(placeOf(round));
    }
    editor.client.child.kill();
    row(title, figure(times[0]), figure(median(times)));
  }
}
