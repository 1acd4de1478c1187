// Conditions, dependencies and exclusions in words. What is too much for a sentence gets an entry to link to.
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { countAt } from '../../schema/evaluate/keywords/sizes.js';
import type { Schema } from '../../schema/schema.js';
import type { ValueMap } from '../../syntax/value.js';
import { count, join } from '../diagnostics/message-text.js';
import { activeNames } from '../../schema/subschemas.js';
import { code, inOneLine, linkTo, type DocsEntry } from './entry.js';
import { ungrouped, type Sentences, type Voice } from './sentences.js';
import { description } from './value-facts.js';

/** The rules of one value. */
export class Rules {
  private conditions = 0;

  /**
   * @param present the keys that the value is known to have
   * @param addEntry describes a subschema of the same value under a heading with this label
   */
  constructor(
    private readonly sentences: Sentences,
    private readonly present: readonly string[],
    private readonly addEntry: (schema: Schema, label: string) => DocsEntry,
  ) {}

  of(schema: Schema): string[] {
    const rules = [...this.conditional(schema), ...this.dependencies(schema)];
    const [excluded, names, contained] = ['not', 'propertyNames', 'contains'].map((name) => activeChild(schema, name));
    if (excluded && excluded.raw !== false) {
      const isAlways = !Object.keys(excluded.keywords).length;
      const worded = isAlways ? 'it must not be present' : this.sentence(excluded, { isDemand: true, isNegated: true });
      rules.push(worded ?? `it must not be ${linkTo(this.addEntry(excluded, 'what is not allowed'), 'like this')}`);
    }
    if (names && Object.keys(names.keywords).length) {
      const worded = description([names]) ? undefined : this.sentence(names, { isDemand: true, subject: 'each key' });
      rules.push(worded ?? `each key must be ${linkTo(this.addEntry(names, 'the names of its keys'), 'such a name')}`);
    }
    if (contained) rules.push(this.contains(schema, contained));
    return rules.map((rule) => `${rule.replace(/^[a-z]/, (letter) => letter.toUpperCase())}.`);
  }

  private sentence(schema: Schema, voice: Voice): string | undefined {
    const worded = this.sentences.of(schema, { present: this.present, ...voice });
    return worded && ungrouped(worded);
  }

  private test(condition: Schema, subject = 'it'): string {
    const label = () => `condition ${++this.conditions}`;
    return this.sentence(condition, { subject }) ?? `${subject} meets ${linkTo(this.addEntry(condition, label()))}`;
  }

  private demand(outcome: Schema, label: string): string {
    if (outcome.raw === false) return 'it is not allowed';
    const worded = this.sentence(outcome, { isDemand: true });
    const note = worded && description([outcome]);
    if (worded) return note ? `${worded} (${inOneLine(note)})` : worded;
    const required = namesIn(outcome.active('required')).map(code);
    const further = `${linkTo(this.addEntry(outcome, label), 'further rules')} apply`;
    return required.length ? `${join(required, 'and')} must be set, and ${further}` : further;
  }

  private conditional(schema: Schema): string[] {
    const [condition, then, otherwise] = ['if', 'then', 'else'].map((keyword) => activeChild(schema, keyword));
    const says = (outcome: Schema | undefined): outcome is Schema =>
      outcome !== undefined && (outcome.raw === false || Object.keys(outcome.keywords).length > 0);
    if (!condition || !(says(then) || says(otherwise))) return [];
    const test = this.test(condition);
    const ifMet = says(then) && `if ${test}, then ${this.demand(then, `if ${test}`)}`;
    const ifNot = says(otherwise) && this.demand(otherwise, `unless ${test}`);
    if (!ifMet) return [`unless ${test}, ${ifNot}`];
    return [ifNot ? `${ifMet}. Otherwise ${ifNot}` : ifMet];
  }

  private dependencies(schema: Schema): string[] {
    return ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap((keyword) =>
      activeNames(schema, keyword).flatMap((key) => {
        const test = `if ${code(key)} is set`;
        const dependent = schema.child(keyword, key);
        if (dependent) return dependent.raw === true ? [] : `${test}, then ${this.demand(dependent, test)}`;
        const names = namesIn((schema.keywords[keyword] as ValueMap)[key]).map(code);
        return names.length ? `${test}, then ${join(names, 'and')} must be set` : [];
      }),
    );
  }

  private contains(schema: Schema, contained: Schema): string {
    const [least, most] = [countAt(schema, 'minContains') ?? 1, countAt(schema, 'maxContains')];
    const amount = most === undefined ? `at least ${count(least, 'item')}` : `${least} to ${count(most, 'item')}`;
    return `it must have ${amount} where ${this.test(contained, 'the item')}`;
  }
}
