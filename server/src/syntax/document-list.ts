// The documents of a file after an edit. JSON Lines can have so many that moving each later one would be most of the
// edit's cost, so a long list moves a document only when it is read.
import { firstIndex } from './binary-search.js';
import type { Document } from './source.js';
import type { ValueNode } from './tree.js';

type Roots = readonly (ValueNode | undefined)[];

/** The documents from this index up to the next stretch's have moved by `shift`. */
interface Stretch {
  readonly from: number;
  readonly shift: number;
}

interface UnmovedList {
  readonly documents: readonly Document[];
  readonly stretches: readonly Stretch[];
}

const LONG_LIST = 20_000;
/** Past this many, all documents are moved, and the list starts afresh. */
const MOST_STRETCHES = 512;

const unmovedLists = new WeakMap<readonly Document[], UnmovedList>();
const rootLists = new WeakMap<readonly Document[], Roots>();

/** The same list each time, so that results can be remembered by it. */
export function rootsOf({ documents }: { readonly documents: readonly Document[] }): Roots {
  let roots = rootLists.get(documents);
  if (!roots) rootLists.set(documents, (roots = documents.map((document) => document.root)));
  return roots;
}

/** The list with `read` in place of the old documents `head..tail`, and with those from `tail` on moved by `shift`. */
export function splicedDocuments(
  old: readonly Document[],
  head: number,
  read: readonly Document[],
  tail: number,
  shift: number,
): readonly Document[] {
  const { documents, stretches } = unmovedLists.get(old) ?? { documents: old, stretches: [{ from: 0, shift: 0 }] };
  // One allocation, unless there are too many to pass as arguments.
  const spliced = <T>(list: readonly T[], middle: readonly T[]) =>
    middle.length < LONG_LIST
      ? list.toSpliced(head, tail - head, ...middle)
      : list.slice(0, head).concat(middle, list.slice(tail));
  const afterRead = head + read.length;
  const list = {
    documents: spliced(documents, read),
    stretches: [
      ...stretches.filter(({ from }) => from < head),
      { from: head, shift: 0 },
      ...stretches
        .slice(stretchIndex(stretches, tail))
        .map((each) => ({ from: afterRead + Math.max(0, each.from - tail), shift: each.shift + shift })),
    ],
  };
  if (list.documents.length < LONG_LIST || list.stretches.length > MOST_STRETCHES) return allMoved(list);
  const result = movedOnRead(list);
  unmovedLists.set(result, list);
  const roots = rootLists.get(old);
  if (roots)
    rootLists.set(
      result,
      spliced(
        roots,
        read.map((document) => document.root),
      ),
    );
  return result;
}

const stretchIndex = (stretches: readonly Stretch[], index: number): number =>
  firstIndex(stretches.length, (at) => stretches[at]!.from > index) - 1;

function moved(document: Document, shift: number): Document {
  if (shift === 0) return document;
  const { start, end, root, rootStart, yamlVersion } = document;
  return { start: start + shift, end: end + shift, root, rootStart: rootStart + shift, yamlVersion };
}

function allMoved({ documents, stretches }: UnmovedList): Document[] {
  const all = documents.slice();
  for (const [at, { from, shift }] of stretches.entries()) {
    const to = shift === 0 ? from : (stretches[at + 1]?.from ?? all.length);
    for (let index = from; index < to; index++) all[index] = moved(all[index]!, shift);
  }
  return all;
}

/** Reads as `allMoved(list)`, which it makes only when a method is called. A document keeps its identity either way. */
function movedOnRead(list: UnmovedList): readonly Document[] {
  const { documents, stretches } = list;
  const handedOut = new Map<number, Document>();
  let all: Document[] | undefined;
  const documentAt = (index: number): Document | undefined => {
    if (all || !documents[index]) return all?.[index];
    const document = handedOut.get(index) ?? moved(documents[index], stretches[stretchIndex(stretches, index)]!.shift);
    handedOut.set(index, document);
    return document;
  };
  return new Proxy(documents, {
    get(_, key) {
      if (key === 'length') return documents.length;
      if (typeof key === 'string' && /^\d/.test(key)) return documentAt(Number(key));
      const member: unknown = Reflect.get(documents, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      if (!all) {
        all = allMoved(list);
        for (const [index, document] of handedOut) all[index] = document;
      }
      return member.bind(all) as unknown;
    },
  });
}
