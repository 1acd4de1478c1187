// The schemas that a file's path is explicitly associated with.
import { displayUri } from '../../base/uri.js';
import type { Association } from '../settings/associations.js';
import type { Origin, SchemaRequest } from './choice.js';
import type { GlobIndex, Match } from '../globs.js';
import type { LanguageFamily } from '../files/file-types.js';
import { isWithin } from '../locations.js';
import type { SourceSettings } from '../settings/settings.js';

export interface Associated extends SchemaRequest {
  /** Whether a pattern spells out how the file's name ends, so that it is meant for this sort of file. */
  readonly isByName: boolean;
}

export function associationOf(
  uri: string,
  language: LanguageFamily,
  sources: SourceSettings,
  contributed: GlobIndex<Association>,
): Associated | undefined {
  const all = (index: GlobIndex<Association>) =>
    index
      .matches(uri)
      .filter(({ entry }) => (entry.language ?? language) === language)
      .filter(({ entry }) => !entry.folderUri || isWithin(entry.folderUri, uri));
  const project = sources.project.best(uri);
  if (project) return joined([project], 'project', `the project file ${displayUri(sources.projectFile ?? '')}`);
  const own = sources.own.best(uri);
  if (own) return joined([own], 'settings', 'the setting schemawise.schemas');
  const [peer, extension] = [all(sources.peer), all(contributed)];
  // VS Code applies a JSON file's settings and extensions together; the YAML server ranks them.
  const alongside = language === 'json' ? extension : [];
  if (peer.length) return joined([...peer, ...alongside], 'peer-settings', `the setting ${language}.schemas`);
  return extension.length ? joined(extension, 'extension', 'the editor or one of its extensions') : undefined;
}

function joined(matches: readonly Match<Association>[], origin: Origin, source: string): Associated {
  const { entry, glob } = matches[0]!;
  return {
    locations: matches.flatMap((match) => match.entry.locations),
    origin,
    reason: `${source} names it for "${glob.written}"`,
    name: matches.length === 1 ? entry.name : undefined,
    isByName: matches.some((match) => !/[*/]$/.test(match.glob.written)),
  };
}
