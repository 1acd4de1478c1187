import type { Code } from '../../../base/codes.js';
import type { KeywordFailure } from '../../../schema/evaluate/keywords/vendor.js';
import { hasAllMembers, memberOf, membersOf } from '../../../syntax/members.js';
import type { Path } from '../../../syntax/place.js';
import { resolve, type ResolvedNode, type ScalarValue } from '../../../syntax/tree.js';

/** `${NAME}`, `$(NAME)`, `$NAME`, `{{ name }}` or `__NAME__`, which some tool replaces before the server sees it. */
const PLACEHOLDER = /\$[{(A-Z]|\{\{|__[A-Z][A-Z\d_]*__/;

export const isPlaceholder = (value: ScalarValue): boolean => typeof value === 'string' && PLACEHOLDER.test(value);

/** `_` or `NAMESPACE`, which a kustomization's `namespace` or `replacements` overwrite. */
const STAND_IN = /^[A-Z_][A-Z\d_.-]*$/;

/** Ends a rule that needs a value which cannot be known. One instance, since a stack trace would only cost time. */
export const UNKNOWN = new Error('The value is not known.');

export interface FieldContext {
  /** Something else, such as a kustomization, may add keys. */
  readonly isIncomplete: boolean;
  fail(failure: KeywordFailure): void;
}

/**
 * A value as the API server decodes it, where null is absent. Reading one that is opaque, a placeholder or of the wrong
 * type throws `UNKNOWN`, so rules need no cases for those.
 */
export class Field {
  private readonly node: ResolvedNode | undefined;

  constructor(
    node: ResolvedNode | undefined,
    private readonly context: FieldContext,
    private readonly parent?: Field,
    /** Its key or index in its parent. */
    readonly step: string | number = '',
  ) {
    this.node = node?.kind === 'scalar' && node.value === null ? undefined : node;
  }

  /** The field at these keys, which may be absent. */
  get(key: string, ...further: string[]): Field {
    const object = this.collection('object');
    const member = object && memberOf(object, key);
    const field = new Field(member && resolve(member.value), this.context, this, key);
    return further.length ? field.get(...(further as [string])) : field;
  }

  items(): Field[] {
    const items = this.collection('array')?.children ?? [];
    return items.map((item, index) => new Field(resolve(item), this.context, this, index));
  }

  members(): Field[] {
    const object = this.collection('object');
    return object
      ? membersOf(object).map(({ name, value }) => new Field(resolve(value), this.context, this, name))
      : [];
  }

  get key(): string {
    return String(this.step);
  }

  get isWritten(): boolean {
    return this.node !== undefined;
  }

  /** How many characters it is written with. */
  get length(): number {
    return this.node?.length ?? 0;
  }

  get isObject(): boolean {
    return this.node?.kind === 'object';
  }

  /** It has a value other than `""` and `[]`. */
  get isSet(): boolean {
    const { node } = this;
    if (node?.kind === 'array') return node.children.length > 0 || this.items().length > 0;
    return node?.kind === 'object' || (this.value ?? '') !== '';
  }

  /** It is written, and is none of Go's zero values. Unlike `isSet`, this is known in an incomplete resource too. */
  get isNonZero(): boolean {
    if (!this.node) return false;
    return this.node.kind === 'scalar' ? Boolean(this.value) : this.isSet;
  }

  /** A scalar's value. */
  get value(): Exclude<ScalarValue, null> | undefined {
    const { node } = this;
    if (!node && !this.context.isIncomplete) return undefined;
    if (node?.kind !== 'scalar' || isPlaceholder(node.value)) throw UNKNOWN;
    if (this.context.isIncomplete && STAND_IN.test(String(node.value))) throw UNKNOWN;
    return node.value!;
  }

  /** Empty where it is absent. */
  get text(): string {
    const value = this.value ?? '';
    if (typeof value !== 'string') throw UNKNOWN;
    return value;
  }

  get number(): number | undefined {
    const { value } = this;
    if (value !== undefined && typeof value !== 'number') throw UNKNOWN;
    return value;
  }

  /** Reports a problem with the value. One with an absent field stands on the nearest that is written. */
  fail(code: Code, message: string, replacement?: string | number): void {
    this.context.fail({ code, message, path: this.path, replacement });
  }

  failAtKey(code: Code, message: string, replacement?: string): void {
    this.context.fail({ code, message, path: this.path, onKey: true, replacement });
  }

  private get path(): Path {
    return this.parent ? [...this.parent.path, this.step] : [];
  }

  private collection<K extends 'object' | 'array'>(kind: K): Extract<ResolvedNode, { kind: K }> | undefined {
    const { node } = this;
    if (!node) return undefined;
    const isWhole = node.kind === 'object' ? hasAllMembers(node) : node.kind === 'array' && !node.partial;
    if (node.kind !== kind || !isWhole) throw UNKNOWN;
    return node as Extract<ResolvedNode, { kind: K }>;
  }
}
