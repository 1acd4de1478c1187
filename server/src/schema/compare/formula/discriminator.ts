// OpenAPI's `discriminator`, in the dialects where it decides the verdict.
import { pointerSteps, pointerTo } from '../../../base/uri.js';
import { isValueMap, ownValue, type Value } from '../../../syntax/value.js';
import { discriminatorOf } from '../../evaluate/keywords/discriminator.js';
import { Schema } from '../../schema.js';
import type { Formula } from './formula.js';
import type { Translator } from './translate.js';

/** Undefined where there is none. `branching` holds the formulas of `anyOf` and `oneOf`, which decide where no tag does. */
export function discriminatorFormula(
  schema: Schema,
  branching: readonly Formula[],
  translator: Translator,
): Formula | undefined {
  const { formulas, run } = translator;
  const discriminator = schema.dialect.discriminatorBase ? discriminatorOf(schema) : undefined;
  if (!discriminator) return undefined;
  const { key } = discriminator;
  const branches = [...schema.list('oneOf'), ...schema.list('anyOf')];
  const references = new Map([...(branches.length ? [] : subtypesOf(schema, translator)), ...discriminator.targets]);
  const targets = [...references.keys()].sort().flatMap((tag) => {
    const target = schema.resolve(references.get(tag)!, run);
    if (!(target instanceof Schema)) return [];
    return { tag, schema: branches.find((branch) => branch.follow('$ref', run) === target) ?? target };
  });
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
    const known = formulas.values([...references.keys()].flatMap(scalarsSpelled));
    untagged.push(formulas.member(key, formulas.or([known, formulas.type('object', 'array')])));
  }
  return formulas.and([...tagged, formulas.or([formulas.has(key, formulas.values(tags)), formulas.and(untagged)])]);
}

const scalarsSpelled = (tag: string) => [tag, Number(tag), true, false, null].filter((value) => String(value) === tag);

/** The named schemas that include this one through `allOf`, as references by name. */
function subtypesOf(parent: Schema, { run }: Translator): [name: string, reference: string][] {
  const base = parent.dialect.discriminatorBase!;
  let named: Value | undefined = parent.resource.raw;
  for (const step of pointerSteps(base.slice(1, -1))) named = isValueMap(named) ? ownValue(named, step) : undefined;
  const all = Object.keys(isValueMap(named) ? named : {});
  return all
    .map((name): [string, string] => [name, base + pointerTo([name]).slice(1)])
    .filter(([, reference]) => {
      const start = parent.resolve(reference, run);
      if (!(start instanceof Schema) || start === parent) return false;
      const included = new Set([start]);
      for (const schema of included)
        [...schema.referenced(run), ...schema.list('allOf')].forEach((each) => included.add(each));
      return included.has(parent);
    });
}
