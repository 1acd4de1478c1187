// Paths of files as a kind of name, which gives them the same error, completion and definition as any other.
import { decodeLeniently, fileNameOf, resolveUri } from '../base/uri.js';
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
  /** What an offered path starts with, such as `./`. */
  readonly prefix?: string;
}

/** A leading slash counts from the folder too. */
export const uriOfPath = (path: string, folderUri: string): string =>
  resolveUri(`./${path.split('/').map(encodeURIComponent).join('/')}`.replace(/\/+/g, '/'), folderUri);

export function pathKind({ base, except, files: glob, folderWith = [], prefix = '', ...facts }: PathRules): NameKind {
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
      // Only the dots that are typed lead out of the folder, so that no search takes in more than it must.
      const lead = /^(?:\.{0,2}\/)+/.exec(name)?.[0] ?? prefix;
      const top = uriOfPath(lead, folder);
      const globs = [...(glob ? [glob] : []), ...folderWith].map((each) => `**/${each}`);
      const found = (await files.find(top, globs)).filter((uri) => uri !== fileUri && uri.startsWith(top));
      const declarations = found.map((uri): OutsideDeclaration => {
        const path = decodeLeniently(uri.slice(top.length));
        return { name: lead + (folderWith.includes(fileNameOf(uri)) ? path.replace(/\/?[^/]*$/, '') : path), uri };
      });
      return { declarations: declarations.filter((each) => each.name !== '') };
    },
  };
}
