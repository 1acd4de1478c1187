// Cycles among the kinds of names that stand for dependencies.
import { idOf, kindOf, type NameRules } from './rules.js';
import type { NameEntry, NameScope } from './table.js';

const MOST_CYCLES = 100;

const known = new WeakMap<NameScope, ReadonlyMap<string, readonly string[]>>();

/** For one declaration on each cycle, by its id: the names around the cycle, from its owner back to its owner. */
export function cyclesIn(scope: NameScope, rules: NameRules): ReadonlyMap<string, readonly string[]> {
  let cycles = known.get(scope);
  if (!cycles) known.set(scope, (cycles = findCycles(scope, rules)));
  return cycles;
}

function findCycles(scope: NameScope, rules: NameRules): Map<string, readonly string[]> {
  const vertexOf = (kind: string, name: string) => idOf(rules, { kind, name });
  const edges = new Map<string, NameEntry[]>();
  for (const edge of scope.declared.values()) {
    if (edge.owner === undefined || !kindOf(rules, edge.kind).acyclic) continue;
    const from = vertexOf(edge.kind, edge.owner);
    if (!edges.get(from)?.push(edge)) edges.set(from, [edge]);
  }
  // A depth-first search with a stack of its own, since a chain may be thousands long.
  const cycles = new Map<string, readonly string[]>();
  const depths = new Map<string, number>();
  const DONE = -1;
  for (const start of edges.keys()) {
    if (depths.has(start)) continue;
    depths.set(start, 0);
    const stack = [{ vertex: start, next: 0 }];
    for (let top; (top = stack.at(-1));) {
      const edge = edges.get(top.vertex)?.[top.next++];
      if (!edge) {
        depths.set(stack.pop()!.vertex, DONE);
        continue;
      }
      const vertex = vertexOf(edge.kind, edge.name);
      const depth = depths.get(vertex);
      if (depth === undefined) depths.set(vertex, stack.push({ vertex, next: 0 }) - 1);
      else if (depth !== DONE && cycles.size < MOST_CYCLES) {
        const owners = stack.slice(depth).map((each) => edges.get(each.vertex)![0]!.owner!);
        cycles.set(edge.id, [edge.owner!, ...owners]);
      }
    }
  }
  return cycles;
}
