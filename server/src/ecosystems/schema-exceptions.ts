// Where a published schema is stricter than its tool, as rows of data.
import type { Code } from '../base/codes.js';
import { isWebUri } from '../base/uri.js';
import type { ResolvedNode } from '../syntax/tree.js';
import type { ToolRules } from '../workspace/tool-rules.js';

/** Covers the violations that meet all of its conditions. */
export interface SchemaException {
  /** Tested on the path of the value, or of the object whose key is at fault, as in `jobs/build/steps/0`. */
  readonly at?: RegExp;
  readonly codes?: readonly Code[];
  /** The key that is unknown or missing. */
  readonly key?: RegExp;
  readonly value?: (node: ResolvedNode) => boolean;
  /** The tool may refuse it after all, so it stays as information. A misspelt key or value then stays an error. */
  readonly isUnsure?: boolean;
}

export const UNKNOWN_KEYS_IGNORED: SchemaException = { codes: ['unknown-key'], isUnsure: true };

export const isScalar = (node: ResolvedNode): boolean => node.kind === 'scalar';
export const isEmpty = (node: ResolvedNode): boolean => node.kind === 'scalar' && (node.value ?? '') === '';

/** A local schema is the user's own, and means what it says. */
export const exceptFor =
  (...exceptions: SchemaException[]): ToolRules['review'] =>
  ({ problem, path, node, keys, isMisspelt }) => {
    if (!isWebUri(problem.rule?.schema.file.uri ?? '')) return undefined;
    // A scalar that is converted may fit the branch for a number and the one for a string.
    if (problem.code === 'ambiguous-match' && isScalar(node)) return 'accepted';
    const exception = exceptions.find(
      ({ at, codes, key, value }) =>
        (at?.test(path.join('/')) ?? true) &&
        (codes?.includes(problem.code) ?? true) &&
        (!key || (keys.length > 0 && keys.every((name) => key.test(name)))) &&
        (value?.(node) ?? true),
    );
    if (exception?.isUnsure) return isMisspelt ? undefined : 'unsure';
    return exception && 'accepted';
  };
