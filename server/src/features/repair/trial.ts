// What a text looks like to the parser and the schema, before or after a candidate repair.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Run } from '../../schema/evaluate/run.js';
import { Declarations } from '../../schema/explain/declarations.js';
import { explain } from '../../schema/explain/explain.js';
import type { Finding } from '../../schema/explain/findings.js';
import type { MistakeKind } from '../../syntax/mistake.js';
import { reparse } from '../../syntax/parse.js';
import { rootPlace } from '../../syntax/place.js';
import {
  isSyntaxError,
  documentAt,
  type Document,
  type Edit,
  type Source,
  type SyntaxProblem,
} from '../../syntax/source.js';
import { applyEdits } from '../../syntax/text-edits.js';
import { lineStart } from '../../syntax/text.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { DocumentSchema } from '../context.js';
import { problemsOf } from '../diagnostics/violations.js';

/** Signs that a tree is what its author meant, beyond being valid. */
interface Evidence {
  /** Keys that the schema names at the place where they stand. */
  declaredKeys: number;
  emptyValues: number;
  /** Keys and items. Text that a string or an error has swallowed has none. */
  entries: number;
}

const isError = ({ weight }: Finding): boolean => weight === 'error';

/** Each measure is taken when it is first asked for, since the cheap ones settle most comparisons. */
export class Trial {
  readonly document: Document;
  readonly syntaxErrors: readonly SyntaxProblem[];
  private cachedFindings: readonly Finding[] | undefined;
  private cachedEvidence: Evidence | undefined;

  /** @param offset of the problem whose cause is sought */
  constructor(
    readonly source: Source,
    readonly offset: number,
    private readonly documentSchema: DocumentSchema | undefined,
    private readonly run: Run,
  ) {
    this.document = documentAt(source, offset);
    this.syntaxErrors = source.problems.filter(isSyntaxError);
  }

  /** @param edits in order */
  after(edits: readonly Edit[]): Trial {
    const { text } = this.source;
    const span = { start: edits[0]!.start, end: edits.at(-1)!.end };
    const edit = { ...span, text: applyEdits(text, edits, span) };
    const source = reparse(this.source, edit, applyEdits(text, [edit]));
    return new Trial(source, Math.min(span.start, this.offset), this.documentSchema, this.run);
  }

  /** The mistake that the parser sees at the problem, if it is a syntax error. */
  get diagnosis(): MistakeKind | undefined {
    return this.syntaxErrors.find(({ start }) => start === this.offset)?.kind;
  }

  isOnLineOfProblem(offset: number): boolean {
    return lineStart(this.source.text, offset) === lineStart(this.source.text, this.offset);
  }

  /** Schema violations, duplicate keys and the like. */
  get otherErrors(): number {
    return this.source.problems.length - this.syntaxErrors.length + this.findings.filter(isError).length;
  }

  get evidence(): Evidence {
    if (this.cachedEvidence) return this.cachedEvidence;
    const evidence = { declaredKeys: 0, emptyValues: 0, entries: 0 };
    const visit = (node: ValueNode, declared: Declarations | undefined): void => {
      const inner = (step: string | number, value: ValueNode) =>
        visit(value, 'children' in value && declared?.schemas.length ? declared.at(step, this.run) : undefined);
      if (node.kind === 'scalar' && node.style === 'empty') evidence.emptyValues++;
      if (node.kind === 'opaque' && node.argument) visit(node.argument, undefined);
      if ('children' in node) evidence.entries += node.children.length;
      if (node.kind === 'array') node.children.forEach((item, index) => inner(index, item));
      for (const { name, value, role } of node.kind === 'object' ? node.children : []) {
        if (role === 'member' && declared?.names.has(name)) evidence.declaredKeys++;
        inner(name, value);
      }
    };
    const schema = this.documentSchema?.schema;
    if (this.document.root) visit(this.document.root, schema && Declarations.of([schema], this.run));
    return (this.cachedEvidence = evidence);
  }

  /** All problems, with their places in this text. */
  problems(): (Pick<Problem, 'code' | 'start'> & { readonly kind?: MistakeKind })[] {
    const { source, findings } = this;
    if (!findings.length) return [...source.problems];
    const lines = TextDocument.create('', '', 0, source.text);
    const file = { source, positionAt: (offset: number) => lines.positionAt(offset) };
    const tools = this.documentSchema?.choice.rules;
    return [...source.problems, ...problemsOf(file, findings, rootPlace(this.document)!, this.run, tools)];
  }

  private get findings(): readonly Finding[] {
    const { document, run } = this;
    const schema = this.documentSchema?.schema;
    if (!schema || !document.root) return [];
    return (this.cachedFindings ??= explain(schema, resolve(document.root), run));
  }
}

/** Whether two trees hold the same data, however it is laid out. */
export function haveSameValue(one: ValueNode | undefined, other: ValueNode | undefined): boolean {
  if (one === other || !one || !other) return one === other;
  if (one.kind === 'scalar') return other.kind === 'scalar' && Object.is(one.value, other.value);
  if (one.kind === 'alias') return other.kind === 'alias' && one.name === other.name;
  if (one.kind === 'opaque') return other.kind === 'opaque' && haveSameValue(one.argument, other.argument);
  if (other.kind !== one.kind || one.children.length !== other.children.length) return false;
  return one.children.every((child, index) => {
    const twin = other.children[index]!;
    if (child.kind !== 'property' || twin.kind !== 'property')
      return haveSameValue(child as ValueNode, twin as ValueNode);
    return child.name === twin.name && haveSameValue(child.value, twin.value);
  });
}
