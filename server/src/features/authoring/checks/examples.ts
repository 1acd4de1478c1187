// A `default` or an example that its own subschema rejects.
import { matches } from '../../../schema/evaluate/evaluate.js';
import { SchemaLoader } from '../../../schema/references/loader.js';
import { SchemaGraph } from '../../../schema/references/graph.js';
import type { Resource, SchemaLocation } from '../../../schema/references/resources.js';
import type { Run } from '../../../schema/evaluate/run.js';
import { isSchemaValue, type UnresolvedReference, type Schema } from '../../../schema/schema.js';
import { DynamicScope } from '../../../schema/references/dynamic-scope.js';
import { memberOf } from '../../../syntax/members.js';
import type { Path, Place } from '../../../syntax/place.js';
import { resolve, type ValueNode } from '../../../syntax/tree.js';
import type { ValueMap } from '../../../syntax/value.js';
import type { FileContext } from '../../context.js';
import { isViolation } from '../../../base/codes.js';
import type { Problem } from '../../../workspace/problem.js';
import { violations } from '../../diagnostics/violations.js';
import { descend, remedyOf } from '../lint-finding.js';
import { nodeOf } from '../plain-values.js';
import type { ReferenceMemo, LiveReferences } from '../live-references.js';
import type { Subschema } from '../subschemas.js';

const OUT_OF_REACH: UnresolvedReference = { message: 'The reference is not followed.', unavailable: true };

/** A graph with no files of its own: references lead into the file as it is being edited. */
class LiveGraph extends SchemaGraph {
  constructor(
    private readonly references: LiveReferences,
    { uri, settings }: FileContext,
  ) {
    const empty = new SchemaLoader({ read: () => Promise.resolve({ text: '{}' }) });
    super(empty, uri, { checkFormats: settings.checkFormats, closeObjects: false });
  }

  override locate(reference: string, from: Resource): SchemaLocation | UnresolvedReference {
    const location = this.references.locationOf(reference, from);
    return location && isSchemaValue(location.raw) ? location : OUT_OF_REACH;
  }
}

const verdicts: ReferenceMemo<readonly Path[]> = new WeakMap();

/** For one run of the evaluator. */
export class ExampleChecker {
  private graph: LiveGraph | undefined;

  constructor(
    private readonly file: FileContext,
    private readonly references: LiveReferences,
    private readonly run: Run,
  ) {}

  /** The paths, from the subschema, of the samples that it rejects. */
  rejectedBy(subschema: Subschema): readonly Path[] {
    const { summary, resource } = subschema;
    const { raw } = summary;
    if (raw.default === undefined && raw.examples === undefined) return [];
    const { assumptions } = this.run;
    const key = [resource.uri, resource.dialect.draft, this.file.settings.checkFormats];
    const rejected = this.references.memoise(verdicts, raw, key, () => {
      const schema = this.schemaOf(subschema);
      return samplesOf(raw).flatMap(([path, node]) => (matches(schema, resolve(node), this.run) ? [] : [path]));
    });
    if (this.run.assumptions !== assumptions) verdicts.delete(raw);
    return rejected;
  }

  /** One problem for the sample, however many rules it breaks. */
  problemsAt(subschema: Subschema, place: Place<ValueNode>, path: Path): Problem[] {
    const all = violations(this.file, this.schemaOf(subschema), descend(place, path)!, this.run);
    const [first, ...others] = all.filter(({ code }) => isViolation(code));
    if (!first) return [];
    const what = path[0] === 'default' ? 'default' : 'example';
    const removal = remedyOf(this.file, place, { title: `Remove the ${what}`, steps: [{ do: 'remove', path }] });
    // Values for missing keys would be sought in the file's own schema, the meta-schema.
    const fixes = others.length ? [] : (first.remedies ?? []).filter(({ kind }) => kind !== 'add-keys');
    const message = `This ${what} breaks its own schema. ${first.message}`;
    return [{ code: 'invalid-example', message, start: first.start, end: first.end, remedies: [...fixes, removal] }];
  }

  /** A scope of its own shares no results, so that every reference which a verdict rests on is followed and noted. */
  private schemaOf({ summary: { raw }, resource }: Subschema): Schema {
    this.graph ??= new LiveGraph(this.references, this.file);
    return new DynamicScope(this.graph).schemaAt({ raw, resource, path: [] });
  }
}

function samplesOf(raw: ValueMap): [Path, ValueNode][] {
  const [fallback, examples] = ['default', 'examples'].map((keyword) => memberOf(nodeOf(raw)!, keyword)?.value);
  const list = examples && resolve(examples);
  const samples =
    list?.kind === 'array' ? list.children.map((item, index): [Path, ValueNode] => [['examples', index], item]) : [];
  return fallback ? [[['default'], fallback], ...samples] : samples;
}
