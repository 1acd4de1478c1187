// Parses CEL, with the syntax for optional values that Kubernetes turns on. Macros such as `all` stay calls.
import { CelSyntaxError, tokenize, type CelToken } from './tokens.js';
import type { CelValue } from './values.js';

export type CelExpression =
  | { readonly kind: 'literal'; readonly value: CelValue }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'select'; readonly target: CelExpression; readonly field: string; readonly optional: boolean }
  | { readonly kind: 'index'; readonly target: CelExpression; readonly key: CelExpression; readonly optional: boolean }
  | CelCall
  | { readonly kind: 'list'; readonly items: readonly CelEntry[] }
  | { readonly kind: 'map'; readonly entries: readonly (CelEntry & { readonly key: CelExpression })[] }
  /** A protobuf message, as in `Object{a: 1}`. Only admission policies can build one. */
  | { readonly kind: 'message' };

/** Operators are calls too, named by their symbol. */
export interface CelCall {
  readonly kind: 'call';
  readonly name: string;
  readonly target?: CelExpression | undefined;
  readonly args: readonly CelExpression[];
}

export interface CelEntry {
  readonly value: CelExpression;
  /** Written with `?`: the value is an optional, and is left out where it is empty. */
  readonly optional: boolean;
}

export interface ParsedCel {
  readonly root: CelExpression;
  /** The names of the variables that it mentions. */
  readonly variables: ReadonlySet<string>;
}

/** Loosest first. */
const BINARY_OPERATORS = [['||'], ['&&'], ['==', '!=', '<', '<=', '>', '>=', 'in'], ['+', '-'], ['*', '/', '%']];
const RESERVED = new Set(
  'as break const continue else for function if import let loop package namespace return var void while'.split(' '),
);
const BINDING_MACROS =
  /^(all|exists|exists_one|existsOne|map|filter|optMap|optFlatMap|sortBy|transform(List|Map|MapEntry))$/;
/** The API server's limit. */
const MAX_DEPTH = 250;

/** Throws a `CelSyntaxError`. */
export function parseCel(source: string): ParsedCel {
  const parser = new CelParser(tokenize(source));
  return { root: parser.whole(), variables: parser.variables };
}

export function celSyntaxError(source: string): CelSyntaxError | undefined {
  try {
    parseCel(source);
    return undefined;
  } catch (error) {
    if (error instanceof CelSyntaxError) return error;
    throw error;
  }
}

/** The dotted name that an expression spells, such as `sets` in `sets.contains(a, b)`. */
export function dottedName(expression: CelExpression): string | undefined {
  if (expression.kind === 'variable') return expression.name;
  if (expression.kind !== 'select' || expression.optional) return undefined;
  const prefix = dottedName(expression.target);
  return prefix && `${prefix}.${expression.field}`;
}

class CelParser {
  readonly variables = new Set<string>();
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly CelToken[]) {}

  whole(): CelExpression {
    const root = this.conditional();
    if (this.next.kind !== 'end') throw this.unexpected('an operator');
    return root;
  }

  private get next(): CelToken {
    return this.tokens[this.position]!;
  }

  private conditional(): CelExpression {
    if (++this.depth > MAX_DEPTH) throw new CelSyntaxError('it is nested too deeply', this.next);
    let result = this.binary(0);
    if (this.accept('?')) {
      const whenTrue = this.binary(0);
      this.expect(':');
      result = { kind: 'call', name: '?:', args: [result, whenTrue, this.conditional()] };
    }
    this.depth--;
    return result;
  }

  private binary(level: number): CelExpression {
    const operators = BINARY_OPERATORS[level];
    if (!operators) return this.unary();
    let left = this.binary(level + 1);
    for (let name; (name = operators.find((operator) => this.accept(operator)));) {
      left = { kind: 'call', name, args: [left, this.binary(level + 1)] };
    }
    return left;
  }

  private unary(): CelExpression {
    const operators: string[] = [];
    for (let name; (name = ['!', '-'].find((operator) => this.accept(operator)));) operators.push(name);
    // The sign belongs to a number, so that `-1.f()` calls `f` on -1 and the least integer can be written.
    const { value } = this.next;
    const isSigned = operators.at(-1) === '-' && (typeof value === 'bigint' || typeof value === 'number');
    if (isSigned) operators.pop();
    const primary = this.primary();
    const operand = this.member(isSigned ? { kind: 'literal', value: -value } : primary);
    return operators.reduceRight<CelExpression>((inner, name) => ({ kind: 'call', name, args: [inner] }), operand);
  }

  private member(primary: CelExpression): CelExpression {
    for (let target = primary; ;) {
      if (this.accept('.')) {
        const optional = this.accept('?');
        const name = this.name('the name of a field or function');
        target =
          !optional && this.accept('(')
            ? this.call(name, target)
            : { kind: 'select', target, field: name.text, optional };
      } else if (this.accept('[')) {
        const optional = this.accept('?');
        target = { kind: 'index', target, key: this.conditional(), optional };
        this.expect(']');
      } else if (this.next.text === '{' && dottedName(target) && this.accept('{')) {
        this.separated('}', () => this.entry(() => this.name('the name of a field')));
        target = { kind: 'message' };
      } else return target;
    }
  }

  private primary(): CelExpression {
    if (this.next.kind === 'literal')
      return { kind: 'literal', value: this.tokens[this.position++]!.value as CelValue };
    if (this.accept('(')) {
      const inner = this.conditional();
      this.expect(')');
      return inner;
    }
    if (this.accept('[')) {
      return {
        kind: 'list',
        items: this.separated(']', () => ({ optional: this.accept('?'), value: this.conditional() })),
      };
    }
    if (this.accept('{'))
      return { kind: 'map', entries: this.separated('}', () => this.entry(() => this.conditional())) };
    this.accept('.');
    const name = this.name('a value');
    if (RESERVED.has(name.text)) throw new CelSyntaxError(`"${name.text}" is a reserved word`, name);
    if (this.accept('(')) return this.call(name, undefined);
    this.variables.add(name.text);
    return { kind: 'variable', name: name.text };
  }

  /** After the opening parenthesis. */
  private call(name: CelToken, target: CelExpression | undefined): CelExpression {
    const args: CelExpression[] = [];
    if (!this.accept(')')) {
      do args.push(this.conditional());
      while (this.accept(','));
      this.expect(')');
    }
    if (!target && name.text === 'has' && args.length === 1 && args[0]!.kind !== 'select') {
      throw new CelSyntaxError('"has" takes a field, as in has(self.name)', name);
    }
    if (target && BINDING_MACROS.test(name.text) && args.length > 1 && args[0]!.kind !== 'variable') {
      throw new CelSyntaxError(`the first argument of "${name.text}" must be the name of a variable`, name);
    }
    return { kind: 'call', name: name.text, target, args };
  }

  private entry<K>(readKey: () => K): CelEntry & { key: K } {
    const optional = this.accept('?');
    const key = readKey();
    this.expect(':');
    return { optional, key, value: this.conditional() };
  }

  /** Items with commas between them and perhaps after them, up to the closing bracket. */
  private separated<T>(closing: string, readItem: () => T): T[] {
    const items: T[] = [];
    if (!this.accept(',')) {
      do {
        if (this.accept(closing)) return items;
        items.push(readItem());
      } while (this.accept(','));
    }
    this.expect(closing);
    return items;
  }

  private name(wanted: string): CelToken {
    if (this.next.kind !== 'name') throw this.unexpected(wanted);
    return this.tokens[this.position++]!;
  }

  private accept(symbol: string): boolean {
    const isThere = this.next.kind === 'symbol' && this.next.text === symbol;
    if (isThere) this.position++;
    return isThere;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  private unexpected(wanted: string): CelSyntaxError {
    const { next } = this;
    if (next.kind === 'end')
      return new CelSyntaxError(`expected ${wanted} at the end`, this.tokens[this.position - 1] ?? next);
    return new CelSyntaxError(
      `expected ${wanted}, but found ${next.kind === 'literal' ? next.text : `"${next.text}"`}`,
      next,
    );
  }
}
