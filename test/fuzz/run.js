// npm run fuzz -- [--minutes N] [--seed FIRST] [--sessions N]
import { parseArgs } from 'node:util';
import { fuzzCommands } from './commands.js';
import { fuzzSession } from './session.js';
import { TOOL_FILES } from './tool-files.js';

const SLOW_SECONDS = 2;
const RUNS = [fuzzSession, (seed) => fuzzSession(seed, TOOL_FILES), fuzzCommands];

const number = { type: 'string' };
const { values } = parseArgs({ options: { minutes: number, seed: number, sessions: number } });
const first = Number(values.seed ?? 1000);
const last = first + Number(values.sessions ?? Infinity);
const end = Date.now() + Number(values.minutes ?? 1) * 60_000;

const faults = new Map();
let [seed, requests] = [first, 0];
for (; seed < last && Date.now() < end; seed++) {
  const before = process.cpuUsage();
  try {
    requests += await RUNS[seed % RUNS.length](seed);
    const seconds = process.cpuUsage(before).user / 1e6;
    if (seconds > SLOW_SECONDS && seed > first + 20) console.log(`Seed ${seed} took ${seconds.toFixed(1)} s.`);
  } catch (error) {
    const kind = error.cause?.stack.split('\n').find((line) => /^\s+at /.test(line)) ?? error.message;
    if (!faults.has(kind)) console.log(`${error.message}\n${error.cause?.stack.split('\n').slice(-10).join('\n')}\n`);
    faults.set(kind, (faults.get(kind) ?? 0) + 1);
  }
}
const failed = [...faults.values()].reduce((sum, count) => sum + count, 0);
console.log(`${seed - first} sessions, ${requests} requests, ${failed} failures of ${faults.size} kinds.`);
process.exitCode = failed ? 1 : 0;
