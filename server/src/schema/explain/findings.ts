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
import { isFaulty, isNotice, isRefusal, type FaultyChild, type Fault, type FaultOf, type NodeFaults, type PathStep } from './fault.js';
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
  readonly trail: NodePath;
  readonly fault: Fault;
  /** A `guess` is dropped unless it turns out to explain an error. */
  readonly weight: 'error' | 'notice' | 'guess';
  /** It stems from a rule that other values in the document brought in. */
  readonly conditional: boolean;
  /** For a key: the one that it is a slip for. */
  readonly meant?: string;
  /** For a key: where it would be right. */
  readonly home?: IntendedParent;
  /** For a key: what the subschema that refused it allows, and whether another branch knows it. */
  readonly allowed?: Declarations;
  readonly knownElsewhere?: boolean;
}

/** Enough to name an anchor's own place and its first uses, and few enough to stay linear under an alias bomb. */
const MAX_VISITS = 3;
const MAX_GUESSED_KEYS = 200;
/** Some findings merge or are dropped later. */
const MAX_FINDINGS = 2 * LIMITS.problemsPerFile;

/** Outcomes whose notices all came to nothing under these declarations, so that an edit elsewhere skips them. */
const quiet = new WeakMap<Outcome, Declarations>();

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
    const stop: PendingNode = { node, parent, step, index, conditional, message };
    const mayBeQuiet = !faulty && parts.length === 1;
    if (mayBeQuiet && quiet.has(outcome) && quiet.get(outcome) === this.declarationsAt(stop)) return;
    if (this.isWorn(child)) return void this.skips++;

    const before = this.findings.length + this.skips;
    const level = faultsOfChild(child, this.run);
    const wrong = valueFault(level);
    if (wrong) this.add(stop, wrong);
    for (const fault of joinFaults(level.faults)) {
      if (wrong && fault.kind !== 'trouble' && fault.kind !== 'deprecated') continue;
      if (this.findings.length - this.notices >= MAX_FINDINGS) break;
      if ('member' in fault && node.kind === 'object') this.addKey(stop, node, fault);
      else this.add(stop, fault);
    }
    if (wrong) return;
    if (faulty && node.kind === 'object') this.guessSlips(stop, node, level);
    // What stands under a key that has to go is beside the point.
    const refused = new Set<PathStep>(level.faults.flatMap((fault) => (isRefusal(fault) ? fault.member.name : [])));
    for (const [next, each] of level.children) if (!refused.has(next)) this.visit(stop, next, each);
    if (mayBeQuiet && this.findings.length + this.skips === before) quiet.set(outcome, this.declarationsAt(stop));
  }

  private isWorn({ parts }: FaultyChild): boolean {
    const counts = parts.map(({ outcome }) => (this.visits.get(outcome) ?? 0) + 1);
    parts.forEach(({ outcome }, index) => this.visits.set(outcome, counts[index]!));
    return counts.every((count) => count > MAX_VISITS);
  }

  private declarationsAt(stop: PendingNode): Declarations {
    return (stop.declarations ??= stop.parent
      ? this.declarationsAt(stop.parent).at(stop.step, this.run)
      : Declarations.of([this.schema], this.run));
  }

  private add(stop: PendingNode, written: Fault, more: Partial<Finding> = {}): void {
    const notice = isNotice(written);
    const fault = notice || written.message || !stop.message ? written : { ...written, message: stop.message };
    const conditional = stop.conditional || fault.when !== undefined;
    const finding: Finding = { trail: stop, fault, weight: notice ? 'notice' : 'error', conditional, ...more };
    if (finding.weight !== 'error' && ++this.notices > MAX_FINDINGS) return void this.notices--;
    this.findings.push(finding);
  }

  private addKey(stop: PendingNode, node: ObjectNode, fault: FaultOf<'forbidden' | 'bad-key' | 'undeclared'>): void {
    const everywhere = this.declarationsAt(stop);
    const knownElsewhere = everywhere.declares(fault.member.name, this.run);
    const orHome = (meant: string | undefined) => {
      if (meant !== undefined || knownElsewhere) return { meant };
      return { home: intendedParentOf(fault.member.name, stop, (each) => this.declarationsAt(each), this.run) };
    };
    if (fault.kind === 'undeclared') {
      const { closed, member } = fault;
      const meant = knownElsewhere ? undefined : slipOf(member, node, everywhere, closed ? 'likely' : 'sure');
      if (closed && !knownElsewhere) this.add(stop, fault, { weight: 'error', ...orHome(meant), allowed: everywhere });
      else if (meant !== undefined) this.add(stop, fault, { meant });
      return;
    }
    const allowed = fault.kind === 'forbidden' ? Declarations.of([fault.rule.schema], this.run) : everywhere;
    const meant = knownElsewhere
      ? slipOf(fault.member, node, allowed, 'sure')
      : (slipOf(fault.member, node, allowed, 'likely') ?? slipOf(fault.member, node, everywhere, 'sure'));
    this.add(stop, fault, { ...orHome(meant), allowed, knownElsewhere });
  }

  /** An open object takes a misspelt key in silence, and the error shows somewhere else. */
  private guessSlips(stop: PendingNode, node: ObjectNode, level: NodeFaults): void {
    const own = level.faults.find((fault) => !isNotice(fault));
    const refused = new Set(level.faults.filter(isRefusal).map((fault) => fault.member));
    for (const [index, member] of membersOf(node).slice(0, MAX_GUESSED_KEYS).entries()) {
      const child = level.children.get(member.name);
      if (refused.has(member) || isSchemaKey(member) || (!own && !isFaulty(child))) continue;
      const declared = this.declarationsAt(stop);
      if (declared.names.has(member.name) || declared.schemas.some((each) => each.child('properties', member.name)))
        continue;
      const meant = slipOf(member, node, declared, own ? 'likely' : 'sure');
      if (meant === undefined) continue;
      const rule = own?.rule ?? { schema: declared.schemas[0]!, keyword: 'properties' };
      this.add(stop, { kind: 'undeclared', member, index, closed: false, rule }, { weight: 'guess', meant });
    }
  }
}

function slipOf(member: PropertyNode, node: ObjectNode, declared: Declarations, confidence: Confidence) {
  const absent = [...declared.names].filter((name) => !memberOf(node, name));
  return nearest(member.name, absent, confidence);
}
