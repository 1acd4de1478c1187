import type { Resource, SchemaLocation } from '../../../schema/references/resources.js';
import { isSchemaValue } from '../../../schema/schema.js';
import { nearest } from '../../../base/similarity.js';
import { displayUri, fileNameOf, pointerSteps, pointerTo, splitFragment } from '../../../base/uri.js';
import { isValueList, isValueMap, ownValue, type Value, type ValueMap } from '../../../syntax/value.js';
import { setting, type LintFinding, type LintFix } from '../lint-finding.js';
import { isComplete } from '../plain-values.js';
import type { LiveReferences } from '../live-references.js';
import type { Subschema } from '../subschemas.js';

/** Looking for the name that was meant reads every definition, so only this many references get it. */
const MAX_GUESSES = 25;
const LONGEST_CIRCLE = 16;
const DEFINITIONS = ['$defs', 'definitions'];

export class ReferenceChecker {
  private readonly guesses = new Map<string, string | undefined>();

  constructor(private readonly references: LiveReferences) {}

  in({ summary: { raw, rules }, resource }: Subschema): LintFinding[] {
    const keyword = raw.$ref === undefined && rules.draft === 2020 ? '$dynamicRef' : '$ref';
    const reference = raw[keyword];
    const error = typeof reference === 'string' && this.errorOf(raw, reference, resource);
    if (!error) return [];
    const meant = error.isMissing ? this.guess(reference, resource) : undefined;
    const message = `Broken reference: ${error.cause}.${meant ? ` Did you mean "${meant}"?` : ''}`;
    const fixes = [...(meant ? [setting([keyword], meant)] : []), ...this.addDefinitionFixes(reference, resource)];
    return [{ code: 'broken-reference', message, path: [keyword], fixes }];
  }

  private errorOf(raw: ValueMap, reference: string, from: Resource): { cause: string; isMissing?: true } | undefined {
    const destination = this.references.follow(reference, from);
    if (destination.kind === 'unknown') return undefined;
    if (destination.kind === 'no-file')
      return { cause: `there is no file ${displayUri(destination.uri)}`, isMissing: true };
    if (destination.kind === 'found') {
      const target = destination.location.raw;
      if (!isSchemaValue(target)) return target === null ? undefined : { cause: 'what it points to is not a schema' };
      return this.comesBack(raw, destination.location) ? { cause: 'it leads back to itself' } : undefined;
    }
    const { resource, fragment } = destination;
    if (mayBeHidden(resource.raw, pointerSteps(fragment))) return undefined;
    const where = resource === this.references.root ? 'this schema' : fileNameOf(resource.uri);
    return { cause: `${where} has nothing at "#${fragment}"`, isMissing: true };
  }

  private comesBack(start: ValueMap, first: SchemaLocation): boolean {
    let location: SchemaLocation | undefined = first;
    for (let hops = 0; hops < LONGEST_CIRCLE && location && isValueMap(location.raw); hops++) {
      if (location.raw === start) return start.$ref !== undefined;
      location = this.references.locationOf(location.raw.$ref, location.resource);
    }
    return false;
  }

  private guess(reference: string, from: Resource): string | undefined {
    const key = `${from.uri} ${reference}`;
    if (!this.guesses.has(key) && this.guesses.size < MAX_GUESSES) {
      const leadsToSchema = (candidate: string) => isSchemaValue(this.references.locationOf(candidate, from)?.raw);
      this.guesses.set(key, this.candidates(reference, from).find(leadsToSchema));
    }
    return this.guesses.get(key);
  }

  private candidates(reference: string, from: Resource): string[] {
    const destination = this.references.follow(reference, from);
    // With no such file, it may be a pointer that lacks its `#`.
    const [file, fragment] = destination.kind === 'no-place' ? splitFragment(reference) : ['', reference];
    const resource = destination.kind === 'no-place' ? destination.resource : from;
    const steps = pointerSteps(fragment.replace(/^\/?/, '/'));
    const pointers = [steps, ...DEFINITIONS.map((keyword) => [keyword, steps.at(-1)!])];
    const fragments = [...pointers, ...pointers.map((each) => respell(resource.raw, each))].map(pointerTo);
    return [nearest(fragment, resource.anchors.keys()) ?? fragment, ...fragments].map((each) => `${file}#${each}`);
  }

  /** Adds an empty definition, for a reference that was written first. */
  private addDefinitionFixes(reference: string, from: Resource): LintFix[] {
    const [keyword = '', name, ...deeper] = reference.startsWith('#/') ? pointerSteps(reference.slice(1)) : [];
    const { root } = this.references;
    if (from !== root || !DEFINITIONS.includes(keyword) || !name || deeper.length) return [];
    const existing = (root.raw as ValueMap)[keyword];
    if (isValueMap(existing) && Object.hasOwn(existing, name)) return [];
    const step = existing ? { path: [keyword, name], value: {} } : { path: [keyword], value: { [name]: {} } };
    return [{ title: `Add "${name}" to "${keyword}"`, steps: [{ do: 'set', ...step }], fromRoot: true }];
  }
}

const stepDown = (value: Value | undefined, step: string) =>
  isValueList(value) ? value[Number(step)] : isValueMap(value) ? ownValue(value, step) : undefined;

/** Whether the pointer passes through a map that a syntax error has cut short. */
function mayBeHidden(root: Value, steps: readonly string[]): boolean {
  let value: Value | undefined = root;
  for (const step of [...steps, '']) {
    if (isValueMap(value) && !isComplete(value)) return true;
    value = stepDown(value, step);
  }
  return false;
}

/** The pointer with each missing step replaced by the nearest key there. */
function respell(root: Value, steps: readonly string[]): string[] {
  let value: Value | undefined = root;
  return steps.map((step) => {
    const meant = isValueMap(value) && !Object.hasOwn(value, step) ? (nearest(step, Object.keys(value)) ?? step) : step;
    value = stepDown(value, meant);
    return meant;
  });
}
