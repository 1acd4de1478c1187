// The keyword `discriminator`, which many schema generators write: one key's value names the schema that applies.
import { memberOf, membersOf, stringAt } from '../../../syntax/members.js';
import { resolve, type ResolvedNode } from '../../../syntax/tree.js';
import { isValueMap } from '../../../syntax/value.js';
import type { Evaluation } from '../evaluation.js';
import type { Run } from '../run.js';
import { Schema } from '../../schema.js';
import { pointerSteps, pointerTo, splitFragment } from '../../../base/uri.js';

export interface Discriminator {
  readonly key: string;
  /** References by tag: the mapping's, and the names of the branches that it leaves out. */
  readonly targets: ReadonlyMap<string, string>;
}

const branchesOf = (schema: Schema) => [...schema.list('oneOf'), ...schema.list('anyOf')];

export function discriminatorOf(schema: Schema): Discriminator | undefined {
  const written = schema.keywords.discriminator;
  const key = isValueMap(written) ? written.propertyName : written;
  if (typeof key !== 'string') return undefined;
  const targets = new Map<string, string>();
  const mapping = isValueMap(written) && isValueMap(written.mapping) ? written.mapping : {};
  for (const [tag, target] of Object.entries(mapping)) {
    if (typeof target === 'string') targets.set(tag, /[#/.]/.test(target) ? target : byName(schema, target));
  }
  const mapped = new Set(targets.values());
  for (const reference of branchesOf(schema).map((branch) => branch.text('$ref'))) {
    const name = reference && !mapped.has(reference) && pointerSteps(splitFragment(reference)[1]).at(-1);
    if (name && !targets.has(name)) targets.set(name, reference);
  }
  return { key, targets };
}

const byName = (schema: Schema, name: string) =>
  (schema.dialect.discriminatorBase ?? '#/components/schemas/') + pointerTo([name]).slice(1);

/** The schema that the node's tag names, and the branch that leads to it where there are branches. */
export function discriminate(schema: Schema, node: ResolvedNode, run: Run): Schema | undefined {
  const discriminator = discriminatorOf(schema);
  const tag = discriminator && stringAt(node, discriminator.key);
  if (tag === undefined) return undefined;
  const branches = branchesOf(schema);
  const byNameAlone = !branches.length && schema.dialect.discriminatorBase ? byName(schema, tag) : undefined;
  const reference = discriminator!.targets.get(tag) ?? byNameAlone;
  const target = reference === undefined ? undefined : schema.resolve(reference, run);
  if (!(target instanceof Schema)) return undefined;
  return branches.find((branch) => branch === target || branch.follow('$ref', run) === target) ?? target;
}

/** Whether the discriminator knows every tag that the branches have at `key`. */
export function refusesOtherTags(schema: Schema, key: string, run: Run): boolean {
  const branches = branchesOf(schema);
  // A branch may list tags of its own that no mapping repeats.
  const listsTag = (branch: Schema) =>
    branch.referenced(run).some((target) => {
      const own = target.child('properties', key)?.keywords;
      return own?.enum !== undefined || own?.const !== undefined;
    });
  return branches.length > 0 && branches.every((branch) => branch.text('$ref') !== undefined && !listsTag(branch));
}

/** False where the discriminator does not apply, so that the branches decide as usual. */
export function applyDiscriminator(node: ResolvedNode, evaluation: Evaluation): boolean {
  const { schema, run } = evaluation;
  const discriminator = discriminatorOf(schema);
  if (!discriminator || node.kind !== 'object') return false;
  const chosen = discriminate(schema, node, run);
  if (chosen) {
    evaluation.apply('discriminator', chosen, node);
    return true;
  }
  const member = memberOf(node, discriminator.key);
  const tag = member && resolve(member.value);
  if (!member || tag?.kind !== 'scalar' || discriminator.targets.has(String(tag.value))) return false;
  if (!refusesOtherTags(schema, member.name, run)) return false;
  const violation = {
    kind: 'values',
    values: [...discriminator.targets.keys()],
    schema,
    keyword: 'discriminator',
  } as const;
  const outcome = { valid: false, unsure: false, details: [violation] };
  evaluation.fail('discriminator', {
    kind: 'child',
    step: member.name,
    index: membersOf(node).indexOf(member),
    node: tag,
    outcome,
  });
  return true;
}
