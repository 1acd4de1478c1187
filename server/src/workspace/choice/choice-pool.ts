import type { SchemaChoice } from './choice.js';

const MAX_CHOICES = 4096;

const isPlain = ({ uris, span, notices, rivals }: SchemaChoice) => uris.length === 1 && !span && !notices && !rivals;

const isPlainlyEqual = (a: SchemaChoice, b: SchemaChoice) =>
  isPlain(a) &&
  isPlain(b) &&
  a.uris[0] === b.uris[0] &&
  a.origin === b.origin &&
  a.reason === b.reason &&
  a.name === b.name &&
  a.byName === b.byName &&
  a.guessed === b.guessed &&
  a.optional === b.optional &&
  a.rules?.length === b.rules?.length &&
  (a.rules?.every((rules, index) => rules === b.rules![index]) ?? true);

/** Makes equal choices the same object, so that what is cached for one serves all. */
export class ChoicePool {
  private readonly byKey = new Map<string, SchemaChoice>();
  private readonly ids = new WeakMap<object, number>();
  private lastId = 0;
  /** Neighbouring files mostly have the same choice. */
  private latest: SchemaChoice | undefined;

  intern(choice: SchemaChoice): SchemaChoice {
    if (this.latest && isPlainlyEqual(choice, this.latest)) return this.latest;
    const key = JSON.stringify({ ...choice, rules: choice.rules?.map((rules) => this.idOf(rules)) });
    if (!this.byKey.has(key)) {
      if (this.byKey.size >= MAX_CHOICES) this.byKey.clear();
      this.byKey.set(key, choice);
    }
    return (this.latest = this.byKey.get(key)!);
  }

  private idOf(object: object): number {
    if (!this.ids.has(object)) this.ids.set(object, ++this.lastId);
    return this.ids.get(object)!;
  }
}
