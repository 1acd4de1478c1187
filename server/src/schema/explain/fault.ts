// What is wrong with one node, once its branches have been chosen. Like outcomes, faults hold no positions.
import type { ObjectNode, ResolvedNode } from '../../syntax/tree.js';
import type { KeywordFailure } from '../evaluate/keywords/vendor.js';
import type { AtMember, Violation, Notice, Outcome, Rule } from '../evaluate/outcome.js';

export type PathStep = string | number;

/** One thing that a value could have been. */
export type Expectation = Violation & Rule;

/** The keys whose values or presence made a rule apply. */
export interface Condition {
  readonly object: ObjectNode;
  readonly keys: readonly string[];
  /** Their values did not matter. */
  readonly presenceOnly?: boolean;
}

/** What a fault takes from the subschemas around the one that found it. */
export interface FaultContext {
  /** The schema's own wording. */
  readonly message?: string;
  readonly when?: Condition;
}

export type FaultData =
  /** The value is none of these. */
  | { readonly kind: 'value'; readonly expectations: readonly Expectation[] }
  /** Any one of these sets of keys would do. */
  | { readonly kind: 'missing'; readonly options: readonly (readonly string[])[] }
  | ({ readonly kind: 'forbidden'; readonly conflicts?: readonly string[] } & AtMember)
  | ({ readonly kind: 'bad-key'; readonly expectations: readonly Expectation[] } & AtMember)
  /** A rule on a collection as a whole, or more than one `oneOf` branch. */
  | { readonly kind: 'violation'; readonly violation: Violation }
  | { readonly kind: 'vendor'; readonly failure: KeywordFailure }
  /** Branches that are equally near and have nothing in common. */
  | { readonly kind: 'either'; readonly options: readonly NodeFaults[] }
  | { readonly kind: 'deprecated'; readonly ofValue: boolean }
  | Exclude<Notice, { kind: 'deprecated' }>;

export type Fault = FaultData & FaultContext & { readonly rule: Rule };
export type FaultOf<K extends Fault['kind']> = Extract<Fault, { kind: K }>;

/** The outcome of one subschema on a child. */
export interface ChildOutcome extends FaultContext {
  readonly outcome: Outcome;
}

export interface FaultyChild {
  readonly index: number;
  readonly node: ResolvedNode;
  readonly parts: readonly ChildOutcome[];
}

/** A node's own faults, and the children that have some. */
export interface NodeFaults {
  readonly faults: readonly Fault[];
  readonly children: ReadonlyMap<PathStep, FaultyChild>;
}

export const NO_CHILDREN: NodeFaults['children'] = new Map();

export const isNotice = ({ kind }: Fault): boolean =>
  kind === 'deprecated' || kind === 'schema-error' || kind === 'undeclared';

export const isRefusedKey = (fault: Fault): fault is FaultOf<'forbidden' | 'bad-key'> =>
  fault.kind === 'forbidden' || fault.kind === 'bad-key';

export const isFaulty = (child: FaultyChild | undefined): child is FaultyChild =>
  child !== undefined && child.parts.some(({ outcome }) => !outcome.valid);

export const faultsOf = <K extends Fault['kind']>(faultSet: NodeFaults, kind: K): FaultOf<K>[] =>
  faultSet.faults.filter((fault): fault is FaultOf<K> => fault.kind === kind);

/** Gathers faults and children, each only once however many references lead to it. */
export class NodeFaultsBuilder {
  private readonly faults = new Map<Rule, Fault>();
  private readonly children = new Map<PathStep, FaultyChild>();

  add(fault: Fault): void {
    if (!this.faults.has(fault.rule)) this.faults.set(fault.rule, fault);
  }

  addChild(step: PathStep, child: FaultyChild): void {
    const known = this.children.get(step)?.parts;
    const fresh = known && child.parts.filter((part) => !known.some(({ outcome }) => outcome === part.outcome));
    this.children.set(step, fresh ? { ...child, parts: [...known, ...fresh] } : child);
  }

  /** The innermost wording and condition win. */
  include(faultSet: NodeFaults, { message, when }: FaultContext = {}): this {
    for (const fault of faultSet.faults) {
      const isPlain = (!message && !when) || isNotice(fault);
      this.add(isPlain ? fault : ({ ...fault, message: fault.message ?? message, when: fault.when ?? when } as Fault));
    }
    for (const [step, child] of faultSet.children) {
      const parts = when && child.parts.map((part) => ({ ...part, when: part.when ?? when }));
      this.addChild(step, parts ? { ...child, parts } : child);
    }
    return this;
  }

  build(): NodeFaults {
    return { faults: [...this.faults.values()], children: this.children };
  }
}
