// Checks subschemas against the rest of their file.
import { LIMITS } from '../../base/limits.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Place } from '../../syntax/place.js';
import type { ObjectNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { BrokenReferences } from './checks/broken-references.js';
import { Examples } from './checks/examples.js';
import { ignoredSiblings } from './checks/ref-siblings.js';
import { misspeltRequired } from './checks/required.js';
import { problemOf } from './finding.js';
import type { Memo, References } from './references.js';
import { childOf, ownerOf, placeOf, type Subschema } from './subschemas.js';
import type { Survey } from './survey.js';

/** A sound part of up to this many subschemas is remembered as one, and passed over until its references change. */
const PART_SIZE = 64;

const soundParts: Memo<void> = new WeakMap();

/** One pass over one document, within one run of the evaluator. */
export class Review {
  readonly problems: Problem[] = [];
  private readonly broken: BrokenReferences;
  private readonly examples: Examples;
  /** Aliases lead to one subschema many times. */
  private readonly seen: Set<Survey> | undefined;

  constructor(
    private readonly file: FileContext,
    private readonly root: Place<ObjectNode>,
    private readonly references: References,
    private readonly run: Run,
  ) {
    this.seen = root.node.hasAnchorOrAlias ? new Set() : undefined;
    this.broken = new BrokenReferences(references);
    this.examples = new Examples(file, references, run);
  }

  visit(subschema: Subschema): void {
    const { survey } = subschema;
    if (this.problems.length > LIMITS.problemsPerFile || this.seen?.has(survey)) return;
    this.seen?.add(survey);
    // What `required` may name depends on the subschemas around it, which a part would not remember.
    if (survey.size <= PART_SIZE && ownerOf(subschema) === subschema) return this.visitPart(subschema);
    this.check(subschema);
    for (const [steps, child] of survey.children) this.visit(childOf(subschema, steps, child));
  }

  private visitPart(part: Subschema): void {
    const { raw, rules } = part.survey;
    const [{ length }, { assumptions }] = [this.problems, this.run];
    const checkAll = (subschema: Subschema): void => {
      this.check(subschema);
      for (const [steps, child] of subschema.survey.children) checkAll(childOf(subschema, steps, child));
    };
    const key = [part.resource.uri, rules.draft, rules.declared, this.file.settings.checkFormats];
    this.references.remember(soundParts, raw, key, () => checkAll(part));
    if (this.problems.length > length || this.run.assumptions !== assumptions) soundParts.delete(raw);
  }

  private check(subschema: Subschema): void {
    const findings = subschema.survey.findings.concat(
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
