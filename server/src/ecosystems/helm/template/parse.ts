// The blocks of a Go template, and the values and templates that it uses.
import type { StringProblem } from '../../../names/rules.js';
import type { Span } from '../../../syntax/source.js';
import { readActions, templateProblem, type TemplateAction, type Token } from './actions.js';

/** The fields that lead to a value from the top-level context, as in `['Values', 'image']`. */
export type FieldPath = readonly string[];

/** One arm of a block: from its `if`, `else`, `range` or the like, to the next `else` or its `end`. */
export interface TemplateBranch {
  readonly keyword: string;
  readonly start: number;
  end: number;
  readonly parent: TemplateBranch | undefined;
  /** The arm before an `else`. */
  readonly previous: TemplateBranch | undefined;
  /** Empty for a plain `else`. */
  readonly test: readonly Token[];
  /** What `.` is inside, where that is known. */
  readonly dot: FieldPath | undefined;
  readonly variables: Map<string, FieldPath | undefined>;
}

/** A chain of fields, such as `.Values.image.tag`. */
export interface FieldChain {
  /** What the first field is a field of. */
  readonly base: FieldPath;
  /** The last is empty after a closing dot. */
  readonly fields: readonly Token[];
  readonly branch: TemplateBranch;
  /** Its absence is provided for, by a test or a default. */
  readonly isOptional: boolean;
  /** An `and` or `or` may stop before it. */
  readonly mayBeSkipped: boolean;
}

/** The name in a `define`, `include` or `template`, without its quotes. */
export interface TemplateName extends Token {
  readonly isDefinition: boolean;
  readonly branch: TemplateBranch;
  readonly mayBeSkipped: boolean;
}

export interface GoTemplate {
  readonly branches: TemplateBranch[];
  readonly chains: FieldChain[];
  readonly names: TemplateName[];
  readonly problems: StringProblem[];
}

const OPENERS = new Set(['if', 'with', 'range', 'define', 'block']);
const NAMING = new Set(['define', 'block', 'template', 'include']);
const ALLOWS_ABSENCE = /^(if|with|range|else|default|coalesce|empty|required|ternary|kindIs|typeIs)$/;
const CHAIN = /^(\$[\p{L}\p{N}_]*)?((?:\.(?!\d)[\p{L}\p{N}_]*)*)$/u;

/** The same text is asked about by several features in a row. */
let last: { text: string; template: GoTemplate } | undefined;

export function parseTemplate(text: string): GoTemplate {
  if (last?.text !== text) last = { text, template: new TemplateParser(text).template };
  return last.template;
}

function scopeOf(branch: TemplateBranch | undefined, variable: string): TemplateBranch | undefined {
  // The variables of a test are also those of the arms after it. A definition sees none from outside.
  for (let scope = branch; scope; scope = scope.previous ?? scope.parent) {
    if (scope.variables.has(variable)) return scope;
    if (scope.keyword === 'define' || scope.keyword === 'block') return undefined;
  }
  return undefined;
}

/** What a token such as `.a.b` or `$x.a` stands for, where that is known. */
export function fieldPathOf({ text }: Token, branch: TemplateBranch): FieldPath | undefined {
  const [, variable, fields] = CHAIN.exec(text) ?? [];
  if (fields === undefined) return undefined;
  const base = variable === '$' ? [] : variable ? scopeOf(branch, variable)?.variables.get(variable) : branch.dot;
  return base && [...base, ...fields.split('.').filter((field) => field)];
}

class TemplateParser {
  readonly template: GoTemplate = { branches: [], chains: [], names: [], problems: [] };
  private branch: TemplateBranch;
  private readonly openers: Token[] = [];

  constructor(text: string) {
    const { problems } = this.template;
    this.branch = this.addBranch({ keyword: '', start: 0, parent: undefined, previous: undefined, test: [], dot: [] });
    const actions = readActions(text, problems);
    const lexical = problems.length;
    for (const action of actions) if (action.tokens.length) this.read(action);
    for (const opener of this.openers) this.fail(opener, `This "${opener.text}" is not closed. Add "{{ end }}".`);
    // A broken action may have been any keyword, so what follows from it is not reported.
    if (lexical) problems.length = lexical;
  }

  private read({ tokens, start, end }: TemplateAction): void {
    const [first, second] = tokens as [Token, Token | undefined];
    const { branch } = this;
    if (first.text === 'end' || first.text === 'else') {
      if (!branch.parent) return this.fail(first, `This "${first.text}" belongs to no block.`);
      branch.end = start;
      this.branch = branch.parent;
      if (first.text === 'end') return void this.openers.pop();
      if (branch.keyword === 'else') this.fail(first, 'This block already has an "else".');
      const isChained = second?.text === 'if' || second?.text === 'with';
      return this.open(isChained ? second : first, isChained ? tokens.slice(2) : [], end, branch);
    }
    if (OPENERS.has(first.text)) {
      this.openers.push(first);
      if (!second) this.fail(first, `This "${first.text}" needs a value.`);
      return this.open(first, tokens.slice(1), end, undefined);
    }
    this.readPipeline(tokens, branch, branch);
  }

  private open(keyword: Token, test: readonly Token[], start: number, previous: TemplateBranch | undefined): void {
    const parent = this.branch;
    const value = test.slice(test.findIndex(({ text }) => text === ':=') + 1);
    const dots: Record<string, FieldPath | undefined> = {
      with: value.length === 1 ? fieldPathOf(value[0]!, parent) : undefined,
      range: undefined,
      // By custom, a named template is given the top-level context.
      define: [],
      block: [],
    };
    const dot = keyword.text in dots ? dots[keyword.text] : parent.dot;
    this.branch = this.addBranch({ keyword: keyword.text, start, parent, previous, test, dot });
    this.readPipeline(
      [keyword, ...test],
      previous ? { ...this.branch, dot: parent.dot, test: [] } : parent,
      this.branch,
    );
  }

  /** @param declaring the branch that gets the variables that the pipeline declares */
  private readPipeline(tokens: readonly Token[], branch: TemplateBranch, declaring: TemplateBranch): void {
    const assignment = tokens.findIndex(({ text }) => text === ':=' || text === '=');
    const isOptional = assignment >= 0 || tokens.some(({ text }) => ALLOWS_ABSENCE.test(text));
    const parentheses: Token[] = [];
    let mayBeSkipped = false;
    for (const [index, token] of tokens.entries()) {
      const before = tokens[index - 1];
      if (token.text === '(') parentheses.push(token);
      else if (token.text === ')') {
        if (!parentheses.pop()) this.fail(token, 'This ")" closes nothing.');
      } else if (token.text === 'and' || token.text === 'or') mayBeSkipped = true;
      else if (before && NAMING.has(before.text) && /^["`]/.test(token.text)) {
        const name = { text: token.text.slice(1, -1), start: token.start + 1, end: token.end - 1 };
        this.template.names.push({ ...name, isDefinition: OPENERS.has(before.text), branch, mayBeSkipped });
      } else if (index > assignment && !(before?.text === ')' && before.end === token.start)) {
        this.readChain(token, { branch, isOptional, mayBeSkipped });
      }
    }
    if (parentheses[0]) this.fail(parentheses[0], 'This "(" is not closed.');
    const isPlain =
      tokens[0]!.text !== 'range' && tokens[assignment]?.text === ':=' && tokens.length === assignment + 2;
    for (const { text } of tokens.slice(0, Math.max(0, assignment)).filter((each) => each.text.startsWith('$'))) {
      const scope = tokens[assignment]!.text === '=' ? (scopeOf(branch, text) ?? declaring) : declaring;
      scope.variables.set(text, isPlain ? fieldPathOf(tokens.at(-1)!, branch) : undefined);
    }
  }

  private readChain(token: Token, use: Omit<FieldChain, 'base' | 'fields'>): void {
    const [, variable = '', written] = CHAIN.exec(token.text) ?? [];
    if (written === undefined) return;
    const head = { text: variable || '.', start: token.start, end: token.start + variable.length };
    if (variable.length > 1 && !scopeOf(use.branch, variable))
      this.fail(head, `The variable ${variable} is not defined here.`);
    const base = fieldPathOf(head, use.branch);
    const fields = [...written.matchAll(/\.([^.]*)/g)].map(({ 1: text = '', index }) => {
      const start = head.end + index + 1;
      return { text, start, end: start + text.length };
    });
    if (base && fields.length) this.template.chains.push({ ...use, base, fields });
  }

  private addBranch(fields: Omit<TemplateBranch, 'end' | 'variables'>): TemplateBranch {
    const branch = { ...fields, end: Infinity, variables: new Map<string, FieldPath | undefined>() };
    this.template.branches.push(branch);
    return branch;
  }

  private fail(span: Span, message: string): void {
    this.template.problems.push(templateProblem(span, message));
  }
}
