import fs from 'node:fs';
import path from 'node:path';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { Editor } from './editing.js';
import { figure, megabytes, table } from './measure.js';
import { WORKLOADS } from './workloads.js';

const STOPS = [1000, 2500, 5000, 7500, 10_000];

/** The heap that a server still needs after a collection, and its resident size. */
async function sizeOf({ client }, report) {
  const watcher = fs.watch(path.dirname(report));
  client.child.kill('SIGUSR2');
  while (!fs.existsSync(report)) await once(watcher, 'change');
  watcher.close();
  const heap = Number(fs.readFileSync(report, 'utf8')) / 2 ** 20;
  fs.rmSync(report);
  return `${heap.toFixed(1)} (${figure(megabytes(client.child.pid, 'VmRSS'))})`;
}

export async function memory(scratch) {
  const row = table('Memory after so many edits: live heap (resident) in MB', ['Workload', ...STOPS, 'closed']);
  const report = (scratch.env.HEAP_REPORT = path.join(scratch.folder, 'heap'));
  const flags = ['--expose-gc', '--import', pathToFileURL(path.join(import.meta.dirname, 'report-heap.js')).href];
  for (const name of ['yaml-10k', 'json-10k']) {
    const workload = WORKLOADS[name]();
    const placeOf = Editor.placesIn(workload);
    const editor = await Editor.open(scratch, workload, undefined, flags);
    const sizes = [];
    for (let edits = 2; edits <= STOPS.at(-1); edits += 2) {
      const place = placeOf(edits / 2);
      await (edits % 4 ? editor.mistype(place) : editor.complete(place));
      await editor.undo(place);
      if (STOPS.includes(edits)) sizes.push(await sizeOf(editor, report));
    }
    editor.client.close(editor.uri);
    await editor.client.diagnostics(editor.uri);
    row(name, ...sizes, await sizeOf(editor, report));
    await editor.client.stop();
  }
}
