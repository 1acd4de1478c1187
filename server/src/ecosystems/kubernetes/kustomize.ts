// Kustomize's patches are manifests that hold only what they change.
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { folderOf, parentOf, resolvePath } from '../../workspace/locations.js';
import { stringAt } from '../../syntax/members.js';
import { parse } from '../../syntax/parse.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { itemsAt } from './crds.js';
import { leadsOut, rewrite, type Entry } from './rewrite.js';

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
    const text = await this.files.read(uri, 'surroundings').catch(() => undefined);
    const root = text ? parse(text, { format: 'yaml', yamlVersion: '1.2' }).documents[0]?.root : undefined;
    return [...itemsAt(root, 'patches'), ...itemsAt(root, 'patchesStrategicMerge')].flatMap((item) => {
      const path = item.kind === 'scalar' ? item.value : stringAt(item, 'path');
      return typeof path === 'string' ? [resolvePath(path, uri)] : [];
    });
  }
}

/** A schema file's value with no key required, and with the directives of a strategic merge allowed. */
export function forPatches(value: Value, isRemote: boolean): Value {
  return rewrite(value, (object) => {
    const kept = Object.entries(object).filter((entry) => !isAboutPresence(entry) && !(isRemote && leadsOut(entry)));
    // Branches that differ only in what they require would now all match.
    const entries = kept.map(([key, inner]): Entry => [key === 'oneOf' && isValueList(inner) ? 'anyOf' : key, inner]);
    return object.type === 'object' && object.properties ? [...entries, ['patternProperties', DIRECTIVES]] : entries;
  });
}

const isAboutPresence = ([key, value]: Entry) =>
  key === 'required' ? isValueList(value) : key === 'not' && isValueMap(value) && isValueList(value.required);
