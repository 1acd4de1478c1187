import type { ValueNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';

/** A readable schema that accepts every sample. */
export function inferSchema(samples: readonly ValueNode[]): Value {
  void samples;
  return {};
}
