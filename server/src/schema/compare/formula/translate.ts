// From a schema to its formula. Each keyword is read as the evaluator reads it.
import { isWebUri, resolveUri } from '../../../base/uri.js';
import { isValueList } from '../../../syntax/value.js';
import { activeNames } from '../../subschemas.js';
import { KEYWORDS } from '../../dialect.js';
import { formatOf } from '../../evaluate/formats.js';
import { itemRules } from '../../evaluate/keywords/arrays.js';
import { activeChild, activeList } from '../../evaluate/keywords/combinators.js';
import { namesIn } from '../../evaluate/keywords/objects.js';
import { countAt } from '../../evaluate/keywords/sizes.js';
import { typesOf } from '../../evaluate/keywords/values.js';
import { compareNumbers, isNumeric } from '../../evaluate/numbers.js';
import type { Run } from '../../evaluate/run.js';
import { REFERENCE_KEYWORDS, Schema, type ReferenceKeyword } from '../../schema.js';
import { dialectFormulas, hasFilledDefault, isFilledIn, skipsNull, withConversions } from './dialect-rules.js';
import { discriminatorFormula } from './discriminator.js';
import type { Formula, ValueType } from './formula.js';
import type { FormulaPart, Formulas } from './formulas.js';
import { UnevaluatedTranslator } from './unevaluated.js';

/** What one keyword demands, or one entry of it, such as one name of `required`. */
export interface Constraint {
  readonly schema: Schema;
  readonly keyword: string;
  readonly entry?: string | number;
  readonly formula: Formula;
}

type AddConstraint = (keyword: string, formula: Formula, entry?: string | number) => void;

export const DEPENDENCY_KEYWORDS = ['dependencies', 'dependentRequired', 'dependentSchemas'];

const SIZES = { Length: 'string', Items: 'array', Properties: 'object' } as const;

export class Translator {
  private readonly constraints = new Map<Schema, readonly Constraint[]>();
  private readonly translated = new Map<Schema, Formula>();
  private readonly inProgress = new Set<Schema>();
  private readonly unevaluated = new UnevaluatedTranslator(this);

  /** @param isIgnored whether to read an entry of `properties` as if it allowed any value */
  constructor(
    readonly formulas: Formulas,
    readonly run: Run,
    private readonly isIgnored?: (schema: Schema, name: string) => boolean,
  ) {}

  formulaOf(schema: Schema): Formula {
    let formula = this.translated.get(schema);
    if (formula) return formula;
    if (this.inProgress.has(schema)) return this.formulas.opaque('circle', 'the schema refers to itself in a circle');
    this.inProgress.add(schema);
    formula = this.formulas.and(this.constraintsOf(schema).map((each) => each.formula));
    formula = withConversions(schema, formula, this.formulas);
    this.inProgress.delete(schema);
    this.translated.set(schema, formula);
    return formula;
  }

  /** Those that always hold are left out. */
  constraintsOf(schema: Schema): readonly Constraint[] {
    const known = this.constraints.get(schema);
    if (known) return known;
    const constraints: Constraint[] = [];
    const add: AddConstraint = (keyword, formula, entry) => {
      if (formula !== this.formulas.always) constraints.push({ schema, keyword, entry, formula });
    };
    if (schema.raw === false) add('', this.formulas.never);
    this.addValueKeywords(schema, add);
    this.addScalarKeywords(schema, add);
    this.addObjectKeywords(schema, add);
    this.addArrayKeywords(schema, add);
    this.addCombinators(schema, add);
    for (const [keyword, formula] of dialectFormulas(schema, this.formulas)) add(keyword, formula);
    add('unevaluatedProperties', this.unevaluated.properties(schema));
    add('unevaluatedItems', this.unevaluated.items(schema));
    this.constraints.set(schema, constraints);
    return constraints;
  }

  /** For a subschema that judges a member or an item, and so may lead back to its parent. */
  later(schema: Schema | undefined, orNull = false): FormulaPart {
    const { formulas } = this;
    if (schema?.raw === false) return formulas.never;
    if (!schema || !mayRefuse(schema)) return formulas.always;
    return () => formulas.or([this.formulaOf(schema), orNull ? formulas.type('null') : formulas.never]);
  }

  /** The test of an `if`. */
  conditionOf(condition: Schema): Formula {
    const glob = condition.text('filePatternAssociation');
    if (glob === undefined) return this.formulaOf(condition);
    const onName = this.formulas.opaque(`file ${glob}`, "a condition depends on the file's name");
    return this.formulas.and([onName, this.formulaOf(condition)]);
  }

  /** The strings that one of the schema's patterns matches. */
  matching(schema: Schema, source: string): Formula {
    return this.formulas.pattern(schema.pattern(source));
  }

  /** The keys that `additionalProperties` speaks of. */
  additionalKeys(schema: Schema): Formula {
    const { formulas } = this;
    const patterns = activeNames(schema, 'patternProperties').map((source) => this.matching(schema, source));
    return formulas.not(formulas.or([formulas.values(activeNames(schema, 'properties')), ...patterns]));
  }

  referenceFormula(schema: Schema, keyword: ReferenceKeyword): Formula {
    const target = schema.follow(keyword, this.run);
    if (target instanceof Schema) return this.formulaOf(target);
    const written = schema.active(keyword);
    if (typeof written !== 'string') return this.formulas.always;
    // Two versions lie in different folders, so a local target is known by how it is written.
    const uri = written.startsWith('#') ? written : resolveUri(written, schema.resource.uri);
    return this.formulas.opaque(`$ref ${isWebUri(uri) ? uri : written}`, `the reference "${written}" does not load`);
  }

  private addValueKeywords(schema: Schema, add: AddConstraint): void {
    const { formulas } = this;
    const types = typesOf(schema);
    if (types) {
      const onlyIntegers = types.includes('integer') && !types.includes('number');
      const allowed = new Set(types.map((type) => (type === 'integer' ? 'number' : (type as ValueType))));
      add('type', formulas.and([formulas.type(...allowed), onlyIntegers ? formulas.multiple(1) : formulas.always]));
    }
    const [constant, values] = [schema.active('const'), schema.active('enum')];
    if (constant !== undefined) add('const', formulas.values([constant]));
    if (isValueList(values)) add('enum', formulas.values(values));
    for (const [name, type] of Object.entries(SIZES)) {
      for (const keyword of [`min${name}`, `max${name}`]) {
        const limit = countAt(schema, keyword);
        if (limit !== undefined) add(keyword, formulas.size(type, limit, keyword.startsWith('max')));
      }
    }
  }

  private addScalarKeywords(schema: Schema, add: AddConstraint): void {
    const { formulas } = this;
    for (const upper of [false, true]) {
      const [inclusive, exclusive] = upper ? ['maximum', 'exclusiveMaximum'] : ['minimum', 'exclusiveMinimum'];
      const [limit, strictLimit] = [schema.active(inclusive), schema.active(exclusive)];
      if (isNumeric(limit)) add(inclusive, formulas.bound(limit, upper, strictLimit === true));
      if (isNumeric(strictLimit)) add(exclusive, formulas.bound(strictLimit, upper, true));
    }
    const [divisor, pattern, format] = ['multipleOf', 'pattern', 'format'].map((keyword) => schema.active(keyword));
    if (isNumeric(divisor) && compareNumbers(divisor, 0) > 0) add('multipleOf', formulas.multiple(divisor));
    if (typeof pattern === 'string') add('pattern', this.matching(schema, pattern));
    const known = typeof format === 'string' && formatOf(schema.dialect, format);
    if (known) add('format', formulas.format(format, known, schema.dialect.draft));
  }

  private addObjectKeywords(schema: Schema, add: AddConstraint): void {
    const { formulas } = this;
    const demand = (names: readonly string[]) => formulas.and(names.map((name) => formulas.has(name)));
    const ifObject = (formula: Formula) => formulas.implies(formulas.type('object'), formula);
    for (const name of namesIn(schema.active('required'))) {
      if (!isFilledIn(schema, name)) add('required', ifObject(formulas.has(name)), name);
    }
    for (const name of activeNames(schema, 'properties')) {
      if (this.isIgnored?.(schema, name)) continue;
      add(
        'properties',
        formulas.member(name, this.later(schema.child('properties', name), skipsNull(schema, name))),
        name,
      );
    }
    for (const source of activeNames(schema, 'patternProperties')) {
      const value = this.later(schema.child('patternProperties', source), skipsNull(schema));
      add('patternProperties', formulas.members(this.matching(schema, source), value), source);
    }
    const additional = activeChild(schema, 'additionalProperties');
    if (additional || schema.dialect.closes?.(schema.keywords)) {
      const value = additional ? this.later(additional, skipsNull(schema)) : formulas.never;
      add('additionalProperties', formulas.members(this.additionalKeys(schema), value));
    }
    const names = activeChild(schema, 'propertyNames');
    if (names && mayRefuse(names)) {
      const refused = () => formulas.not(this.formulaOf(names));
      add('propertyNames', formulas.members(refused, formulas.never));
    }
    for (const keyword of DEPENDENCY_KEYWORDS) {
      for (const name of activeNames(schema, keyword)) {
        const dependent = schema.child(keyword, name);
        const then = dependent ? this.formulaOf(dependent) : demand(dependentNames(schema, keyword, name));
        add(keyword, formulas.implies(formulas.has(name), then), name);
      }
    }
  }

  private addArrayKeywords(schema: Schema, add: AddConstraint): void {
    const { formulas } = this;
    const { leadingKeyword, leading, restKeyword, rest } = itemRules(schema);
    leading.forEach((item, index) => add(leadingKeyword, formulas.items(index, index + 1, this.later(item)), index));
    add(restKeyword, formulas.items(leading.length, Infinity, this.later(rest, hasFilledDefault(rest))));
    if (schema.active('uniqueItems') === true) add('uniqueItems', formulas.unique());
    const wanted = activeChild(schema, 'contains');
    if (!wanted) return;
    add('contains', formulas.contains(Math.ceil(countAt(schema, 'minContains') ?? 1), this.later(wanted)));
    const most = countAt(schema, 'maxContains');
    if (most === undefined || most === Infinity) return;
    const tooMany = formulas.contains(Math.floor(most) + 1, this.later(wanted));
    add('maxContains', formulas.not(formulas.and([formulas.type('array'), tooMany])));
  }

  private addCombinators(schema: Schema, add: AddConstraint): void {
    const { formulas } = this;
    for (const keyword of REFERENCE_KEYWORDS) add(keyword, this.referenceFormula(schema, keyword));
    activeList(schema, 'allOf').forEach((part, index) => add('allOf', this.formulaOf(part), index));

    const [anyOf, oneOf] = [this.branchesFormula(schema, 'anyOf'), this.branchesFormula(schema, 'oneOf')];
    const discriminated = discriminatorFormula(schema, [anyOf, oneOf], this);
    if (discriminated) add('discriminator', discriminated);
    else {
      add('anyOf', anyOf);
      add('oneOf', oneOf);
    }
    const [excluded, condition] = [activeChild(schema, 'not'), activeChild(schema, 'if')];
    if (excluded) add('not', formulas.not(this.formulaOf(excluded)));
    if (!condition) return;
    const [then, otherwise] = [activeChild(schema, 'then'), activeChild(schema, 'else')];
    if (then) add('then', formulas.implies(this.conditionOf(condition), this.formulaOf(then)));
    if (otherwise) add('else', formulas.or([this.conditionOf(condition), this.formulaOf(otherwise)]));
  }

  private branchesFormula(schema: Schema, keyword: 'anyOf' | 'oneOf'): Formula {
    const { formulas } = this;
    const branches = activeList(schema, keyword);
    if (!branches.length) return formulas.always;
    const some = formulas.or(branches.map((branch) => this.formulaOf(branch)));
    return keyword === 'anyOf' ? some : formulas.and([some, formulas.not(this.overlapOf(branches))]);
  }

  /** More than one of the branches matches. Validators disagree on that where a branch has a format they do not know. */
  overlapOf(branches: readonly Schema[]): Formula {
    const { formulas } = this;
    const surelyMatches = (branch: Schema) => {
      const formats = [branch, ...branch.referenced(this.run)].map((each) => each.active('format'));
      const unknown = formats.filter(
        (name): name is string => typeof name === 'string' && !formatOf(branch.dialect, name),
      );
      const tests = unknown.map((name) =>
        formulas.opaque(`format ${name}`, `the format "${name}" is not known`, [], 'string'),
      );
      return formulas.and([this.formulaOf(branch), ...tests]);
    };
    return formulas.several(branches.map(surelyMatches));
  }
}

/** The keys that a key of `dependencies` or `dependentRequired` demands. */
export const dependentNames = (schema: Schema, keyword: string, name: string): string[] =>
  namesIn((schema.keywords[keyword] as Schema['keywords'])[name]);

/** False for a subschema that holds only the standard's annotations. */
const mayRefuse = ({ keywords }: Schema) =>
  Object.keys(keywords).some((keyword) => {
    const facts = KEYWORDS.get(keyword);
    return !facts || facts.vocabulary !== undefined || REFERENCE_KEYWORDS.includes(keyword as ReferenceKeyword);
  });
