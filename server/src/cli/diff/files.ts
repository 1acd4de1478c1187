// From the operands of `diff` to pairs of schema files.
import fs from 'node:fs';
import path from 'node:path';
import { displayUri, splitFragment } from '../../base/uri.js';
import { holdsSchemas, type SchemaVersion } from '../../features/diff/schemas.js';
import type { SchemaEnvironment } from '../../features/resolved-schema.js';
import { pathOf, uriOf } from '../../node/paths.js';
import { causeOf } from '../../schema/references/loader.js';
import { environmentWith } from '../../service/revisions.js';
import { exclusion, listInputs, pathFrom } from '../inputs.js';
import type { CommandSession } from '../session.js';
import { Failure, UsageError } from '../terminal.js';

/** One schema file. A side is absent where the file was added or removed. */
export interface FileVersions {
  readonly name: string;
  /** Of the new file, or where it would be. */
  readonly uri: string;
  readonly before: SchemaVersion | undefined;
  readonly after: SchemaVersion | undefined;
}

const SCHEMA_EXTENSION = /\.(?:json[c5]?|ya?ml)$/i;

export async function filesToCompare(session: CommandSession): Promise<FileVersions[]> {
  const { args, cwd } = session;
  const since = args.get('since');
  if (since === undefined && args.paths.length !== 2) {
    throw new UsageError('Name two schemas or two folders, the old one first, or use --since.');
  }
  const host = session.createHost();
  const current = { host, workspace: (await session.createService(host)).workspace };
  if (since !== undefined) return filesSince(since, current, session);

  const [old, next] = args.paths as [string, string];
  const folders = [old, next].filter((written) => statOf(path.resolve(cwd, written))?.isDirectory());
  if (folders.length === 2) return filesOfFolders(old, next, current, session);
  if (folders.length) throw new UsageError(`${folders[0]} is a folder, and ${folders[0] === old ? next : old} is not.`);
  const [before, after] = [old, next].map((written) => ({ ...current, location: session.locationOf(written) }));
  return [{ name: displayName(after!.location, cwd), uri: after!.location, before, after }];
}

/** A local file as a path from a folder, and any other as its URL. */
export function displayName(uri: string, folder: string): string {
  const [file, fragment] = splitFragment(uri);
  return uri.startsWith('file:') ? pathFrom(folder, pathOf(file)) + (fragment && `#${fragment}`) : displayUri(uri);
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** Files are paired by their path inside the folders. */
async function filesOfFolders(old: string, next: string, current: SchemaEnvironment, session: CommandSession) {
  const isExcluded = await exclusion(session.args.all('exclude'), session.cwd);
  const namesIn = async (folder: string) => {
    const inputs = await listInputs(session, [folder]);
    return inputs.map((input) => pathFrom(path.resolve(session.cwd, folder), input.path));
  };
  const files: FileVersions[] = [];
  for (const name of new Set([...(await namesIn(old)), ...(await namesIn(next))].sort())) {
    const [oldFile, newFile] = [old, next].map((folder) => path.resolve(session.cwd, folder, name)) as [string, string];
    if (
      !SCHEMA_EXTENSION.test(name) ||
      [name, pathFrom(session.cwd, oldFile), pathFrom(session.cwd, newFile)].some(isExcluded)
    )
      continue;
    const [before, after] = [oldFile, newFile].map((file) =>
      statOf(file) ? { ...current, location: uriOf(file) } : undefined,
    );
    if ((await isSchema(after)) || (await isSchema(before))) files.push({ name, uri: uriOf(newFile), before, after });
  }
  if (!files.length) throw new Failure(`There is no schema in ${old} or in ${next}.`);
  return files;
}

const isSchema = async (version: SchemaVersion | undefined) =>
  version !== undefined && holdsSchemas(version, version.location);

/** The schemas at the paths, and those that the revision had there. One that is unchanged may refer to one that is not. */
async function filesSince(name: string, current: SchemaEnvironment, session: CommandSession): Promise<FileVersions[]> {
  const { args, cwd } = session;
  const paths = args.paths.length ? args.paths : ['.'];
  const [firstFile] = splitFragment(session.locationOf(paths[0]!));
  if (!firstFile.startsWith('file:')) throw new UsageError(`--since takes local files, and ${paths[0]} is none.`);
  const refuse = (error: unknown): never => {
    throw new Failure(`Cannot compare with ${name}: ${causeOf(error)}.`);
  };
  const revision = await current.host.gitRevision!(firstFile, name).catch(refuse);
  const committed = environmentWith(
    (uri) => revision.readFile(uri),
    await session.serviceOptions(current.host),
    current.workspace,
  );
  const changed = new Set(await revision.changedFiles().catch(refuse));
  const isExcluded = await exclusion(args.all('exclude'), cwd);

  const locations = new Map<string, 'named' | 'found'>();
  for (const written of paths) {
    const location = session.locationOf(written);
    const [uri, fragment] = splitFragment(location);
    const deleted = [...changed].filter(
      (each) => `${each}/`.startsWith(uri.replace(/\/?$/, '/')) && !statOf(pathOf(each)),
    );
    const isListed = !fragment && (!deleted.length || statOf(pathOf(uri)));
    for (const input of isListed ? await listInputs(session, [written]) : []) {
      locations.set(input.uri, input.origin === 'found' ? 'found' : 'named');
    }
    if (fragment) locations.set(location, 'named');
    for (const each of deleted)
      if (!isExcluded(displayName(each, cwd))) locations.set(each, each === uri ? 'named' : 'found');
  }

  const files: FileVersions[] = [];
  for (const [location, origin] of [...locations].sort()) {
    const [uri] = splitFragment(location);
    const [before, after] = [committed, current].map((environment) => ({ ...environment, location }));
    const mayBeSchema = async () =>
      SCHEMA_EXTENSION.test(uri) && ((await isSchema(after)) || (changed.has(uri) && (await isSchema(before))));
    if (origin === 'found' && !(await mayBeSchema())) continue;
    const [existed, exists] = [
      (await revision.readFile(uri).catch(refuse)) !== undefined,
      statOf(pathOf(uri)) !== undefined,
    ];
    files.push({
      name: displayName(location, cwd),
      uri,
      before: existed || !exists ? before : undefined,
      after: exists || !existed ? after : undefined,
    });
  }
  return files;
}
