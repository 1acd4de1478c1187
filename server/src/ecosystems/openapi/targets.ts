// Follows a description's references through the trees of its files, as the editor has them.
import { pointerSteps } from '../../base/uri.js';
import { isLocal, isPointer, splitReference } from '../../schema/references/resolver.js';
import { hasAllMembers, memberOf, stringAt } from '../../syntax/members.js';
import type { Source } from '../../syntax/source.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';

/** A value, and the file that its own references count from. */
export interface NodeInFile {
  readonly uri: string;
  readonly node: ResolvedNode;
}

export type OpenApiTarget =
  | ({ readonly kind: 'found' } & NodeInFile)
  | { readonly kind: 'no-file'; readonly uri: string }
  /** `step` is not in `node`. */
  | ({ readonly kind: 'no-place'; readonly step: string } & NodeInFile)
  /** On the web, behind an anchor, or hidden by a syntax error. */
  | { readonly kind: 'unknown' };

const UNKNOWN = { kind: 'unknown' } as const;
const LONGEST_CHAIN = 16;

export const rootOf = (source: Source | undefined): ValueNode | undefined =>
  source?.documents.find(({ root }) => root)?.root;

function targetIn(uri: string, root: ValueNode | undefined, fragment: string): OpenApiTarget {
  if (!root || (fragment && !isPointer(fragment))) return UNKNOWN;
  let node = resolve(root);
  for (const step of fragment === '/' ? [] : pointerSteps(fragment)) {
    const next =
      node.kind === 'object'
        ? memberOf(node, step)?.value
        : node.kind === 'array'
          ? node.children[Number(step)]
          : undefined;
    if (next) node = resolve(next);
    else if (node.kind === 'opaque' || (node.kind === 'object' && (!hasAllMembers(node) || memberOf(node, '$ref'))))
      return UNKNOWN;
    else return { kind: 'no-place', uri, node, step };
  }
  return { kind: 'found', uri, node };
}

/** Lives for one check. */
export class TargetFinder {
  private readonly roots = new Map<string, ValueNode | undefined | null>();
  private readonly targets = new Map<string, OpenApiTarget>();

  constructor(
    private readonly read: (uri: string) => Promise<Source | undefined>,
    own: NodeInFile,
  ) {
    this.roots.set(own.uri, own.node);
  }

  /** The target, or a promise to wait for before asking again. */
  findNow(reference: string, fromUri: string): OpenApiTarget | Promise<void> {
    const key = `${fromUri} ${reference}`;
    let target = this.targets.get(key);
    if (target) return target;
    const [uri, fragment] = splitReference(reference, fromUri);
    if (!this.roots.has(uri)) {
      if (!isLocal(uri) || /[{<$]/.test(reference.split('#')[0]!)) return UNKNOWN;
      return this.read(uri).then((source) => void this.roots.set(uri, source ? rootOf(source) : null));
    }
    const root = this.roots.get(uri);
    this.targets.set(key, (target = root === null ? { kind: 'no-file', uri } : targetIn(uri, root, fragment)));
    return target;
  }

  async find(reference: string, fromUri: string): Promise<OpenApiTarget> {
    const target = this.findNow(reference, fromUri);
    return target instanceof Promise ? target.then(() => this.find(reference, fromUri)) : target;
  }

  /** The value itself, or the one at the end of its references. Undefined where that cannot be reached. */
  async dereference(value: ValueNode, uri: string): Promise<NodeInFile | undefined> {
    let current = { uri, node: resolve(value) };
    for (let hops = 0; hops < LONGEST_CHAIN; hops++) {
      const reference = stringAt(current.node, '$ref');
      if (reference === undefined) return current.node.kind === 'opaque' ? undefined : current;
      const target = await this.find(reference, current.uri);
      if (target.kind !== 'found') break;
      current = target;
    }
    return undefined;
  }
}
