// Each `{name}` in a path needs a parameter, and each parameter `in: path` needs its `{name}`.
import { nearest } from '../../base/similarity.js';
import { stringAt } from '../../syntax/members.js';
import { keyPlace, memberPlace, placeOfPath, type Place } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import { itemsAt, membersAt, nodeAt } from '../tree-paths.js';
import { METHODS } from './structure.js';
import type { NodeInFile, TargetFinder } from './targets.js';

/** The name of each entry of `parameters` that is in the path. Undefined where some entry cannot be read. */
async function pathParameters(
  { node, uri }: NodeInFile,
  finder: TargetFinder,
): Promise<(string | undefined)[] | undefined> {
  const list = nodeAt(node, 'parameters');
  if (list && resolve(list).kind !== 'array') return undefined;
  const names: (string | undefined)[] = [];
  for (const item of itemsAt(node, 'parameters')) {
    const parameter = (await finder.dereference(item, uri))?.node;
    const [name, location] = [stringAt(parameter, 'name'), stringAt(parameter, 'in')];
    if (name === undefined || location === undefined) return undefined;
    names.push(location === 'path' ? name : undefined);
  }
  return names;
}

export async function pathProblems(uri: string, root: Place<ValueNode>, finder: TargetFinder): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { name: path, value } of membersAt(root.node, 'paths')) {
    const item = path.startsWith('/') ? await finder.dereference(value, uri) : undefined;
    const shared = item && (await pathParameters(item, finder));
    if (!item || !shared) continue;
    const variables = [...path.matchAll(/\{([^{}]+?)[+*]?\}/g)].map(([, name]) => name!);
    const keyAt = (...steps: string[]) => {
      const owner = placeOfPath(root.document, ['paths', path, ...steps].slice(0, -1));
      const property = owner && memberPlace(owner, steps.at(-1) ?? path);
      return property && keyPlace(property);
    };
    /** Gives the variables that were most likely meant. */
    const checkNames = (names: readonly (string | undefined)[], ...steps: string[]) =>
      names.flatMap((name, index) => {
        if (name === undefined || variables.includes(name.replace(/[+*]$/, ''))) return [];
        const place = placeOfPath(root.document, ['paths', path, ...steps, 'parameters', index, 'name']);
        const { start, end } = place ?? keyAt(...steps) ?? keyAt()!;
        const meant = variables.length === 1 && !names.includes(variables[0]) ? variables[0] : nearest(name, variables);
        const message = `The path "${path}" has no "{${name}}".${meant ? ` Did you mean "${meant}"?` : ''}`;
        const remedies = place && meant ? [{ kind: 'replace-value' as const, place, value: meant }] : [];
        problems.push({ start, end, code: 'unknown-name', message, remedies });
        return meant ?? [];
      });
    const meantByAll = checkNames(shared);
    for (const { name: method, value: written } of membersAt(item.node).filter(({ name }) => METHODS.includes(name))) {
      const operation = await finder.dereference(written, item.uri);
      const own = operation?.node.kind === 'object' ? await pathParameters(operation, finder) : undefined;
      if (!own) continue;
      const declared = [...shared, ...own, ...meantByAll, ...checkNames(own, method)].map((name) =>
        name?.replace(/[+*]$/, ''),
      );
      for (const name of variables.filter((each) => !declared.includes(each))) {
        const { start, end } = keyAt(method) ?? keyAt()!;
        const message = `"${method}" needs a parameter "${name}" with "in: path", for the "{${name}}" in its path.`;
        problems.push({ start, end, code: 'missing-item', message });
      }
    }
  }
  return problems;
}
