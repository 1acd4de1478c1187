import vm from 'node:vm';
import { isSureToFinish } from './backtracking.js';

interface Sandbox {
  pattern?: RegExp;
  text?: string;
}

let prepared: { script: vm.Script; sandbox: Sandbox } | undefined;

/** A timer costs a thread for each match, so a match that is sure to be quick goes without. */
export function matchWithin(pattern: RegExp, text: string, milliseconds: number): boolean | undefined {
  try {
    return isSureToFinish(pattern, text) ? pattern.test(text) : matchUnderTimer(pattern, text, milliseconds);
  } catch {
    return undefined;
  }
}

/** A script's timeout is the only way to stop a match that has started on this thread. */
function matchUnderTimer(pattern: RegExp, text: string, milliseconds: number): boolean {
  const { script, sandbox } = (prepared ??= {
    script: new vm.Script('pattern.test(text)'),
    sandbox: vm.createContext({}),
  });
  Object.assign(sandbox, { pattern, text });
  try {
    return script.runInContext(sandbox, { timeout: milliseconds }) as boolean;
  } finally {
    sandbox.text = undefined;
  }
}
