import { pathKind } from '../../names/paths.js';
import type { NameKind, StringLanguage } from '../../names/rules.js';
import type { EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import { relatedFiles } from '../../workspace/files/related-files.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { repositoryOf } from '../repository.js';
import { hasRootKey } from '../root-keys.js';
import { mainPipelineWith, pipelineOf } from './includes.js';
import { DEFAULT_STAGES, jobProblems } from './jobs.js';

/** `.gitlab/` holds the files of other features too. */
const PIPELINE_PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(?:-ci|\/ci)\/.*\.ya?ml$/;

/** What `parallel` adds to the name of each of its jobs, as in `test 1/3` and `build: [linux, arm]`. */
const PARALLEL_SUFFIX = / \d+\/\d+$|: \[.*\]$/;

/** An input of the file is put in before anything else is read. */
const text: StringLanguage = { read: (value) => (value.includes('$[[') ? { isOpaque: true } : undefined) };

/** A hidden job is renamed as any other, but cannot be needed. */
const jobName: StringLanguage = {
  read(value) {
    const name = value.replace(PARALLEL_SUFFIX, '');
    const reference = { role: 'reference', name, start: 0, end: name.length } as const;
    // The name of an ordinary job may end in the same way.
    const checked = { ...reference, kind: 'visible job', ...(name !== value && { unknown: false as const }) };
    return text.read(value) ?? { occurrences: [{ ...reference, kind: 'job', unknown: false }, checked] };
  },
  expectedAt: (value) => [{ kind: 'visible job', start: 0, end: value.length }],
};

/** Files may repeat a name, and are then merged. */
const SHARED: NameKind = { sharedWith: pipelineOf, repeated: false };
const EDGE: NameKind = { acyclic: true, repeated: false };

function rulesWith(nameSchema: string, stages: readonly string[]): ToolRules {
  const predefined = {
    '.pre': 'Always the first stage.',
    ...Object.fromEntries(stages.map((name) => [name, 'A stage of each pipeline that has no `stages`.'])),
    '.post': 'Always the last stage.',
  };
  const kinds: Record<string, NameKind> = {
    job: SHARED,
    'visible job': { ...SHARED, noun: 'job' },
    stage: { ...SHARED, predefined: () => predefined },
    'needed job': EDGE,
    'parent job': EDGE,
    'pipeline file': pathKind({
      base: ({ uri, files }) => repositoryOf(uri, files),
      files: '*.{yml,yaml}',
      except: /[$*]|:\/\//,
    }),
  };
  return {
    names: { schemas: [nameSchema], kinds, languages: { text, 'job name': jobName } },
    projectRules: [jobProblems],
  };
}

export function loadGitLab(nameSchema: string, { files, host }: EcosystemServices): LoadedEcosystem {
  const [withStages, withDefaults] = [rulesWith(nameSchema, []), rulesWith(nameSchema, DEFAULT_STAGES)];
  return {
    async rulesFor({ uri, languageId, source, document }) {
      const isNamedSo = PIPELINE_PATH.test(uri) || languageId.includes('gitlab');
      if (!isNamedSo && !(await mainPipelineWith({ uri, files: relatedFiles(uri, source, files, host) })))
        return undefined;
      return hasRootKey(document.root, 'stages') ? withStages : withDefaults;
    },
  };
}
