import { LIMITS } from '../../base/limits.js';
import { isAvoidableFlow, toBlockStyle } from '../../syntax/format/block-style.js';
import { isOutOfOrder } from '../../syntax/format/key-order.js';
import { sortObject } from '../../syntax/format/sort.js';
import { languageOf } from '../../syntax/languages.js';
import { withoutAnchor } from '../../syntax/edit/remove-anchor.js';
import { isWellFormed } from '../../syntax/format/verify.js';
import { childPlace, isKind, keyPlace, type Place } from '../../syntax/place.js';
import { unusedAnchors } from '../../syntax/search/unused-anchors.js';
import { ListFilter } from '../../syntax/search/list-filter.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import { documentAt, type Document, type Edit } from '../../syntax/source.js';
import { isBreak } from '../../syntax/text.js';
import type { ObjectNode, PropertyNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';

/** `key-order`, `flow-style` and `unused-anchor`. Called after every edit. */
export function styleProblems(file: FileContext): Problem[] {
  return [...keyOrderProblems(file), ...flowStyleProblems(file), ...unusedAnchorProblems(file)];
}

function editIntents(file: FileContext, document: Document, title: string, edits: () => readonly Edit[]): FixIntent[] {
  return isWellFormed(file.source, document) ? [{ kind: 'edit', title, edits }] : [];
}

const outOfOrderKeys = new ListFilter();
const misplacedIn = (place: Place, text: string) =>
  outOfOrderKeys.children(place, (entry) => isOutOfOrder(entry as Place<PropertyNode>, text));
const unsorted = new CachedNodeSearch((place, text) => isKind(place, 'object') && misplacedIn(place, text).length > 0);

/** One for each object. Templates are skipped: their key order may depend on control lines. */
function keyOrderProblems(file: FileContext): Problem[] {
  const { source, settings } = file;
  if (!settings.style.keyOrdering || source.options.template) return [];
  return (unsorted.find(source, LIMITS.problemsPerFile) as Place<ObjectNode>[]).map((object) => {
    const index = misplacedIn(object, source.text)[0]!;
    const early = childPlace(object, index - 1) as Place<PropertyNode>;
    const { start, end } = keyPlace(early);
    const [name, other] = [early.node, object.node.children[index]!].map((entry) => JSON.stringify(entry.name));
    return {
      code: 'key-order',
      start,
      end,
      message: `Key ${name} must come after ${other}: the settings ask for keys in alphabetical order.`,
      remedies: editIntents(file, object.document, 'Sort these keys', () => sortObject(source, object)),
    };
  });
}

function flowRule(...kinds: string[]) {
  const forbids = (place: Place, text: string) => kinds.includes(place.node.kind) && isAvoidableFlow(place, text);
  return { forbids, search: new CachedNodeSearch(forbids, { outermost: true }) };
}

/** By the setting for mappings, then by that for sequences. */
const FLOW_RULES = {
  allow: { allow: undefined, forbid: flowRule('array') },
  forbid: { allow: flowRule('object'), forbid: flowRule('object', 'array') },
};

function flowStyleProblems(file: FileContext): Problem[] {
  const { source, settings } = file;
  const rule = FLOW_RULES[settings.style.flowMapping][settings.style.flowSequence];
  if (!rule || !languageOf(source).hasBlockStyle) return [];
  const unwanted = (place: Place) => rule.forbids(place, source.text);
  return rule.search.find(source, LIMITS.problemsPerFile).map((place) => {
    let end = place.start;
    while (end < place.end && !isBreak(source.text.charCodeAt(end))) end++;
    const edits = () => toBlockStyle(source, place, unwanted, settings);
    return {
      code: 'flow-style',
      start: place.start,
      end,
      message: `The settings forbid flow style ${isKind(place, 'object') ? 'mappings' : 'sequences'}. Write this one as a block.`,
      remedies: editIntents(file, place.document, 'Convert to block style', edits),
    };
  });
}

/** Broken text may hide an alias, and a template may write one. */
function unusedAnchorProblems(file: FileContext): Problem[] {
  const { source } = file;
  const problems: Problem[] = [];
  if (!languageOf(source).hasBlockStyle || source.options.template) return problems;
  for (const { name, start, end } of unusedAnchors(source)) {
    const document = documentAt(source, start);
    if (!isWellFormed(source, document)) continue;
    const span = { start: start - 1, end };
    problems.push({
      code: 'unused-anchor',
      ...span,
      message: `Unused anchor "&${name}".`,
      remedies: editIntents(file, document, `Remove the anchor "&${name}"`, () => withoutAnchor(source, span)),
    });
    if (problems.length >= LIMITS.problemsPerFile) break;
  }
  return problems;
}
