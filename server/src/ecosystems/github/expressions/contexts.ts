// What an expression can read and call, and where. After GitHub's table "Context availability".

export const CONTEXTS: Readonly<Record<string, string>> = {
  github: 'The run, its repository and the event that started it.',
  inputs: 'The inputs of this workflow or action.',
  vars: 'The configuration variables of the organization, the repository and the environment.',
  needs: 'The results and outputs of the jobs that this one needs.',
  strategy: "This job's place in its matrix.",
  matrix: 'The values that the matrix gives this job.',
  secrets: 'The secrets that this run may read.',
  env: 'The variables that the workflow, the job and the step have set.',
  steps: 'The results and outputs of the earlier steps that have an `id`.',
  job: 'The job that is running.',
  runner: 'The machine that runs the job.',
  jobs: "The results and outputs of this workflow's jobs.",
};

export const FUNCTIONS: Readonly<Record<string, string>> = {
  contains: '`contains(search, item)`: whether a string or a list holds the item, in any letter case.',
  startsWith: '`startsWith(text, start)`: whether the text starts so, in any letter case.',
  endsWith: '`endsWith(text, end)`: whether the text ends so, in any letter case.',
  format: '`format(text, values...)`: the text with each `{N}` replaced by the value at that index.',
  join: '`join(list, separator)`: the items as one string. The separator defaults to a comma.',
  toJSON: '`toJSON(value)`: the value as JSON text.',
  fromJSON: '`fromJSON(text)`: the value that JSON text stands for.',
  case: '`case(test, value, ..., default)`: the value after the first test that holds.',
  hashFiles: '`hashFiles(patterns...)`: one SHA-256 hash of all files that match.',
  success: '`success()`: whether all that came before has succeeded.',
  failure: '`failure()`: whether anything that came before has failed.',
  cancelled: '`cancelled()`: whether the run was cancelled.',
  always: '`always()`: true, even after a failure or a cancellation.',
};

const ANYWHERE = 'contains startsWith endsWith format join toJSON fromJSON case';
const STATUS = 'success failure cancelled always';
const WORKFLOW = 'github inputs vars';
const JOB = `${WORKFLOW} needs strategy matrix`;
const RUNNING = `${JOB} env steps job runner`;
const ACTION_STEP = `${WORKFLOW} strategy matrix env steps job runner hashFiles`;

/** The places for expressions, as overlays name them, with the contexts and the further functions that each has. */
const AVAILABLE = {
  none: '',
  workflow: WORKFLOW,
  'workflow env': `${WORKFLOW} secrets`,
  'workflow output': `${WORKFLOW} jobs`,
  strategy: `${WORKFLOW} needs`,
  'job if': `${WORKFLOW} needs ${STATUS}`,
  job: JOB,
  'job env': `${JOB} secrets`,
  'job defaults': `${JOB} env`,
  credentials: `${JOB} secrets env`,
  'environment url': RUNNING,
  'job output': `${RUNNING} secrets`,
  step: `${RUNNING} secrets hashFiles`,
  'step if': `${RUNNING} hashFiles ${STATUS}`,
  'action input': 'github strategy matrix job runner hashFiles',
  'action output': ACTION_STEP,
  'action step': ACTION_STEP,
  'action step if': `${ACTION_STEP} ${STATUS}`,
  'action container': 'inputs',
};

export type ExpressionPlace = keyof typeof AVAILABLE;

export const EXPRESSION_PLACES = Object.keys(AVAILABLE) as ExpressionPlace[];

export const hasContext = (place: ExpressionPlace, name: string): boolean =>
  AVAILABLE[place].split(' ').includes(name.toLowerCase());

/** For each place, those of the contexts or functions that it has. */
export function byPlace(
  all: Readonly<Record<string, string>>,
): ReadonlyMap<string | undefined, Record<string, string>> {
  return new Map(
    EXPRESSION_PLACES.map((place) => {
      const names = `${AVAILABLE[place]} ${ANYWHERE}`.split(' ');
      return [place, Object.fromEntries(Object.entries(all).filter(([name]) => names.includes(name)))];
    }),
  );
}
