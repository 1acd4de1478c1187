// Reads one expression with GitHub's own parser, and gives the chains of properties and the calls in it.
import { ExpressionError, Lexer, Parser, type Expr } from '@actions/expressions';
import type { ContextAccess, ExprVisitor, FunctionCall, IndexAccess, Literal } from '@actions/expressions/ast';
import type { Token } from '@actions/expressions/lexer';
import type { StringProblem } from '../../../names/rules.js';
import type { Span } from '../../../syntax/source.js';

export interface ExpressionWord extends Span {
  readonly name: string;
}

export interface ParsedExpression {
  /** A context with the properties after it. One that is computed is `*`, as a filter is. */
  readonly chains: ExpressionWord[][];
  readonly calls: ExpressionWord[];
  readonly problems: StringProblem[];
}

const ANY_PROPERTY: ExpressionWord = { name: '*', start: 0, end: 0 };

/** The parser knows the arguments of the other functions. */
const ARGUMENT_COUNTS = new Map([
  ['hashfiles', [1, 255]],
  ['always', [0, 0]],
  ['cancelled', [0, 0]],
]);

/** What people write from habit, and the operator or quote that GitHub has for it. */
const HABITS = new Map([
  ['=', '=='],
  ['&', '&&'],
  ['|', '||'],
  ['and', '&&'],
  ['or', '||'],
]);

const isLiteral = (expression: Expr | undefined): expression is Literal => !!expression && 'literal' in expression;

/** @param span the part of the text that is the expression */
export function parseExpression(text: string, span: Span): ParsedExpression {
  // On one line, a token's column is its offset.
  const written = text.slice(span.start, span.end).replace(/\s/g, ' ');
  const reader = new ExpressionReader(span.start);
  try {
    const { tokens } = new Lexer(written).lex();
    // Any word passes as a context or a function. The index of names says which exist, and suggests the nearest.
    const words = tokens.map(({ lexeme }) => lexeme);
    const functions = words.map((name) => {
      const [minArgs = 0, maxArgs = Infinity] = ARGUMENT_COUNTS.get(name.toLowerCase()) ?? [];
      return { name, minArgs, maxArgs };
    });
    const expression = new Parser(tokens, words, functions).parse() as Expr | undefined;
    if (expression) expression.accept(reader);
    else reader.fail({ start: Math.max(0, span.start - 3), end: span.end + 2 }, 'The expression is empty.');
  } catch (error) {
    reader.problems.push(syntaxProblem(error as Error, written, span.start));
  }
  return reader;
}

function syntaxProblem(error: Error, written: string, base: number): StringProblem {
  const code = 'invalid-expression';
  const [first, last] = [written.search(/\S/), written.trimEnd().length];
  // The lexer tells its position only in its message.
  const [, symbol, position] = /^Unexpected symbol: '(.*?)'\. Located at position (\d+)/.exec(error.message) ?? [];
  const at = error instanceof ExpressionError ? error.pos.column : position ? Number(position) - 1 : undefined;
  if (at === undefined) return { start: base + first, end: base + last, code, message: 'The expression is too long.' };
  const word = symbol ?? /^(?:[\w-]+|'[^']*'|[=!<>]=|&&|\|\||\S)/.exec(written.slice(at))?.[0] ?? '';
  const span = { start: base + at, end: base + at + word.trimEnd().length };
  if (/parameters/.test(error.message))
    return { ...span, code, message: `"${word}" does not take this number of arguments.` };
  if (/end of expression|'EOF'$/.test(error.message)) {
    return { start: base + last - 1, end: base + last, code, message: 'The expression ends too soon.' };
  }
  if (/depth/.test(error.message)) return { ...span, code, message: 'The expression is nested too deeply.' };
  if (word.startsWith("'") && symbol) return { ...span, code, message: 'This string is not closed.' };
  const doubleQuoted = /^"([^"']*)"/.exec(written.slice(at));
  if (doubleQuoted) {
    const message = 'A string in an expression takes single quotes.';
    return {
      start: span.start,
      end: span.start + doubleQuoted[0].length,
      code,
      message,
      replacement: `'${doubleQuoted[1]}'`,
    };
  }
  // In `a ='b'` the lexer's symbol runs on into the string.
  const habit = HABITS.has(word) ? word : word[0]!;
  const replacement = written[at - 1] === habit ? undefined : HABITS.get(habit);
  if (!replacement) return { ...span, code, message: `Unexpected "${word}" in the expression.` };
  return {
    start: span.start,
    end: span.start + habit.length,
    code,
    message: `Unexpected "${habit}" in the expression. Did you mean "${replacement}"?`,
    replacement,
  };
}

/** Each visit gives the chain that the expression is, if it is one. */
class ExpressionReader implements ParsedExpression, ExprVisitor<ExpressionWord[] | void> {
  readonly chains: ExpressionWord[][] = [];
  readonly calls: ExpressionWord[] = [];
  readonly problems: StringProblem[] = [];

  constructor(private readonly base: number) {}

  fail({ start, end }: Span, message: string): void {
    this.problems.push({ start, end, code: 'invalid-expression', message });
  }

  visitLiteral(): void {}

  visitUnary({ expr }: { expr: Expr }): void {
    expr.accept(this);
  }

  visitBinary({ left, right }: { left: Expr; right: Expr }): void {
    this.visitLogical({ args: [left, right] });
  }

  visitLogical({ args }: { args: Expr[] }): void {
    for (const each of args) each.accept(this);
  }

  visitGrouping({ group }: { group: Expr }): ExpressionWord[] | void {
    return group.accept(this);
  }

  visitContextAccess({ name }: ContextAccess): ExpressionWord[] {
    const chain = [this.wordOf(name)];
    this.chains.push(chain);
    return chain;
  }

  visitIndexAccess({ expr, index }: IndexAccess): ExpressionWord[] | void {
    const chain = expr.accept<ExpressionWord[] | void>(this);
    // The filter `*` is an empty node that cannot be visited.
    if (Object.keys(index).length) index.accept(this);
    if (chain) chain.push(isLiteral(index) ? this.wordOf(index.token) : ANY_PROPERTY);
    return chain;
  }

  visitFunctionCall({ functionName, args }: FunctionCall): void {
    this.calls.push(this.wordOf(functionName));
    this.visitLogical({ args });
    const [first] = args;
    if (functionName.lexeme.toLowerCase() !== 'format' || !isLiteral(first)) return;
    const template = this.wordOf(first.token);
    for (const [part, index] of template.name.matchAll(/\{\{|\}\}|\{(\d+)(?::[^}]*)?\}|[{}]/g)) {
      if (part.length === 1) return this.fail(template, `Write "${part}${part}" for a "${part}" in a format string.`);
      if (Number(index) >= args.length - 1) return this.fail(template, `There is no value for ${part}.`);
    }
  }

  /** Without its quotes. */
  private wordOf({ lexeme, range }: Token): ExpressionWord {
    const margin = Number(lexeme.startsWith("'"));
    const start = this.base + range.start.column + margin;
    return { name: lexeme.slice(margin, lexeme.length - margin), start, end: start + lexeme.length - 2 * margin };
  }
}
