// The rules for what stands under `on`.
import { nearest } from '../../base/similarity.js';
import type { StringLanguage } from '../../names/rules.js';
import type { ValueNode } from '../../syntax/tree.js';
import { cronMistake } from '../cron.js';
import type { NodeRule } from '../rule-keyword.js';
import { wholeString } from '../whole-string.js';
import { itemsAt, membersAt, nodeAt, scalarAt } from '../tree-paths.js';

export const hasEvent = (root: ValueNode | undefined, event: string): boolean =>
  scalarAt(root, 'on') === event ||
  !!nodeAt(root, 'on', event) ||
  itemsAt(root, 'on').some((item) => scalarAt(item) === event);

const BRANCHES = ['branches', 'branches-ignore'];
const PATHS = ['paths', 'paths-ignore'];

/** Any other event has `types` at most. */
const FILTERS = new Map([
  ['push', [...BRANCHES, 'tags', 'tags-ignore', ...PATHS]],
  ['pull_request', ['types', ...BRANCHES, ...PATHS]],
  ['pull_request_target', ['types', ...BRANCHES, ...PATHS]],
  ['merge_group', ['types', ...BRANCHES]],
  ['workflow_run', ['types', 'workflows', ...BRANCHES]],
  ['image_version', ['types', 'names', 'versions']],
  ['workflow_dispatch', ['inputs']],
  ['workflow_call', ['inputs', 'outputs', 'secrets']],
]);

/** GitHub passes over a filter that an event does not have, so the workflow runs more often than was meant. */
const eventFilters: NodeRule = (node, context) => {
  for (const { name: event, value } of membersAt(node)) {
    const known = FILTERS.get(event) ?? ['types'];
    for (const { name } of membersAt(value).filter((each) => !known.includes(each.name))) {
      const meant = nearest(name, known);
      const message = `The event "${event}" has no "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`;
      context.fail({ code: 'no-effect', message, path: [event, name], onKey: true });
    }
  }
};

const choiceOptions: NodeRule = (node, context) => {
  const value = scalarAt(node, 'default');
  const options = itemsAt(node, 'options').map((option) => String(scalarAt(option)));
  options.forEach((option, index) => {
    if (options.indexOf(option) < index)
      context.fail({ code: 'no-effect', message: `"${option}" is already an option.`, path: ['options', index] });
  });
  if (scalarAt(node, 'type') !== 'choice' || !value || !options.length || options.includes(String(value))) return;
  const message = `The default "${value}" is not among the options.`;
  context.fail({ code: 'invalid-value', message, path: ['default'], replacement: nearest(String(value), options) });
};

export const EVENT_RULES = { eventFilters, choiceOptions };

function isTimeZone(timeZone: string): boolean {
  try {
    return !!new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    return false;
  }
}

/** Git allows none of these in the name of a branch or tag. */
const NEVER_IN_REF = /[\s~^:]|\\(?![+!])|^!?\/|[/.]$/;

export const EVENT_LANGUAGES: Readonly<Record<string, StringLanguage>> = {
  cron: wholeString('invalid-schedule', (text) => {
    const mistake = cronMistake(text);
    return mistake && `"${text}" is not a schedule. ${mistake}`;
  }),
  'time zone': wholeString('invalid-value', (text) =>
    isTimeZone(text) ? undefined : `"${text}" is not a time zone, such as "Europe/Paris".`,
  ),
  'ref pattern': wholeString('no-effect', (text) => {
    const [character] = NEVER_IN_REF.exec(text.replace(/\[[^\]]*\]/g, 'x')) ?? [];
    return character && `This matches no branch or tag, since none can have "${character}" there.`;
  }),
};
