// Kustomize's patches are manifests that hold only what they change.
import type { LocalFiles } from '../../sources/files.js';
import { folderOf, parentOf, resolvePath } from '../../sources/locations.js';
import { stringAt } from '../../syntax/members.js';
import { parse } from '../../syntax/parse.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { itemsAt } from './crds.js';

const NAMES = ['kustomization.yaml', 'kustomization.yml'];
/** The file's own folder and those above it. */
const FOLDERS_SEARCHED = 3;
const DIRECTIVES = { '^\\$(patch$|retainKeys$|setElementOrder/|deleteFromPrimitiveList/)': true };

/** Knows which files a kustomization nearby lists as patches. */
export class Kustomizations {
  private readonly patchesByFile = new Map<string, Promise<readonly string[]>>();

  constructor(private readonly files: LocalFiles) {}

  async isPatch(uri: string): Promise<boolean> {
    const candidates: string[] = [];
    let folder = uri.startsWith('file:') ? folderOf(uri) : undefined;
    for (let count = 0; folder && count < FOLDERS_SEARCHED; count++, folder = parentOf(folder)) {
      for (const name of NAMES) candidates.push(folder + name);
    }
    return (await Promise.all(candidates.map((each) => this.patchesOf(each)))).some((patches) => patches.includes(uri));
  }

  /** False where it is no kustomization that was looked for. */
  forget(uri: string): boolean {
    return this.patchesByFile.delete(uri);
  }

  private patchesOf(uri: string): Promise<readonly string[]> {
    let patches = this.patchesByFile.get(uri);
    if (!patches) this.patchesByFile.set(uri, (patches = this.read(uri)));
    return patches;
  }

  private async read(uri: string): Promise<string[]> {
    const text = await this.files.read(uri).catch(() => undefined);
    const root = text ? parse(text, { format: 'yaml', yamlVersion: '1.2' }).documents[0]?.root : undefined;
    return [...itemsAt(root, 'patches'), ...itemsAt(root, 'patchesStrategicMerge')].flatMap((item) => {
      const path = item.kind === 'scalar' ? item.value : stringAt(item, 'path');
      return typeof path === 'string' ? [resolvePath(path, uri)] : [];
    });
  }
}

/** A schema file's value with no key required, and with the directives of a strategic merge allowed. */
export function forPatches(value: Value | undefined): Value | undefined {
  if (isValueList(value)) return value.map((item) => forPatches(item) ?? null);
  if (!isValueMap(value)) return value;
  const entries = Object.entries(value).flatMap(([key, inner]): [string, Value | undefined][] => {
    const isAboutPresence =
      key === 'required' ? isValueList(inner) : key === 'not' && isValueMap(inner) && inner.required;
    if (isAboutPresence) return [];
    // Branches that differ only in what they require would now all match.
    return [[key === 'oneOf' && isValueList(inner) ? 'anyOf' : key, key === 'enum' ? inner : forPatches(inner)]];
  });
  if (value.type === 'object' && value.properties) entries.push(['patternProperties', DIRECTIVES]);
  return Object.fromEntries(entries);
}
