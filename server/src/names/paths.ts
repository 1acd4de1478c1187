// Paths of files as a kind of name, which gives them the same error, completion and definition as any other.
import { decodeLeniently, encodePath, fileNameOf, resolveUri } from '../base/uri.js';
import type { NameContext, NameKind, OutsideDeclaration } from './rules.js';

export interface PathRules extends Pick<NameKind, 'unknown' | 'describeUnknown'> {
  /** The folder that paths count from, with its closing slash. The default is the file's own. Undefined where it is not known. */
  readonly base?: (context: NameContext) => Promise<string | undefined>;
  /** The paths that are not ours to judge, such as URLs. */
  readonly except?: RegExp;
  /** The names of the files to offer, as a glob. Absent where a path may only name a folder. */
  readonly files?: string;
  /** A path may name a folder that holds one of these files. */
  readonly folderWith?: readonly string[];
}

/** A missing file is searched for at each keystroke, so the search may not take in a whole repository. */
const SEARCHED_LEVELS = ['', '*/', '*/*/', '*/*/*/'];

/** A leading slash counts from the folder too. */
export const uriOfPath = (path: string, folderUri: string): string =>
  resolveUri(`./${encodePath(path)}`.replace(/\/+/g, '/'), folderUri);

export function pathKind({ base, except, files: glob, folderWith = [], ...facts }: PathRules): NameKind {
  return {
    noun: 'file',
    unknown: 'missing-file',
    isPath: true,
    ...facts,
    async elsewhere({ name, all }, context) {
      const { uri: fileUri, files } = context;
      const folder = base ? await base(context) : resolveUri('./', fileUri);
      if (!folder?.startsWith('file:') || except?.test(name)) return { declarations: [], open: true };
      if (!all) {
        const paths = [...(glob ? [name] : []), ...folderWith.map((each) => `${name}/${each}`)];
        for (const uri of paths.map((path) => uriOfPath(path, folder))) {
          if (await files.exists(uri)) return { declarations: [{ name, uri }] };
        }
        return { declarations: [] };
      }
      const globs = [...(glob ? [glob] : []), ...folderWith].flatMap((each) =>
        SEARCHED_LEVELS.map((level) => level + each),
      );
      // The search starts in the folder that is written, and where that is misspelt, in the nearest one above it.
      for (let lead = name.slice(0, name.lastIndexOf('/') + 1); ; lead = lead.replace(/[^/]*\/$/, '')) {
        const top = uriOfPath(lead, folder);
        const found = (await files.find(top, globs)).filter((uri) => uri !== fileUri && uri.startsWith(top));
        const declarations = found.map((uri): OutsideDeclaration => {
          const path = lead + decodeLeniently(uri.slice(top.length));
          return { name: folderWith.includes(fileNameOf(uri)) ? path.replace(/\/?[^/]*$/, '') : path, uri };
        });
        if (found.length || /^[./]*$/.test(lead))
          return { declarations: declarations.filter((each) => each.name !== '') };
      }
    },
  };
}
