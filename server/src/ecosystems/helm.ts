import type { LocalFiles } from '../workspace/files/local-files.js';

/** A file's part in a Helm chart. */
export interface ChartRole {
  readonly isTemplate?: boolean;
  /** The URI of the schema for these values. */
  readonly valuesSchema?: string;
}

export async function chartOf(uri: string, files: LocalFiles): Promise<ChartRole | undefined> {
  if (!uri.startsWith('file:')) return undefined;
  for (const { index } of uri.matchAll(/\/templates(?=\/)/g)) {
    if (await files.exists(`${uri.slice(0, index)}/Chart.yaml`)) return { isTemplate: true };
  }
  const valuesSchema = uri.replace(/\/values\.ya?ml$/i, '/values.schema.json');
  return valuesSchema !== uri && (await files.exists(valuesSchema)) ? { valuesSchema } : undefined;
}
