// The local actions and reusable workflows that a workflow calls.
import { uriOfPath } from '../../names/paths.js';
import type { NameContext, RelatedFiles } from '../../names/rules.js';
import type { Source } from '../../syntax/source.js';
import { repositoryOf } from '../repository.js';
import { LOCAL } from './uses.js';

export const ACTION_FILES = ['action.yml', 'action.yaml'];

/** The folder that local paths count from. */
export async function topOf({ uri, files }: Pick<NameContext, 'uri' | 'files'>): Promise<string | undefined> {
  return /^.*\/(?=\.github\/)/.exec(uri)?.[0] ?? repositoryOf(uri, files);
}

export interface Callee {
  readonly uri: string;
  readonly source: Source;
}

/** Undefined where it is remote, missing or does not parse. */
export async function calleeOf(
  uses: string | undefined,
  caller: { uri: string; files: RelatedFiles },
): Promise<Callee | undefined> {
  const top = uses !== undefined && LOCAL.test(uses) ? await topOf(caller) : undefined;
  if (!top) return undefined;
  const path = uses!.slice(2).trim();
  for (const each of /\.ya?ml$/.test(path) ? [path] : ACTION_FILES.map((name) => `${path}/${name}`)) {
    const uri = uriOfPath(each, top);
    const source = await caller.files.source(uri);
    if (source) return source.problems.length || !source.documents[0]!.root ? undefined : { uri, source };
  }
  return undefined;
}
