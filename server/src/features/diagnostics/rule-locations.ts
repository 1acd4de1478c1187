import type { Diagnostic, Location } from 'vscode-languageserver-types';
import type { Rule } from '../../schema/evaluate/outcome.js';
import type { Schema } from '../../schema/schema.js';
import type { FileContext } from '../context.js';
import { schemaLocation } from '../schema-location.js';
import type { ReportedProblem } from './diagnose.js';

/** The message of the related information that points to the rule. */
export const RULE_LOCATION = 'The rule in the schema';

const locations = new WeakMap<Schema, Map<string, Promise<Location>>>();

function locate(file: FileContext, { schema, keyword }: Rule): Promise<Location> {
  const byKeyword = locations.get(schema) ?? new Map<string, Promise<Location>>();
  if (!byKeyword.has(keyword)) {
    byKeyword.set(keyword, schemaLocation(file, schema.file, keyword ? [...schema.path, keyword] : schema.path));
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
