// The subschemas that say something about names at one place of a document. All others are left out, so a walk never
// enters a value that can hold no name.
import { DEFAULT_SEVERITIES, type Code } from '../base/codes.js';
import { KEYWORDS } from '../schema/dialect.js';
import type { Run } from '../schema/evaluate/run.js';
import type { Schema } from '../schema/schema.js';
import { childrenOf, type BranchSelector } from '../schema/applicable/applicable.js';
import type { ResolvedNode } from '../syntax/tree.js';
import { isValueList, isValueMap } from '../syntax/value.js';
import type { NameRules, StringLanguage } from './rules.js';

/** What these test is no statement about the document. */
const TESTS = ['if', 'not', 'contains'];
const APPLICATORS = [...KEYWORDS]
  .filter(([keyword, { holds, vocabulary }]) => holds && vocabulary && !TESTS.includes(keyword))
  .map(([keyword, { holds }]) => ({ keyword, isMap: holds === 'map' }))
  .concat({ keyword: 'x-tag-arguments', isMap: true });

const MODIFIERS = ['x-scope', 'x-name-owner', 'x-unknown-name'];

/** A keyword's kinds. One string and a list of them are both accepted. */
function kindsIn(schema: Schema, keyword: string): string[] {
  const value = schema.keywords[keyword];
  return (isValueList(value) ? value : [value]).filter((kind) => typeof kind === 'string');
}

function subschemasOf(schema: Schema, run: Run): Schema[] {
  const found: (Schema | undefined)[] = schema.referenced(run);
  for (const { keyword, isMap } of APPLICATORS) {
    if (schema.keywords[keyword] === undefined) continue;
    if (isMap) for (const name of schema.names(keyword)) found.push(schema.child(keyword, name));
    else found.push(schema.child(keyword), ...schema.list(keyword));
  }
  return found.filter((each) => each !== undefined);
}

/** What a subschema says of all strings at and below it, until one further down says otherwise. */
interface Inherited {
  /** From `x-string-language`: a key of `NameRules.languages`. */
  readonly language?: string | undefined;
  /** From `x-unknown-name`: the code for references that name nothing, or false for none. */
  readonly unknown?: Code | false | undefined;
}

function unknownCodeIn({ keywords }: Schema): Code | false | undefined {
  const code = keywords['x-unknown-name'];
  return code === false || (typeof code === 'string' && Object.hasOwn(DEFAULT_SEVERITIES, code))
    ? (code as Code | false)
    : undefined;
}

interface Relevance {
  readonly id: number;
  /** The kinds that it or a subschema below it declares. */
  readonly declarable: Set<string>;
}

/** The sets of one combination of schemas and rules. Equal sets are one object, so results can be kept on them. */
export class SchemaSets {
  readonly root: SchemaSet;
  private readonly relevant = new Map<Schema, Relevance>();
  private readonly sets = new Map<string, SchemaSet>();

  constructor(
    roots: readonly Schema[],
    readonly rules: NameRules,
    run: Run,
  ) {
    const users = new Map<Schema, Schema[]>(roots.map((root) => [root, []]));
    for (const [schema] of users) {
      for (const child of subschemasOf(schema, run)) if (!users.get(child)?.push(schema)) users.set(child, [schema]);
    }
    run.pauseIfWaiting();
    for (const [schema] of users) {
      const declared = kindsIn(schema, 'x-declares');
      if (!declared.length && !kindsIn(schema, 'x-refers-to').length && !this.languageOf(schema)) continue;
      this.spread(schema, declared, users);
    }
    for (const [schema] of users) {
      if (MODIFIERS.some((keyword) => schema.keywords[keyword] !== undefined)) this.spread(schema, [], users);
    }
    this.root = this.of(roots, {});
  }

  of(schemas: Iterable<Schema>, inherited: Inherited): SchemaSet {
    const kept = [...new Set(schemas)].filter((schema) => this.relevant.has(schema));
    const id = `${kept.map((schema) => this.relevant.get(schema)!.id).join()} ${inherited.language} ${inherited.unknown}`;
    let set = this.sets.get(id);
    if (!set) this.sets.set(id, (set = new SchemaSet(this, kept, inherited)));
    return set;
  }

  isRelevant(schema: Schema | undefined): schema is Schema {
    return schema !== undefined && this.relevant.has(schema);
  }

  declarableIn(schema: Schema): Iterable<string> {
    return this.relevant.get(schema)!.declarable;
  }

  languageOf(schema: Schema): string | undefined {
    const name = schema.text('x-string-language');
    return name !== undefined && Object.hasOwn(this.rules.languages ?? {}, name) ? name : undefined;
  }

  /** Marks a subschema and all that lead to it. A kind is not passed on beyond a scope of its own. */
  private spread(start: Schema, kinds: readonly string[], users: ReadonlyMap<Schema, readonly Schema[]>): void {
    const pending = [{ schema: start, kinds }];
    for (const { schema, kinds: arriving } of pending) {
      const known = this.relevant.get(schema);
      const fresh = arriving.filter((kind) => !known?.declarable.has(kind));
      if (known && !fresh.length) continue;
      const relevance = known ?? { id: this.relevant.size, declarable: new Set<string>() };
      this.relevant.set(schema, relevance);
      for (const kind of fresh) relevance.declarable.add(kind);
      const scoped = kindsIn(schema, 'x-scope');
      const passed = fresh.filter((kind) => !scoped.includes(kind));
      for (const user of users.get(schema)!) pending.push({ schema: user, kinds: passed });
    }
  }
}

/** Gives the names of one kind an owner: the string at this key of the object, or with `true` the object's own key. */
export type OwnerRule = readonly [kind: string, key: string | true];

export class SchemaSet {
  readonly declares: readonly string[];
  readonly refersTo: readonly string[];
  readonly scope: readonly string[];
  readonly owners: readonly OwnerRule[];
  /** The kinds that a value here may declare, at any depth. */
  readonly declarable: readonly string[];
  readonly language: StringLanguage | undefined;
  private readonly namedKeys: ReadonlySet<string>;
  private readonly tupleLength: number;
  private readonly hasPatterns: boolean;
  private readonly children = new Map<string | number | undefined, SchemaSet>();
  private keySet: SchemaSet | undefined;
  private readonly conditions: readonly SchemaCondition[];
  private readonly extensions = new Map<Schema | undefined, SchemaSet>();

  constructor(
    private readonly sets: SchemaSets,
    private readonly schemas: readonly Schema[],
    readonly inherited: Inherited,
  ) {
    const all = (kindsOf: (schema: Schema) => Iterable<string>) => [
      ...new Set(schemas.flatMap((schema) => [...kindsOf(schema)])),
    ];
    this.declares = all((schema) => kindsIn(schema, 'x-declares'));
    this.refersTo = all((schema) => kindsIn(schema, 'x-refers-to'));
    this.scope = all((schema) => kindsIn(schema, 'x-scope'));
    this.declarable = all((schema) => sets.declarableIn(schema));
    this.namedKeys = new Set(all((schema) => schema.names('properties')));
    this.owners = schemas.flatMap((schema) => ownerRulesOf(schema, sets.rules));
    this.language = inherited.language === undefined ? undefined : sets.rules.languages![inherited.language];
    this.conditions = schemas.flatMap((schema) => conditionsOf(schema, sets));
    this.hasPatterns = schemas.some((schema) => schema.keywords.patternProperties);
    this.tupleLength = Math.max(
      0,
      ...schemas.map((each) => each.list('prefixItems').length + each.list('items').length),
    );
  }

  get isEmpty(): boolean {
    return !this.schemas.length && !this.language;
  }

  /** With all that these subschemas apply to the same node, through references and the branches that count. */
  applyTo(node: ResolvedNode, selector: BranchSelector, run: Run): AppliedSchemas {
    let set = this.with(undefined, run);
    let isAmbiguous = false;
    // A set that is extended keeps its conditions in order, and may add more.
    for (let index = 0; index < set.conditions.length; index++) {
      const chosen = set.conditions[index]!(node, selector, run);
      isAmbiguous ||= chosen.length > 1;
      for (const schema of chosen) if (this.sets.isRelevant(schema)) set = set.with(schema, run);
    }
    return { set, isAmbiguous };
  }

  /** The set for one key or index. Call it on the result of `applyTo`. */
  child(step: string | number, run: Run): SchemaSet {
    const isKey = typeof step === 'string';
    if (isKey && this.hasPatterns) return this.findChild(step, run);
    const id = isKey ? (this.namedKeys.has(step) ? step : undefined) : Math.min(step, this.tupleLength);
    let child = this.children.get(id);
    if (!child) this.children.set(id, (child = this.findChild(step, run)));
    return child;
  }

  /** The set for the keys of an object. They take no language from it. */
  get keys(): SchemaSet {
    this.keySet ??= this.sets.of(
      this.schemas.flatMap((schema) => schema.child('propertyNames') ?? []),
      { unknown: this.inherited.unknown },
    );
    return this.keySet;
  }

  /** The set for what follows a YAML tag, from `x-tag-arguments`: a subschema for each tag, with its `!`. */
  argumentOf(tag: string): SchemaSet {
    return this.sets.of(
      this.schemas.flatMap((schema) => schema.child('x-tag-arguments', tag) ?? []),
      {},
    );
  }

  /** With one more subschema, and with all that any of them applies without a condition. */
  private with(added: Schema | undefined, run: Run): SchemaSet {
    let extended = this.extensions.get(added);
    if (extended) return extended;
    const found = new Set(added ? [...this.schemas, added] : this.schemas);
    let { language, unknown } = this.inherited;
    for (const schema of found) {
      language = this.sets.languageOf(schema) ?? language;
      unknown = unknownCodeIn(schema) ?? unknown;
      for (const each of [...schema.referenced(run), ...schema.list('allOf')])
        if (this.sets.isRelevant(each)) found.add(each);
    }
    this.extensions.set(added, (extended = this.sets.of(found, { language, unknown })));
    return extended;
  }

  private findChild(step: string | number, run: Run): SchemaSet {
    const found = this.schemas.flatMap((schema) => childrenOf(schema, step, run));
    const rest = typeof step === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties';
    const schemas = found.length ? found : this.schemas.flatMap((schema) => schema.child(rest) ?? []);
    return this.sets.of(schemas, this.inherited);
  }
}

export interface AppliedSchemas {
  readonly set: SchemaSet;
  /** Several branches fit the node, so that a string need not be what any one of them says. */
  readonly isAmbiguous: boolean;
}

/** Gives the subschemas that count for a node. */
type SchemaCondition = (node: ResolvedNode, selector: BranchSelector, run: Run) => readonly (Schema | undefined)[];

/** Only those that decide about names, since testing a condition is an evaluation. */
function conditionsOf(schema: Schema, sets: SchemaSets): SchemaCondition[] {
  const conditions: SchemaCondition[] = [];
  for (const keyword of ['anyOf', 'oneOf'] as const) {
    if (!schema.list(keyword).some((branch) => sets.isRelevant(branch))) continue;
    conditions.push((node, selector, run) => selector.branches(schema, keyword, node, run));
  }
  const test = schema.child('if');
  if (test && (sets.isRelevant(schema.child('then')) || sets.isRelevant(schema.child('else')))) {
    conditions.push((node, selector, run) => selector.consequences(test, node, run).map((each) => schema.child(each)));
  }
  for (const keyword of ['dependentSchemas', 'dependencies']) {
    for (const name of schema.names(keyword)) {
      const dependent = schema.child(keyword, name);
      if (sets.isRelevant(dependent))
        conditions.push((node, selector) => (selector.depends(name, node) ? [dependent] : []));
    }
  }
  return conditions;
}

/** Only an ecosystem's own kinds have owners. */
function ownerRulesOf(schema: Schema, rules: NameRules): OwnerRule[] {
  const byKind = schema.keywords['x-name-owner'];
  return Object.entries(isValueMap(byKind) ? byKind : {}).flatMap(([kind, key]) =>
    Object.hasOwn(rules.kinds ?? {}, kind) && (key === true || typeof key === 'string') ? [[kind, key] as const] : [],
  );
}

interface CacheLevel {
  readonly next: WeakMap<object, CacheLevel>;
  sets?: SchemaSets;
}

const cache: CacheLevel = { next: new WeakMap() };

/** The same object for as long as the rules and each of the schemas live. */
export function schemaSetsFor(roots: readonly Schema[], rules: NameRules, run: Run): SchemaSets {
  let level = cache;
  for (const key of [rules, ...roots]) {
    if (!level.next.has(key)) level.next.set(key, { next: new WeakMap() });
    level = level.next.get(key)!;
  }
  return (level.sets ??= new SchemaSets(roots, rules, run));
}
