import type { ResolvedNode } from '../../../syntax/tree.js';
import type { Checks } from '../evaluation.js';
import { isNumeric } from '../numbers.js';
import type { Schema } from '../../schema.js';

export function countAt(schema: Schema, keyword: string): number | undefined {
  const value = schema.active(keyword);
  return isNumeric(value) ? Number(String(value)) : undefined;
}

/** `min<name>` and `max<name>`. `sizeOf` gives undefined where they do not apply, and NaN where the size is unknown. */
export function sizeChecks<N extends ResolvedNode>(
  schema: Schema,
  name: 'Length' | 'Items' | 'Properties',
  sizeOf: (node: N, upper: boolean) => number | undefined,
): Checks<N> {
  return [false, true].map((upper) => {
    const keyword = (upper ? 'max' : 'min') + name;
    const limit = countAt(schema, keyword);
    if (limit === undefined) return undefined;
    return (node, evaluation) => {
      const actual = sizeOf(node, upper);
      if (actual === undefined) return;
      if (Number.isNaN(actual)) evaluation.markUnsure();
      else if (upper ? actual > limit : actual < limit)
        evaluation.fail(keyword, { kind: 'size', limit, upper, actual });
    };
  });
}
