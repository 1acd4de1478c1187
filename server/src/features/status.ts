import type { Range } from 'vscode-languageserver-types';
import type { Schema } from '../schema/schema.js';
import { fileNameOf } from '../base/uri.js';
import type { Origin } from '../workspace/choice/choice.js';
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

export function schemaName({ choice, chosen }: DocumentSchema): string {
  return choice.name ?? textAt(chosen, 'title') ?? (choice.uris.map(fileNameOf).join(', ') || 'none');
}

export async function schemaStatus(file: FileContext): Promise<SchemaStatus[]> {
  const { documents } = file.source;
  return (await file.bindingsOf(documents)).flatMap((documentSchema, index) => {
    if (!documentSchema) return [];
    const { uris, origin, reason, span } = documentSchema.choice;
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
