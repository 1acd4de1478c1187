import vm from 'node:vm';
import { isQuickToMatch } from '../base/backtracking.js';

interface Sandbox {
  pattern?: RegExp;
  text?: string;
}

let prepared: { script: vm.Script; sandbox: Sandbox } | undefined;

/** A timeout starts a thread for each match, so a match that is known to be quick runs without one. */
export function matchWithin(pattern: RegExp, text: string, milliseconds: number): boolean | undefined {
  try {
    return isQuickToMatch(pattern, text) ? pattern.test(text) : matchUnderTimer(pattern, text, milliseconds);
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
