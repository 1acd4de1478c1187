// The names that a manifest offers to others: its own, its keys, and its ports.
import { membersOf, stringAt } from '../../../syntax/members.js';
import { childPlaces, follow, isKind, keyPlace, rootPlace, stepInto, type Place } from '../../../syntax/place.js';
import type { Source, Span } from '../../../syntax/source.js';
import { resolve, type ValueNode } from '../../../syntax/tree.js';
import { nodeAt } from '../../tree-paths.js';

type ValuePlace = Place<ValueNode>;

export interface NameAt extends Span {
  readonly name: string;
}

/** A resource, or a generator in a kustomization that stands for one. */
export interface DeclaredResource {
  readonly place: ValuePlace;
  readonly name: NameAt | undefined;
}

/** Every value at a path, in which `*` stands for each item of a list. */
function placesAt(from: ValuePlace, path: string): ValuePlace[] {
  const below = (place: ValuePlace, step: string) => {
    if (step !== '*') return stepInto(place, step) ?? [];
    return resolve(place.node).kind === 'array' ? (childPlaces(follow(place)) as ValuePlace[]) : [];
  };
  return path.split('.').reduce((places, step) => places.flatMap((place) => below(place, step)), [from]);
}

export function namesAt(from: ValuePlace, path: string): NameAt[] {
  return placesAt(from, path).flatMap(({ node: written, start, end }) => {
    const node = resolve(written);
    return node.kind === 'scalar' && typeof node.value === 'string' ? { name: node.value, start, end } : [];
  });
}

/** All of a file's resources, those in a List too. */
export function resourcesIn({ documents }: Source): ValuePlace[] {
  const roots = documents.flatMap((document) => rootPlace(document) ?? []);
  return roots.flatMap((root) => (stringAt(root.node, 'kind') === 'List' ? placesAt(root, 'items.*') : root));
}

const GENERATORS = new Map([
  ['ConfigMap', 'configMapGenerator.*'],
  ['Secret', 'secretGenerator.*'],
]);

export function resourcesOfKind(source: Source, kind: string): DeclaredResource[] {
  const generators = GENERATORS.get(kind);
  return resourcesIn(source).flatMap((place): DeclaredResource[] => {
    if (stringAt(place.node, 'kind') === kind) return [{ place, name: namesAt(place, 'metadata.name')[0] }];
    return (generators ? placesAt(place, generators) : []).map((each) => ({
      place: each,
      name: namesAt(each, 'name')[0],
    }));
  });
}

/** The keys of a ConfigMap or a Secret, or the literals of its generator. */
export function dataKeysOf(resource: ValuePlace): NameAt[] {
  const maps = ['data', 'binaryData', 'stringData'].flatMap((key) => placesAt(resource, key));
  const keys = maps
    .flatMap((map) => childPlaces(follow(map)))
    .flatMap((entry) => (isKind(entry, 'property') ? { ...keyPlace(entry), name: entry.node.name } : []));
  return [...keys, ...namesAt(resource, 'literals.*').map((each) => ({ ...each, name: each.name.split('=')[0]! }))];
}

/** The named ports of a resource's pods, if they have every label of the selector. */
export function podPortsOf(resource: ValuePlace, selector: ValueNode | undefined): NameAt[] {
  const pod = placesAt(resource, 'spec.template')[0] ?? resource;
  const wanted = selector && resolve(selector);
  const labels = nodeAt(pod.node, 'metadata', 'labels');
  const isSelected =
    wanted?.kind !== 'object' ||
    membersOf(wanted).every(({ name }) => stringAt(labels, name) === stringAt(wanted, name));
  return isSelected ? namesAt(pod, 'spec.containers.*.ports.*.name') : [];
}
