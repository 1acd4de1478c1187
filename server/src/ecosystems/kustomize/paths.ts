// The paths in a kustomization. Kustomize refuses to build where one leads nowhere.
import { pathKind } from '../../names/paths.js';
import type { NameRules, StringLanguage } from '../../names/rules.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { KUSTOMIZATION_NAMES } from './listed-files.js';

/** A URL or a Git address, an absolute path, a variable, or a patch that is written in place. */
const NOT_LOCAL = /^([a-z][\w+.-]*:|[\w.-]+@|(github\.com|gitlab\.com|bitbucket\.org)[/:]|\/)|\.git\/|\?|[$\n{]|: /i;
const MANIFESTS = '*.{yaml,yml,json}';

/** A generator's file may follow the key that it gets, as in `app.conf=conf/live.conf`. */
const pathStart = (text: string) => text.indexOf('=') + 1;

const keyAndPath: StringLanguage = {
  read(text) {
    const start = pathStart(text);
    return { occurrences: [{ role: 'reference', kind: 'data', name: text.slice(start), start, end: text.length }] };
  },
  expectedAt: (text, offset) =>
    offset < pathStart(text) ? [] : [{ kind: 'data', start: pathStart(text), end: text.length }],
};

const names: NameRules = {
  kinds: {
    resource: pathKind({
      files: MANIFESTS,
      folderWith: KUSTOMIZATION_NAMES,
      except: NOT_LOCAL,
      describeUnknown: (path) => `There is no file or kustomization "${path}".`,
    }),
    component: pathKind({
      folderWith: KUSTOMIZATION_NAMES,
      except: NOT_LOCAL,
      describeUnknown: (path) => `There is no folder "${path}" with a kustomization.`,
    }),
    manifest: pathKind({ files: MANIFESTS, except: NOT_LOCAL }),
    data: pathKind({ files: '{*,.*}', except: NOT_LOCAL }),
  },
  languages: { keyAndPath },
};

const path = (kind: string) => ({ 'x-refers-to': kind });
const withPath = { properties: { path: path('manifest') } };
const lists = (keys: string, items: object) => Object.fromEntries(keys.split(' ').map((key) => [key, { items }]));

export const overlay = {
  properties: {
    ...lists('resources bases generators transformers validators', path('resource')),
    ...lists('components', path('component')),
    ...lists('patchesStrategicMerge configurations crds', path('manifest')),
    // Without the catalog's schema, an unlisted `patch` would be taken for a slip of `path`.
    ...lists('patches patchesJson6902', { properties: { ...withPath.properties, patch: {} } }),
    ...lists('replacements', withPath),
    ...lists('configMapGenerator secretGenerator', {
      properties: {
        files: { items: { 'x-string-language': 'keyAndPath' } },
        envs: { items: path('data') },
        env: path('data'),
      },
    }),
    ...lists('helmCharts', {
      properties: { valuesFile: path('manifest'), ...lists('additionalValuesFiles', path('manifest')) },
    }),
    openapi: withPath,
  },
};

export const rulesWith = (overlayUri: string): ToolRules => ({ overlays: [overlayUri], names });
