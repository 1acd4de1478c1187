import type { Range } from 'vscode-languageserver-types';
import type { Schema } from '../schema/schema.js';
import { fileNameOf, isWebUri } from '../base/uri.js';
import type { Origin, SchemaChoice } from '../workspace/choice/choice.js';
import type { DocumentSchema, FileContext } from './context.js';

/** Which schema a document has and why, as the status bar and `schemawise which` show it. */
export interface SchemaStatus {
  readonly range: Range;
  /** Empty where the choice is "none". */
  readonly uris: readonly string[];
  readonly name: string;
  readonly description?: string;
  readonly origin: Origin;
  readonly reason: string;
  /** The text that names the schema, in a modeline or a `$schema` key. */
  readonly namedAt?: Range;
  /** Why any of `uris` would not load. */
  readonly failures: readonly string[];
}

const textAt = (schema: Schema | undefined, keyword: string) => schema?.text(keyword);

/**
 * The schemas to show to a person. Several extensions may each add a few keys to a file such as `package.json`, from
 * schemas of their own; the one that describes the file is then the published one.
 */
export function mainSchemaUris({ origin, uris }: SchemaChoice): readonly string[] {
  return origin === 'extension' && uris.length > 1 ? [uris.find(isWebUri) ?? uris[0]!] : uris;
}

export function schemaName({ choice, chosen, failures }: DocumentSchema): string {
  const uris = mainSchemaUris(choice);
  const isPartOfMany = uris.length < choice.uris.length;
  // Several schemas are joined in an `allOf`, which lacks those that would not load.
  const main = isPartOfMany
    ? failures.length
      ? undefined
      : chosen?.child('allOf', choice.uris.indexOf(uris[0]!))
    : chosen;
  return choice.name ?? textAt(main, 'title') ?? (uris.map(fileNameOf).join(', ') || 'none');
}

export async function schemaStatus(file: FileContext): Promise<SchemaStatus[]> {
  const { documents } = file.source;
  return (await file.schemasOfDocuments(documents)).flatMap((documentSchema, index) => {
    if (!documentSchema) return [];
    const { origin, reason, span } = documentSchema.choice;
    const uris = [...new Set([...mainSchemaUris(documentSchema.choice), ...documentSchema.choice.uris])];
    const { start } = documents[index]!;
    const isNamed = span && (origin === 'modeline' || origin === 'schema-key');
    const namedAt = isNamed ? file.rangeOf({ start: start + span.start, end: start + span.end }) : undefined;
    const range = file.rangeOf(documents[index]!);
    const description = textAt(documentSchema.chosen, 'description');
    return [
      {
        range,
        uris,
        name: schemaName(documentSchema),
        description,
        origin,
        reason,
        namedAt,
        failures: documentSchema.failures,
      },
    ];
  });
}
