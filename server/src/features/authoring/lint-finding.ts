import { addItem, addKeys, removeEntry, renameKey } from '../../syntax/edit/entries.js';
import { editorFor, together, type Change, type Editor } from '../../syntax/edit/editor.js';
import { replaceValue } from '../../syntax/edit/values.js';
import { isKind, keyPlace, rootPlace, stepInto, type Path, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import type { FileContext } from '../context.js';
import type { Code } from '../../base/codes.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';

/** A mistake in one subschema. Its paths count from there, so it outlasts edits elsewhere. */
export interface LintFinding {
  readonly code: Code;
  readonly message: string;
  readonly path: Path;
  /** Underline the key at the path, not its value. */
  readonly onKey?: boolean;
  readonly fixes: readonly LintFix[];
}

export interface LintFix {
  readonly title: string;
  readonly steps: readonly LintEdit[];
  /** Its paths count from the root of the file. */
  readonly fromRoot?: boolean;
}

export type LintEdit =
  | { readonly do: 'remove'; readonly path: Path }
  | { readonly do: 'rename'; readonly path: Path; readonly name: string }
  /** `set` adds the key where it is absent, and `append` adds the list. */
  | { readonly do: 'set' | 'append'; readonly path: Path; readonly value: Value };

export const removing = (keyword: string): LintFix => ({
  title: `Remove "${keyword}"`,
  steps: [{ do: 'remove', path: [keyword] }],
});

export const renaming = (keyword: string, name: string, ...more: LintEdit[]): LintFix => ({
  title: `Change to "${name}"`,
  steps: [{ do: 'rename', path: [keyword], name }, ...more],
});

export const setting = (path: Path, value: string): LintFix => ({
  title: `Change to "${value}"`,
  steps: [{ do: 'set', path, value }],
});

export const descend = (from: Place<ValueNode> | undefined, path: Path): Place<ValueNode> | undefined =>
  path.reduce((at, step) => at && stepInto(at, step), from);

export function problemOf(file: FileContext, subschema: Place<ValueNode>, finding: LintFinding): Problem {
  const place = descend(subschema, finding.path) ?? subschema;
  const isBulky = place.node.kind === 'object' || place.node.kind === 'array' || place.node.length === 0;
  const { start, end } =
    (finding.onKey || isBulky) && isKind(place.parent, 'property') ? keyPlace(place.parent) : place;
  const remedies = finding.fixes.map((fix) => remedyOf(file, subschema, fix));
  return { code: finding.code, message: finding.message, start, end, remedies };
}

export function remedyOf(
  file: FileContext,
  subschema: Place<ValueNode>,
  { title, steps, fromRoot }: LintFix,
): FixIntent {
  const edits = () => {
    const editor = editorFor(file.source, file.settings, subschema.start);
    const base = fromRoot ? rootPlace(subschema.document)! : subschema;
    return together(...steps.map((step) => perform(editor, base, step, steps))) ?? [];
  };
  return { kind: 'edit', title, edits };
}

function perform(editor: Editor, base: Place<ValueNode>, step: LintEdit, all: readonly LintEdit[]): Change {
  const place = descend(base, step.path);
  const property = isKind(place?.parent, 'property') ? place.parent : undefined;
  if (step.do === 'remove') return place && removeEntry(editor, property ?? place);
  if (step.do === 'rename') {
    const isFreed = all.some((other) => other !== step && other.path.at(-1) === step.name);
    return property && renameKey(editor, property, step.name, isFreed);
  }
  if (place) return (step.do === 'set' ? replaceValue : addItem)(editor, place, step.value);
  const owner = descend(base, step.path.slice(0, -1));
  const value = step.do === 'set' ? step.value : [step.value];
  return owner && addKeys(editor, owner, new Map([[String(step.path.at(-1)), value]]));
}
