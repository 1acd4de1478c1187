// The facts that scripts/kubernetes-table.js took from a real API server.
import type { ValueMap } from '../../../syntax/value.js';
import generated from './table.json' with { type: 'json' };

interface DefinitionTable {
  readonly licence: string;
  readonly version: string;
  /** The kinds that have no namespace. */
  readonly clusterKinds: readonly string[];
  /** JSON Schemas by the names that the published definitions have. */
  readonly definitions: Readonly<Record<string, ValueMap>>;
}

export const TABLE = generated as unknown as DefinitionTable;

/** 34 for `v1.34.1`. `master` is newer than any release. */
export const minorOf = (version: string): number => Number(/^v?1\.(\d+)/.exec(version)?.[1] ?? Infinity);

export const TABLE_MINOR = minorOf(TABLE.version);
