// The files that make up one pipeline.
import { fileNameOf } from '../../base/uri.js';
import { uriOfPath } from '../../names/paths.js';
import type { RelatedFiles, SharedFiles } from '../../names/rules.js';
import type { Source } from '../../syntax/source.js';
import { folderOf } from '../../workspace/locations.js';
import { repositoryOf } from '../repository.js';
import { itemsAt, nodeAt, scalarAt } from '../tree-paths.js';

const MAIN_FILE = '.gitlab-ci.yml';

/** GitLab's own limit. */
const MAX_INCLUDES = 150;

interface PipelineFile {
  readonly uri: string;
  readonly files: RelatedFiles;
}

/** An undefined path is an include that we cannot read: a remote one, or one with a variable. */
function includedBy(source: Source): (string | undefined)[] {
  return source.documents
    .flatMap(({ root }) =>
      itemsAt(root, 'include').length ? itemsAt(root, 'include') : (nodeAt(root, 'include') ?? []),
    )
    .map((entry) => scalarAt(entry) ?? scalarAt(entry, 'local'))
    .map((path) => (typeof path === 'string' && !/\$|:\/\//.test(path) ? path : undefined));
}

/** GitLab's `**` matches across folders even inside a name, as in `ci/**.yml`. */
const asGlob = (path: string) => path.replace(/^\.?\//, '').replace(/\*\*(?!\/)/g, '**/*');

/** In the order in which GitLab merges them, so that a later file overrides an earlier one. */
async function includedFrom(start: string, top: string, files: RelatedFiles): Promise<SharedFiles> {
  const seen = new Set<string>();
  const uris: string[] = [];
  let open = false;
  const visit = async (uri: string): Promise<void> => {
    if (seen.has(uri)) return;
    const source = seen.add(uri).size <= MAX_INCLUDES ? await files.source(uri) : undefined;
    open ||= !source || (uri !== start && source.problems.some(({ code }) => code === 'syntax'));
    for (const path of source ? includedBy(source) : []) {
      if (path === undefined) open = true;
      else
        for (const each of path.includes('*') ? await files.find(top, [asGlob(path)]) : [uriOfPath(path, top)])
          await visit(each);
    }
    uris.push(uri);
  };
  await visit(start);
  return { uris, open };
}

async function topOf({ uri, files }: PipelineFile): Promise<string> {
  const byName = fileNameOf(uri) === MAIN_FILE ? undefined : /^.*\/(?=\.gitlab(?:-ci)?\/)/.exec(uri)?.[0];
  return (await repositoryOf(uri, files)) ?? byName ?? folderOf(uri);
}

/** The repository's own pipeline, where the file is a part of it. */
export async function mainPipelineWith(file: PipelineFile): Promise<SharedFiles | undefined> {
  const top = await topOf(file);
  const main = await includedFrom(top + MAIN_FILE, top, file.files);
  return main.uris.includes(file.uri) ? main : undefined;
}

/** A file outside the repository's own pipeline may be included from anywhere. */
export const pipelineOf = async (file: PipelineFile): Promise<SharedFiles> =>
  (await mainPipelineWith(file)) ?? { ...(await includedFrom(file.uri, await topOf(file), file.files)), open: true };
