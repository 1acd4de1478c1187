// The kinds of names in workflows and actions. GitHub ignores letter case in all of them.
import { pathKind } from '../../names/paths.js';
import type { NameKind, NameRules } from '../../names/rules.js';
import { stringAt } from '../../syntax/members.js';
import { keysDeclaredIn } from '../declared-keys.js';
import { repositoryOf } from '../repository.js';
import { membersAt, nodeAt } from '../tree-paths.js';
import { ACTION_FILES, calleeOf, topOf } from './callees.js';
import { EVENT_LANGUAGES, hasEvent } from './events.js';
import { byPlace, CONTEXTS, FUNCTIONS } from './expressions/contexts.js';
import { EXPRESSION_LANGUAGES } from './expressions/language.js';
import { PROPERTIES } from './expressions/properties.js';
import { ID } from './overlays.js';
import { SCHEMA_URIS } from './schema-uris.js';
import { USES_LANGUAGES } from './uses.js';

const NAME: NameKind = { ignoreCase: true, spelling: ID };
/** GitHub reads a property that is not there as empty, and runs on. */
const PROPERTY: NameKind = { ...NAME, unknown: 'undefined-property' };

function builtIn(noun: string, all: Readonly<Record<string, string>>): NameKind {
  const available = byPlace(all);
  const known = Object.keys(all).map((name) => name.toLowerCase());
  return {
    ignoreCase: true,
    unknown: 'invalid-expression',
    predefined: (place) => available.get(place),
    describeUnknown(name, place) {
      if (!known.includes(name.toLowerCase())) return `There is no ${noun} "${name}".`;
      const others = noun === 'context' ? Object.keys(available.get(place)!) : [];
      return `The ${noun} "${name}" is not available here.${others.length ? ` These are: ${others.join(', ')}.` : ''}`;
    },
  };
}

/** A key of `with` or `secrets`, whose owner is the `uses` beside that. */
const parameter = (noun: string, callee: string, ...section: string[]): NameKind => ({
  ...NAME,
  noun,
  describeUnknown: (name) => `This ${callee} has no ${noun} "${name}".`,
  async elsewhere({ owner }, context) {
    const found = await calleeOf(owner, context);
    const root = found?.source.documents[0]!.root;
    // A container takes `args` and `entrypoint` too, and a workflow that cannot be called has an error already.
    const isOpen =
      callee === 'action' ? stringAt(nodeAt(root, 'runs'), 'using') === 'docker' : !hasEvent(root, 'workflow_call');
    const keys = keysDeclaredIn(found?.uri, found?.source, section);
    return { ...keys, open: keys.open || isOpen };
  },
});

const GITHUB_TOKEN = { GITHUB_TOKEN: 'The token that GitHub makes for each job.' };

const KINDS: Readonly<Record<string, NameKind>> = {
  context: builtIn('context', CONTEXTS),
  function: builtIn('function', FUNCTIONS),
  property: {
    ...PROPERTY,
    predefined: (path) => PROPERTIES[path!],
    describeUnknown: (name, path) => `There is no property "${name}" in "${path}".`,
  },
  job: NAME,
  'needed job': {
    ...PROPERTY,
    noun: 'job',
    acyclic: true,
    repeated: 'no-effect',
    describeUnknown: (name) => `This job does not have "${name}" in its "needs".`,
  },
  'job output': {
    ...PROPERTY,
    noun: 'output',
    describeUnknown: (name, job) => `The job "${job}" has no output "${name}".`,
    async elsewhere({ owner }, context) {
      const job = membersAt(context.document.root, 'jobs').find(
        ({ name }) => name.toLowerCase() === owner!.toLowerCase(),
      );
      const uses = stringAt(job?.value, 'uses');
      if (job && uses === undefined) return { declarations: [] };
      const callee = await calleeOf(uses, context);
      return keysDeclaredIn(callee?.uri, callee?.source, ['on', 'workflow_call', 'outputs']);
    },
  },
  step: { ...PROPERTY, describeUnknown: (name) => `No step has the id "${name}".` },
  'matrix key': { ...PROPERTY, repeated: false, describeUnknown: (name) => `This job's matrix has no key "${name}".` },
  'matrix field': {
    ...PROPERTY,
    noun: 'matrix key',
    repeated: false,
    describeUnknown: (name, key) => `No value of "${key}" in the matrix has the key "${name}".`,
  },
  // A workflow may have the same input for a call and for a manual run.
  input: { ...PROPERTY, repeated: false },
  'event input': {
    ...PROPERTY,
    noun: 'input',
    // A reusable workflow sees the event of its caller.
    elsewhere: (_query, { document: { root } }) =>
      Promise.resolve({
        declarations: [],
        open: !hasEvent(root, 'workflow_dispatch') || hasEvent(root, 'workflow_call'),
      }),
  },
  // Steps set more variables as they run, and the repository's settings hold more secrets.
  variable: {
    ignoreCase: true,
    unknown: false,
    noRename: 'Scripts and programs may read this variable, and they would not follow a rename.',
  },
  secret: { ...NAME, unknown: false, predefined: () => GITHUB_TOKEN },
  'action input': { ...parameter('input', 'action', 'inputs'), unknown: 'no-effect' },
  'workflow input': parameter('input', 'workflow', 'on', 'workflow_call', 'inputs'),
  'workflow secret': parameter('secret', 'workflow', 'on', 'workflow_call', 'secrets'),
  // An earlier step may check out or build the folder.
  'local action': { ...pathKind({ base: topOf, folderWith: ACTION_FILES, unknown: false }), noun: 'action' },
  'local workflow': {
    ...pathKind({
      base: async (context) =>
        (await repositoryOf(context.uri, context.files)) && `${await topOf(context)}.github/workflows/`,
      files: '*.{yml,yaml}',
    }),
    noun: 'workflow',
  },
};

const languages = { ...EXPRESSION_LANGUAGES, ...USES_LANGUAGES, ...EVENT_LANGUAGES };

export const WORKFLOW_NAMES: NameRules = { schemas: [SCHEMA_URIS.workflowNames], kinds: KINDS, languages };

/** An action sees the matrix of whichever job uses it. */
export const ACTION_NAMES: NameRules = {
  schemas: [SCHEMA_URIS.actionNames],
  kinds: { ...KINDS, 'matrix key': { unknown: false }, 'matrix field': { unknown: false } },
  languages,
};
