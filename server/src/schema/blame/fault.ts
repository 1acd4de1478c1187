// What is wrong with one node, once its branches have been chosen. Like outcomes, faults hold no positions.
import type { ObjectNode, ResolvedNode } from '../../syntax/tree.js';
import type { AtMember, Breach, Notice, Outcome, Rule } from '../outcome.js';

export type Step = string | number;

/** One thing that a value could have been. */
export type Want = Breach & Rule;

/** The keys whose values or presence made a rule apply. */
export interface Condition {
  readonly object: ObjectNode;
  readonly keys: readonly string[];
  /** Their values did not matter. */
  readonly presenceOnly?: boolean;
}

/** What a fault takes from the subschemas around the one that found it. */
export interface Circumstances {
  /** The schema's own wording. */
  readonly message?: string;
  readonly when?: Condition;
}

export type FaultData =
  /** The value is none of these. */
  | { readonly kind: 'value'; readonly wants: readonly Want[] }
  /** Any one of these sets of keys would do. */
  | { readonly kind: 'missing'; readonly options: readonly (readonly string[])[] }
  | ({ readonly kind: 'forbidden'; readonly conflicts?: readonly string[] } & AtMember)
  | ({ readonly kind: 'bad-key'; readonly wants: readonly Want[] } & AtMember)
  /** A rule on a collection as a whole, or more than one `oneOf` branch. */
  | { readonly kind: 'breach'; readonly breach: Breach }
  /** Branches that are equally near and have nothing in common. */
  | { readonly kind: 'either'; readonly options: readonly Level[] }
  | { readonly kind: 'deprecated'; readonly ofValue: boolean }
  | Exclude<Notice, { kind: 'deprecated' }>;

export type Fault = FaultData & Circumstances & { readonly rule: Rule };
export type FaultOf<K extends Fault['kind']> = Extract<Fault, { kind: K }>;

/** What one subschema said of a child. */
export interface Part extends Circumstances {
  readonly outcome: Outcome;
}

export interface Child {
  readonly index: number;
  readonly node: ResolvedNode;
  readonly parts: readonly Part[];
}

/** A node's own faults, and the children that have some. */
export interface Level {
  readonly faults: readonly Fault[];
  readonly children: ReadonlyMap<Step, Child>;
}

export const NO_CHILDREN: Level['children'] = new Map();

export const isNotice = ({ kind }: Fault): boolean =>
  kind === 'deprecated' || kind === 'trouble' || kind === 'undeclared';

export const isRefusal = (fault: Fault): fault is FaultOf<'forbidden' | 'bad-key'> =>
  fault.kind === 'forbidden' || fault.kind === 'bad-key';

export const isFaulty = (child: Child | undefined): child is Child =>
  child !== undefined && child.parts.some(({ outcome }) => !outcome.valid);

export const faultsOf = <K extends Fault['kind']>(level: Level, kind: K): FaultOf<K>[] =>
  level.faults.filter((fault): fault is FaultOf<K> => fault.kind === kind);

/** Gathers faults and children, each only once however many references lead to it. */
export class LevelBuilder {
  private readonly faults = new Map<Rule, Fault>();
  private readonly children = new Map<Step, Child>();

  add(fault: Fault): void {
    if (!this.faults.has(fault.rule)) this.faults.set(fault.rule, fault);
  }

  addChild(step: Step, child: Child): void {
    const known = this.children.get(step)?.parts;
    const fresh = known && child.parts.filter((part) => !known.some(({ outcome }) => outcome === part.outcome));
    this.children.set(step, fresh ? { ...child, parts: [...known, ...fresh] } : child);
  }

  /** The innermost wording and condition win. */
  include(level: Level, { message, when }: Circumstances = {}): this {
    for (const fault of level.faults) {
      const isPlain = (!message && !when) || isNotice(fault);
      this.add(isPlain ? fault : ({ ...fault, message: fault.message ?? message, when: fault.when ?? when } as Fault));
    }
    for (const [step, child] of level.children) {
      const parts = when && child.parts.map((part) => ({ ...part, when: part.when ?? when }));
      this.addChild(step, parts ? { ...child, parts } : child);
    }
    return this;
  }

  build(): Level {
    return { faults: [...this.faults.values()], children: this.children };
  }
}
