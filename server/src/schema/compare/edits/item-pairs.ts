// Pairs the subschemas for an array's items.
import { itemRules } from '../../evaluate/keywords/arrays.js';
import type { Schema } from '../../schema.js';
import type { PairWalker } from './edit.js';
import { inAnyBranch, type SchemaPair } from './pair.js';

export function pairItems(pair: SchemaPair, walker: PairWalker): void {
  const leading = Math.max(...[...pair.allBefore, ...pair.allAfter].map((schema) => itemRules(schema).leading.length));
  for (let index = 0; index <= leading; index++) {
    const isRest = index === leading;
    const before = itemSchemas(pair.allBefore, index);
    const others = () => itemSchemas(pair.applicableBefore, index).filter((each) => !before.includes(each));
    walker.visit(before, itemSchemas(pair.allAfter, index), () => inAnyBranch(others(), walker.translator.run), {
      parent: pair,
      step: isRest ? { kind: 'items', from: index } : { kind: 'item', index },
      enter: (inner, { formulas }) =>
        formulas.not(formulas.items(index, isRest ? Infinity : index + 1, formulas.not(inner))),
    });
  }
}

const itemSchemas = (schemas: readonly Schema[], index: number) =>
  schemas.flatMap((schema) => {
    const { leading, rest } = itemRules(schema);
    return (index < leading.length ? leading[index] : rest) ?? [];
  });
