// Checks subschemas against the rest of their file.
import { LIMITS } from '../../base/limits.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Place } from '../../syntax/place.js';
import type { ObjectNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { ReferenceChecker } from './checks/broken-references.js';
import { ExampleChecker } from './checks/examples.js';
import { ignoredSiblings } from './checks/ref-siblings.js';
import { misspeltRequired } from './checks/required.js';
import { problemOf } from './lint-finding.js';
import type { ReferenceMemo, LiveReferences } from './live-references.js';
import { childOf, ownerOf, placeOf, type Subschema } from './subschemas.js';
import type { SubschemaSummary } from './subschema-summary.js';

/** A subtree of up to this many subschemas that has no findings is skipped until it or its references change. */
const PART_SIZE = 64;

const cleanParts: ReferenceMemo<void> = new WeakMap();

/** One pass over one document, within one run of the evaluator. */
export class SchemaChecker {
  readonly problems: Problem[] = [];
  private readonly broken: ReferenceChecker;
  private readonly examples: ExampleChecker;
  /** Aliases lead to one subschema many times. */
  private readonly seen: Set<SubschemaSummary> | undefined;

  constructor(
    private readonly file: FileContext,
    private readonly root: Place<ObjectNode>,
    private readonly references: LiveReferences,
    private readonly run: Run,
  ) {
    this.seen = root.node.hasAnchorOrAlias ? new Set() : undefined;
    this.broken = new ReferenceChecker(references);
    this.examples = new ExampleChecker(file, references, run);
  }

  visit(subschema: Subschema): void {
    const { summary } = subschema;
    if (this.problems.length > LIMITS.problemsPerFile || this.seen?.has(summary)) return;
    this.seen?.add(summary);
    // What `required` may name depends on the subschemas around it, which a part would not remember.
    if (summary.size <= PART_SIZE && ownerOf(subschema) === subschema) return this.visitPart(subschema);
    this.check(subschema);
    for (const [steps, child] of summary.children) this.visit(childOf(subschema, steps, child));
  }

  private visitPart(part: Subschema): void {
    const { raw, rules } = part.summary;
    const [{ length }, { assumptions }] = [this.problems, this.run];
    const checkAll = (subschema: Subschema): void => {
      this.check(subschema);
      for (const [steps, child] of subschema.summary.children) checkAll(childOf(subschema, steps, child));
    };
    const key = [part.resource.uri, rules.draft, rules.declared, this.file.settings.checkFormats];
    this.references.memoise(cleanParts, raw, key, () => checkAll(part));
    if (this.problems.length > length || this.run.assumptions !== assumptions) cleanParts.delete(raw);
  }

  private check(subschema: Subschema): void {
    const findings = subschema.summary.findings.concat(
      this.broken.in(subschema),
      ignoredSiblings(subschema, this.references),
      misspeltRequired(subschema, this.references),
    );
    const rejected = this.examples.rejectedBy(subschema);
    const place = findings.length + rejected.length > 0 && placeOf(subschema, this.root);
    if (!place) return;
    for (const finding of findings) this.problems.push(problemOf(this.file, place, finding));
    for (const path of rejected) this.problems.push(...this.examples.problemsAt(subschema, place, path));
  }
}
