// npm run bench -- [editing [WORKLOADS] | extremes | checking | memory | limits]
import { answer } from '../limits/answer.js';
import { inputOf, INPUTS } from '../limits/inputs.js';
import { Scratch } from '../support/server.js';
import { checking } from './checking.js';
import { editing } from './editing.js';
import { extremes } from './extremes.js';
import { figure, table } from './measure.js';
import { memory } from './memory.js';

async function limits(scratch) {
  const row = table('Hard inputs under a 512 MB heap, in ms', ['Input', 'diagnostics', 'slowest other request']);
  for (const title of Object.keys(INPUTS)) {
    const [first, ...others] = (await answer(scratch, inputOf(title))).milliseconds;
    row(title, figure(first), figure(Math.max(...others)));
  }
}

const PARTS = { editing, extremes, checking, memory, limits };

const [part, ...names] = process.argv.slice(2);
if (part && !Object.hasOwn(PARTS, part)) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
const scratch = new Scratch();
try {
  for (const run of part ? [PARTS[part]] : Object.values(PARTS)) await run(scratch, names);
} finally {
  scratch.remove();
}
