import { RE2JS } from 're2js';
import { isQuickToMatch } from '../base/backtracking.js';

/** About as many steps of a dry run as fit in a millisecond. */
const STEPS_PER_MILLISECOND = 1000;

/**
 * A browser cannot stop a match that has started. So a pattern runs only if a dry run shows that it ends, or else on
 * RE2, which takes linear time but has no look-around and no back references.
 */
export function matchWithin(pattern: RegExp, text: string, milliseconds: number): boolean | undefined {
  try {
    if (isQuickToMatch(pattern, text, milliseconds * STEPS_PER_MILLISECOND)) return pattern.test(text);
    return RE2JS.compile(RE2JS.translateRegExp(pattern)).matcher(text).find();
  } catch {
    return undefined;
  }
}
