// Schemas as a Git revision has them.
import { Refusal } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { displayUri, splitFragment } from '../base/uri.js';
import { ECOSYSTEMS } from '../ecosystems/index.js';
import { diffSchemas, type DiffOptions, type SchemaDiff } from '../features/diff/diff.js';
import type { SchemaEnvironment } from '../features/resolved-schema.js';
import { causeOf } from '../schema/references/loader.js';
import type { Ecosystem } from '../workspace/ecosystem.js';
import { resolveLocation } from '../workspace/locations.js';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace.js';

export type RevisionOptions = WorkspaceOptions & { readonly ecosystems?: readonly Ecosystem[] };

/** A workspace with the same settings, whose local files come from `readFile`. It watches nothing. */
export function environmentWith(
  readFile: Host['readFile'],
  options: RevisionOptions,
  current: Workspace,
): SchemaEnvironment {
  // The host may be an instance of a class, whose methods a copy would lose.
  const host = Object.assign(Object.create(options.host) as Host, {
    readFile,
    watch: () => () => undefined,
  });
  const noneOpen = { textOf: () => undefined, invalidate: () => undefined };
  const ecosystems = [...(options.ecosystems ?? []), ...ECOSYSTEMS];
  return { host, workspace: new Workspace({ ...options, host, folders: current.folders }, noneOpen, ecosystems) };
}

export async function diffSince(
  serviceOptions: RevisionOptions,
  current: SchemaEnvironment,
  name: string,
  location: string,
  options?: DiffOptions,
): Promise<SchemaDiff> {
  const uri = resolveLocation(location, current.workspace.folderUris[0]);
  const refuse = (cause: string) => new Refusal(`Cannot compare ${displayUri(uri)} with Git: ${cause}.`);
  if (!uri.startsWith('file:') || !current.host.gitRevision) throw refuse('it is not a local file');
  const revision = await current.host.gitRevision(splitFragment(uri)[0], name).catch((error: unknown) => {
    throw refuse(causeOf(error));
  });
  const before = environmentWith((each) => revision.readFile(each), serviceOptions, current.workspace);
  return diffSchemas({ ...before, location: uri }, { ...current, location: uri }, options);
}
