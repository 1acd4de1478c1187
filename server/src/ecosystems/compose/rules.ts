import type { Code } from '../../base/codes.js';
import { pathKind, uriOfPath } from '../../names/paths.js';
import type { NameKind, NameRules } from '../../names/rules.js';
import type { LoadedEcosystem } from '../../workspace/ecosystem.js';
import { folderOf } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { keysDeclaredIn } from '../declared-keys.js';
import { hasRootKey } from '../root-keys.js';
import { ruleKeyword } from '../rule-keyword.js';
import { imageProblems, NODE_RULES } from './consistency.js';
import { isDefaultFile, NOT_LOCAL, projectOf } from './project.js';
import { LANGUAGES } from './values.js';

const DEFAULT_NETWORK = { default: 'The network that Compose makes for the project.' };

function namesWith(unknown: Code): NameRules {
  const shared: NameKind = {
    unknown,
    sharedWith: projectOf,
    spelling: {
      pattern: /^[A-Za-z\d][\w.-]+$/,
      rule: 'The name needs two or more letters, digits, "_", "." or "-", and starts with a letter or a digit.',
    },
  };
  const edge: NameKind = { acyclic: true, repeated: false };
  const kinds: Record<string, NameKind> = {
    service: shared,
    volume: shared,
    secret: shared,
    config: shared,
    model: shared,
    network: { ...shared, predefined: () => DEFAULT_NETWORK },
    dependency: edge,
    'parent service': edge,
    'service in file': {
      noun: 'service',
      unknown,
      describeUnknown: (name, file) => `${file} has no service "${name}".`,
      async elsewhere({ owner }, { uri, files }) {
        const other = owner === undefined || NOT_LOCAL.test(owner) ? undefined : uriOfPath(owner, folderOf(uri));
        return keysDeclaredIn(other, other ? await files.source(other) : undefined, ['services']);
      },
    },
    // Paths in a file that is merged into another count from that one's folder.
    'compose file': pathKind({
      files: '*.{yml,yaml}',
      except: NOT_LOCAL,
      unknown: unknown === 'unknown-name' ? 'missing-file' : unknown,
    }),
    // It often holds secrets, and is then not in the repository.
    'env file': pathKind({ files: '{*.env,.env*}', except: NOT_LOCAL, unknown: false }),
  };
  return { kinds, languages: LANGUAGES };
}

/** The lists whose repeats Compose drops before it applies its schema. */
const MERGED_LISTS =
  /\/(annotations|args|additional_contexts|cap_add|cap_drop|configs|devices|dns(_opt|_search)?|env_file|environment|expose|labels|links|aliases|link_local_ips|options|ports|profiles|secrets|sysctls|tags|tmpfs|volumes)(\/\d+)?$/;

const COMMON: ToolRules = {
  dialect: ruleKeyword(NODE_RULES),
  review({ problem, node, path }) {
    if (problem.code === 'duplicate-item') return MERGED_LISTS.test(path.join('/')) ? 'unsure' : undefined;
    // A schema sees a variable's name where Compose sees its value.
    return node.kind === 'scalar' && /\$[{A-Za-z_]/.test(String(node.value)) ? 'accepted' : undefined;
  },
};

const DEFAULT_FILE: ToolRules = { ...COMMON, names: namesWith('unknown-name'), projectRules: [imageProblems] };

/** What it lacks, the other files on its command line may have. */
const OTHER_FILE: ToolRules = {
  ...COMMON,
  names: namesWith('possible-violation'),
  review: (violation) => COMMON.review!(violation) ?? (violation.problem.code === 'missing-key' ? 'unsure' : undefined),
};

const SECTIONS = ['services', 'include', 'volumes', 'networks', 'secrets', 'configs'];

export function loadCompose(overlay: string): LoadedEcosystem {
  const [ofDefault, ofOther] = [DEFAULT_FILE, OTHER_FILE].map((rules) => ({ ...rules, overlays: [overlay] }));
  return {
    rulesFor: ({ uri, document }) =>
      hasRootKey(document.root, ...SECTIONS) ? (isDefaultFile(uri) ? ofDefault : ofOther) : undefined,
  };
}
