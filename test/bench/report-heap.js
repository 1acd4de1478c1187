// Loaded into a server: on a signal it collects garbage and writes down the size of the heap.
import fs from 'node:fs';

process.on('SIGUSR2', () => {
  globalThis.gc();
  const file = process.env.HEAP_REPORT;
  fs.writeFileSync(`${file}.new`, String(process.memoryUsage().heapUsed));
  fs.renameSync(`${file}.new`, file);
});
