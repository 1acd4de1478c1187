// Walks a document's faulty paths and lists what it finds there.
import { LIMITS } from '../../base/limits.js';
import { memberOf, membersOf } from '../../syntax/members.js';
import type { ObjectNode, PropertyNode, ResolvedNode } from '../../syntax/tree.js';
import { isSchemaKey } from '../evaluate/keywords/objects.js';
import type { Outcome } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { nearest, type Confidence } from '../../base/similarity.js';
import { Declarations } from './declarations.js';
import {
  isFaulty,
  isNotice,
  isRefusedKey,
  type FaultyChild,
  type Fault,
  type FaultOf,
  type NodeFaults,
  type PathStep,
} from './fault.js';
import { joinFaults } from './join.js';
import { faultsOfChild } from './node-faults.js';
import { intendedParentOf, type IntendedParent } from './misplaced.js';
import { valueFault } from './expectations.js';

/** A node and the way to it from the root. */
export interface NodePath {
  readonly node: ResolvedNode;
  readonly parent: NodePath | undefined;
  readonly step: PathStep;
  /** Its likely position among the parent's children. */
  readonly index: number;
}

export interface Finding {
  readonly nodePath: NodePath;
  readonly fault: Fault;
  /** A `guess` is dropped unless it turns out to explain an error. */
  readonly weight: 'error' | 'notice' | 'guess';
  /** It stems from a rule that other values in the document brought in. */
  readonly conditional: boolean;
  /** For a key: the one that it is a typo for. */
  readonly meant?: string;
  /** For a key: where it would be right. */
  readonly intendedParent?: IntendedParent;
  /** For a key: what the subschema that refused it allows, and whether another branch knows it. */
  readonly allowed?: Declarations;
  readonly knownElsewhere?: boolean;
}

/** Enough to name an anchor's own place and its first uses, and few enough to stay linear under an alias bomb. */
const MAX_VISITS = 3;
const MAX_GUESSED_KEYS = 200;
/** Some findings merge or are dropped later. */
const MAX_FINDINGS = 2 * LIMITS.problemsPerFile;

/** Outcomes whose notices gave no finding under these declarations. They are skipped after an edit elsewhere. */
const withoutFindings = new WeakMap<Outcome, Declarations>();

interface PendingNode extends NodePath {
  readonly parent: PendingNode | undefined;
  readonly conditional: boolean;
  readonly message: string | undefined;
  declarations?: Declarations;
}

export function listFindings(schema: Schema, root: ResolvedNode, outcome: Outcome, run: Run): Finding[] {
  const walk = new FindingCollector(schema, run);
  walk.visit(undefined, '', { index: 0, node: root, parts: [{ outcome }] });
  return walk.findings;
}

class FindingCollector {
  readonly findings: Finding[] = [];
  private readonly visits = new Map<Outcome, number>();
  private notices = 0;
  private skips = 0;

  constructor(
    private readonly schema: Schema,
    private readonly run: Run,
  ) {}

  visit(parent: PendingNode | undefined, step: PathStep, child: FaultyChild): void {
    const { node, index, parts } = child;
    const { outcome } = parts[0]!;
    const faulty = isFaulty(child);
    // Notices have their own allowance, so that they never crowd out an error.
    if ((faulty ? this.findings.length - this.notices : this.notices) >= MAX_FINDINGS) return void this.skips++;
    this.run.step();
    const conditional = parent?.conditional || parts.every((part) => part.when);
    const message = parts.find((part) => part.message)?.message ?? parent?.message;
    const pending: PendingNode = { node, parent, step, index, conditional, message };
    const mayHaveNoFindings = !faulty && parts.length === 1;
    if (
      mayHaveNoFindings &&
      withoutFindings.has(outcome) &&
      withoutFindings.get(outcome) === this.declarationsAt(pending)
    )
      return;
    if (this.isVisitedTooOften(child)) return void this.skips++;

    const before = this.findings.length + this.skips;
    const faultSet = faultsOfChild(child, this.run);
    const wrong = valueFault(faultSet);
    if (wrong) this.add(pending, wrong);
    for (const fault of joinFaults(faultSet.faults)) {
      if (wrong && fault.kind !== 'schema-error' && fault.kind !== 'deprecated') continue;
      if (this.findings.length - this.notices >= MAX_FINDINGS) break;
      if ('member' in fault && node.kind === 'object') this.addKey(pending, node, fault);
      else this.add(pending, fault);
    }
    if (wrong) return;
    if (faulty && node.kind === 'object') this.guessTypos(pending, node, faultSet);
    // Faults under a forbidden key are not reported, since the key has to go anyway.
    const refused = new Set<PathStep>(
      faultSet.faults.flatMap((fault) => (isRefusedKey(fault) ? fault.member.name : [])),
    );
    for (const [next, each] of faultSet.children) if (!refused.has(next)) this.visit(pending, next, each);
    if (mayHaveNoFindings && this.findings.length + this.skips === before)
      withoutFindings.set(outcome, this.declarationsAt(pending));
  }

  private isVisitedTooOften({ parts }: FaultyChild): boolean {
    const counts = parts.map(({ outcome }) => (this.visits.get(outcome) ?? 0) + 1);
    parts.forEach(({ outcome }, index) => this.visits.set(outcome, counts[index]!));
    return counts.every((count) => count > MAX_VISITS);
  }

  private declarationsAt(pending: PendingNode): Declarations {
    return (pending.declarations ??= pending.parent
      ? this.declarationsAt(pending.parent).at(pending.step, this.run)
      : Declarations.of([this.schema], this.run));
  }

  private add(pending: PendingNode, written: Fault, more: Partial<Finding> = {}): void {
    const notice = isNotice(written);
    const fault = notice || written.message || !pending.message ? written : { ...written, message: pending.message };
    const conditional = pending.conditional || fault.when !== undefined;
    const finding: Finding = { nodePath: pending, fault, weight: notice ? 'notice' : 'error', conditional, ...more };
    if (finding.weight !== 'error' && ++this.notices > MAX_FINDINGS) return void this.notices--;
    this.findings.push(finding);
  }

  private addKey(pending: PendingNode, node: ObjectNode, fault: FaultOf<'forbidden' | 'bad-key' | 'undeclared'>): void {
    const everywhere = this.declarationsAt(pending);
    const knownElsewhere = everywhere.declares(fault.member.name, this.run);
    const orIntendedParent = (meant: string | undefined) => {
      if (meant !== undefined || knownElsewhere) return { meant };
      return {
        intendedParent: intendedParentOf(fault.member.name, pending, (each) => this.declarationsAt(each), this.run),
      };
    };
    if (fault.kind === 'undeclared') {
      const { closed, member } = fault;
      const meant = knownElsewhere ? undefined : intendedKeyOf(member, node, everywhere, closed ? 'likely' : 'sure');
      if (closed && !knownElsewhere)
        this.add(pending, fault, { weight: 'error', ...orIntendedParent(meant), allowed: everywhere });
      else if (meant !== undefined) this.add(pending, fault, { meant });
      return;
    }
    const allowed = fault.kind === 'forbidden' ? Declarations.of([fault.rule.schema], this.run) : everywhere;
    const meant = knownElsewhere
      ? intendedKeyOf(fault.member, node, allowed, 'sure')
      : (intendedKeyOf(fault.member, node, allowed, 'likely') ?? intendedKeyOf(fault.member, node, everywhere, 'sure'));
    this.add(pending, fault, { ...orIntendedParent(meant), allowed, knownElsewhere });
  }

  /** An open object accepts a misspelt key, and the error then shows somewhere else. This finds such keys. */
  private guessTypos(pending: PendingNode, node: ObjectNode, faultSet: NodeFaults): void {
    const own = faultSet.faults.find((fault) => !isNotice(fault));
    const refused = new Set(faultSet.faults.filter(isRefusedKey).map((fault) => fault.member));
    for (const [index, member] of membersOf(node).slice(0, MAX_GUESSED_KEYS).entries()) {
      const child = faultSet.children.get(member.name);
      if (refused.has(member) || isSchemaKey(member) || (!own && !isFaulty(child))) continue;
      const declared = this.declarationsAt(pending);
      if (declared.names.has(member.name) || declared.schemas.some((each) => each.child('properties', member.name)))
        continue;
      const meant = intendedKeyOf(member, node, declared, own ? 'likely' : 'sure');
      if (meant === undefined) continue;
      const rule = own?.rule ?? { schema: declared.schemas[0]!, keyword: 'properties' };
      this.add(pending, { kind: 'undeclared', member, index, closed: false, rule }, { weight: 'guess', meant });
    }
  }
}

function intendedKeyOf(member: PropertyNode, node: ObjectNode, declared: Declarations, confidence: Confidence) {
  const absent = [...declared.names].filter((name) => !memberOf(node, name));
  return nearest(member.name, absent, confidence);
}
