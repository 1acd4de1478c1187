// OpenAPI's `discriminator`, in the dialects where it decides the verdict.
import { subtypesOf } from '../../subschemas.js';
import { discriminatorOf } from '../../evaluate/keywords/discriminator.js';
import type { Schema } from '../../schema.js';
import type { Formula } from './formula.js';
import type { Translator } from './translate.js';

/** Undefined where there is none. `branching` holds the formulas of `anyOf` and `oneOf`, which decide where no tag does. */
export function discriminatorFormula(
  schema: Schema,
  branching: readonly Formula[],
  translator: Translator,
): Formula | undefined {
  const { formulas, run } = translator;
  const discriminator = schema.dialect.discriminatorBase && !schema.hidesSiblings ? discriminatorOf(schema) : undefined;
  if (!discriminator) return undefined;
  const { key } = discriminator;
  const branches = [...schema.list('oneOf'), ...schema.list('anyOf')];
  const targets = [...(subtypesOf(schema, run)?.tags ?? [])]
    .flatMap(([target, tags]) => {
      const chosen = branches.find((branch) => branch.follow('$ref', run) === target) ?? target;
      return tags.map((tag) => ({ tag, schema: chosen }));
    })
    .sort((a, b) => (a.tag < b.tag ? -1 : 1));
  const tags = targets.map(({ tag }) => tag);

  if (!branches.length) {
    // Each subtype includes this schema in turn, on the same value, which a formula cannot say.
    const subtypes = targets.map((target) => () => translator.formulaOf(target.schema));
    const reason = `the discriminator "${key}" chooses among subtypes`;
    const chosen = formulas.opaque(`discriminator ${JSON.stringify([key, tags])}`, reason, subtypes);
    return formulas.implies(formulas.has(key, formulas.type('string')), chosen);
  }
  const tagged = targets.map((target) =>
    formulas.implies(formulas.has(key, formulas.values([target.tag])), translator.formulaOf(target.schema)),
  );
  const untagged = [...branching];
  const listsTag = (target: Schema) => {
    const own = target.child('properties', key)?.keywords;
    return own?.enum !== undefined || own?.const !== undefined;
  };
  if (branches.every((branch) => branch.text('$ref') !== undefined && !branch.referenced(run).some(listsTag))) {
    const known = formulas.values([...discriminator.targets.keys()].flatMap(scalarsSpelled));
    untagged.push(formulas.member(key, formulas.or([known, formulas.type('object', 'array')])));
  }
  return formulas.and([...tagged, formulas.or([formulas.has(key, formulas.values(tags)), formulas.and(untagged)])]);
}

const scalarsSpelled = (tag: string) => [tag, Number(tag), true, false, null].filter((value) => String(value) === tag);
