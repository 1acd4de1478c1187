import type { Diagnostic, Location } from 'vscode-languageserver-types';
import type { Rule } from '../../schema/evaluate/outcome.js';
import type { Schema } from '../../schema/schema.js';
import type { FileContext } from '../context.js';
import { schemaLocation } from '../schema-location.js';
import type { ReportedProblem } from './diagnose.js';

/** The message of the related information that points to the rule. */
export const RULE_LOCATION = 'The rule in the schema';

const locations = new WeakMap<Schema, Map<string, Promise<Location>>>();

async function locate(file: FileContext, { schema, keyword }: Rule): Promise<Location> {
  const path = keyword ? [...schema.path, keyword] : schema.path;
  // A schema that was made out of another file stays the same while edits move it there.
  const written = await file.workspace.writtenAt(schema.file.uri, path);
  if (written) return written;
  const byKeyword = locations.get(schema) ?? new Map<string, Promise<Location>>();
  if (!byKeyword.has(keyword)) {
    byKeyword.set(keyword, schemaLocation(file, schema.file, path));
    locations.set(schema, byKeyword);
  }
  return byKeyword.get(keyword)!;
}

/** The diagnostics, each pointing to the rule in its schema. */
export function withRuleLocations(file: FileContext, reports: readonly ReportedProblem[]): Promise<Diagnostic[]> {
  return Promise.all(
    reports.map(async ({ problem: { rule }, diagnostic }) => {
      if (!rule) return diagnostic;
      const related = { location: await locate(file, rule), message: RULE_LOCATION };
      return { ...diagnostic, relatedInformation: [...(diagnostic.relatedInformation ?? []), related] };
    }),
  );
}
