import { nearest } from '../../base/similarity.js';
import type { ScalarValue } from '../../syntax/tree.js';
import type { NodeRule } from '../rule-keyword.js';
import { itemsAt, membersAt, scalarAt } from '../tree-paths.js';

const isComputed = (value: ScalarValue | undefined) => value === undefined || String(value).includes('${{');

/** An exclusion with a value that the matrix never has excludes nothing. */
export const matrixExclusions: NodeRule = (matrix, context) => {
  itemsAt(matrix, 'exclude').forEach((exclusion, index) => {
    for (const { name, value: written } of membersAt(exclusion)) {
      const [value, values] = [scalarAt(written), itemsAt(matrix, name).map((item) => scalarAt(item))];
      const included = itemsAt(matrix, 'include').flatMap((item) => scalarAt(item, name) ?? []);
      const texts = [...values, ...included].map(String);
      if (!values.length || [value, ...values].some(isComputed) || texts.includes(String(value))) continue;
      const message = `The matrix has no "${name}" with the value "${value}", so this excludes nothing.`;
      context.fail({
        code: 'no-effect',
        message,
        path: ['exclude', index, name],
        replacement: nearest(String(value), texts),
      });
    }
  });
};
