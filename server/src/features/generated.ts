// What the generators of docs, types and bundles have in common.
import { Refusal } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { fileNameOf } from '../base/uri.js';
import type { Schema } from '../schema/schema.js';
import { isValueList, isValueMap, type Value } from '../syntax/value.js';

export interface GenerateOptions {
  /** Goes on where a reference leads nowhere, and takes it to allow anything. By default that is a `Refusal`. */
  readonly skipBrokenReferences?: boolean;
}

export interface GeneratedText {
  readonly text: string;
  /** The URIs of the schema files that were read or looked for. A change to any of them may change the text. */
  readonly fileUris: readonly string[];
  /** A sentence for each reference that was skipped. */
  readonly skipped: readonly string[];
}

const MOST_REPORTED = 3;

/** The distinct messages of the broken references. Throws a `Refusal` unless the options say to skip them. */
export function skipOrRefuse(broken: readonly { message: string }[], options: GenerateOptions): string[] {
  const messages = [...new Set(broken.map(({ message }) => message))];
  if (!messages.length || options.skipBrokenReferences) return messages;
  const more = messages.length - MOST_REPORTED;
  throw new Refusal([...messages.slice(0, MOST_REPORTED), ...(more > 0 ? [`And ${more} more.`] : [])].join(' '));
}

/** Runs work that recurses along references, of which there can be a chain too long for the stack. */
export function withinDepthLimit<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal('The schema is too large, or its references are nested too deeply.');
  }
}

/** For a value that is about to be written out. */
export function refuseIfHuge(value: Value, what: string): void {
  if (countValues(value) > LIMITS.aliasExpansion) {
    throw new Refusal(`${what} would hold more than ${LIMITS.aliasExpansion} values.`);
  }
}

/** With YAML's aliases written out, which can make a short text stand for billions of values. */
function countValues(value: Value | undefined, counts = new Map<Value, number>()): number {
  if (!isValueMap(value) && !isValueList(value)) return 1;
  let count = counts.get(value);
  if (count === undefined) {
    count = Object.values(value).reduce<number>((sum, inner) => sum + countValues(inner, counts), 1);
    counts.set(value, count);
  }
  return count;
}

/** Steps of a path that say how a subschema applies, and not what it is. */
const UNNAMED_STEP = /^(?:\d+|allOf|anyOf|oneOf|items|additionalProperties|then|else|not|if)$/;

/** What a subschema is called by those who refer to it: its key, or else the name of its file. */
export function referenceName({ path, file }: Schema): string {
  const key = path.findLast((step, index) => !UNNAMED_STEP.test(String(step)) || isKeyOfMap(path[index - 1]));
  return key === undefined ? fileNameOf(file.uri).replace(/(?:[.-]schema)?\.[a-z]\w*$/i, '') : String(key);
}

const isKeyOfMap = (parent: string | number | undefined) =>
  parent === 'properties' || parent === '$defs' || parent === 'definitions';

/** Hands out names that differ from each other. */
export class UniqueNames {
  private readonly counts = new Map<string, number>();

  /** @param separator stands between a name that is taken and its number */
  constructor(
    taken: Iterable<string> = [],
    private readonly separator = '',
  ) {
    for (const name of taken) this.counts.set(name, 1);
  }

  has(name: string): boolean {
    return this.counts.has(name);
  }

  take(wanted: string): string {
    let [name, count] = [wanted, this.counts.get(wanted) ?? 1];
    while (this.counts.has(name)) name = `${wanted}${this.separator}${++count}`;
    this.counts.set(name, 1).set(wanted, count);
    return name;
  }
}
