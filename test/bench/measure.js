import fs from 'node:fs';
import { performance } from 'node:perf_hooks';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Resident megabytes, now (`VmRSS`) or at the peak (`VmHWM`). Only Linux tells. */
export function megabytes(pid, field) {
  const status = fs.existsSync(`/proc/${pid}`) ? fs.readFileSync(`/proc/${pid}/status`, 'utf8') : '';
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
}

export const figure = (value) => (Number.isFinite(value) ? value.toFixed(value < 10 ? 1 : 0) : '-');

/** Prints a Markdown table's head, and gives a function that prints a row. */
export function table(title, columns) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map((_, index) => (index ? '--:' : '---')));
  return row;
}
