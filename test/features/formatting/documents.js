// Untidy but valid documents for property tests, and readers of them that owe nothing to the code under test.
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { parseAllDocuments } from 'yaml';

export const SEEDED = {
  seed: Number(process.env.SEED ?? 7),
  numRuns: Number(process.env.RUNS ?? 80),
  endOnFailure: true,
};

export function valuesOf(text, language) {
  const errors = [];
  const values =
    language === 'yaml'
      ? parseAllDocuments(text, { merge: true }).map(
          (each) => (errors.push(...each.errors), each.toJS({ maxAliasCount: -1 })),
        )
      : parse(text, errors, { allowTrailingComma: true });
  if (errors.length) throw new Error(`Does not parse: ${JSON.stringify(text)}`);
  return values;
}

/** Generated comments are numbered, and no value looks like one. */
export const commentsOf = (text) => text.match(/(?:#|\/\/|\/\*) ?note\d+/g) ?? [];

/** Draws from a list of numbers, which is all that fast-check has to generate and shrink. */
class Author {
  notes = 0;
  anchors = [];

  constructor(numbers) {
    this.numbers = [...numbers];
  }

  below = (count) => (this.numbers.pop() ?? 0) % count;
  pick = (...choices) => choices[this.below(choices.length)];
  rarely = (make) => (this.below(5) === 4 ? make() : '');
  spaces = () => ' '.repeat(this.pick(1, 1, 2, 4));
  note = (marker) => `${marker}${this.pick(' ', '')}note${this.notes++}`;
  keys(all) {
    const left = [...all];
    return Array.from({ length: 1 + this.below(4) }, () => left.splice(this.below(left.length), 1)[0]);
  }
}

const YAML_KEYS = ['a', 'b', 'C', 'name', "'d e'", '"f"', 'z', '10', 'é'];
const YAML_SCALARS = [
  '1',
  '1.50',
  '0x1F',
  '1e3',
  'true',
  '~',
  'word',
  'two  words',
  "'it''s'",
  '"a\\"b"',
  "'#no'",
  '"😀"',
];

class YamlAuthor extends Author {
  stream() {
    const documents = Array.from({ length: this.pick(1, 1, 1, 2) }, () => ((this.anchors = []), this.block('', 3)));
    return documents.join('---\n').replaceAll('\n', this.pick('\n', '\n', '\r\n'));
  }

  above = (indent) => this.rarely(() => '\n') + this.rarely(() => `${indent}${this.note('#')}\n`);
  end = () => `${this.rarely(() => this.spaces() + this.note('#'))}\n`;

  block(indent, depth, isList = this.below(3) === 2) {
    const heads = this.keys(YAML_KEYS).map((key) => (isList ? '-' : `${key}:`));
    return heads.map((head) => this.above(indent) + indent + head + this.value(indent, depth - 1, isList)).join('');
  }

  value(indent, depth, isItem) {
    if (this.anchors.length && this.below(4) === 3) return ` *${this.pick(...this.anchors)}${this.end()}`;
    const name = this.rarely(() => this.pick('p', 'q', 'r'));
    this.anchors = this.anchors.filter((other) => other !== name);
    const text = this.content(indent, depth, isItem, name && ` &${name}`);
    if (name) this.anchors.push(name);
    return text;
  }

  content(indent, depth, isItem, anchor) {
    const inner = indent + this.spaces();
    switch (this.below(depth > 0 ? 8 : 4)) {
      case 2:
        return `${anchor} ${this.pick('|', '|-', '>', '|+')}\n${inner}one\n${inner}  # two\n${inner}three\n`;
      case 3:
        return anchor + this.spaces() + this.flow(inner, 2, true) + this.end();
      case 4:
        if (isItem && !anchor) return ` ${this.block(`${indent}  `, depth).trimStart()}`;
        return anchor + this.end() + this.block(isItem ? inner : indent, depth, true);
      case 5:
      case 6:
      case 7:
        return anchor + this.end() + this.block(inner, depth);
      default:
        return anchor + this.spaces() + this.pick(...YAML_SCALARS) + this.end();
    }
  }

  flow(indent, depth, isCollection = depth > 0 && this.below(3) === 2) {
    if (!isCollection) return this.pick(...YAML_SCALARS);
    const gap = () => this.pick('', ' ', '  ') + this.rarely(() => ` ${this.end()}${indent}`);
    const isList = this.below(2) === 0;
    const entries = this.keys(YAML_KEYS).map(
      (key) => gap() + (isList ? '' : `${key}: `) + this.flow(indent, depth - 1),
    );
    return isList ? `[${entries.join(',')}]` : `{${entries.join(',')}}`;
  }
}

const JSON_KEYS = ['"a"', '"b"', '"C"', '"d e"', '"\\u007a"', '""', '"10"'];
const JSON_SCALARS = [
  '1',
  '1.50',
  '-0',
  '1E+3',
  '12345678901234567890',
  'true',
  'null',
  '"a  \\"b"',
  '"// 😀"',
  '[]',
  '{}',
];

class JsonAuthor extends Author {
  stream = () => (this.gap() + this.value(3, true) + this.gap()).replaceAll('\n', this.pick('\n', '\n', '\r\n'));

  gap = () =>
    this.pick('', ' ', '\n', '\n\n\t ') +
    this.rarely(() => (this.below(2) ? `${this.note('//')}\n` : `${this.note('/*')} */`));

  value(depth, isCollection = depth > 0 && this.below(2) === 1) {
    if (!isCollection) return this.pick(...JSON_SCALARS);
    const isList = this.below(3) === 2;
    const entries = this.keys(JSON_KEYS).map(
      (key) =>
        this.gap() + (isList ? '' : `${key}${this.pick('', ' ')}:${this.gap()}`) + this.value(depth - 1) + this.gap(),
    );
    const body = entries.join(',') + this.rarely(() => ',');
    return isList ? `[${body}]` : `{${body}}`;
  }
}

const numbers = fc.array(fc.noBias(fc.nat(839)), { maxLength: 400, size: 'max' });
export const yamlTexts = numbers.map((drawn) => new YamlAuthor(drawn).stream());
export const jsonTexts = numbers.map((drawn) => new JsonAuthor(drawn).stream());
