// Every command and option, for the parser and the help alike.

export interface Option {
  readonly help: string;
  readonly short?: string;
  /** What its value is called. Without this or `choices` it takes none. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeats?: boolean;
}

export type OptionGroup = Readonly<Record<string, Option>>;

export interface Command {
  readonly summary: string;
  readonly operands: string;
  readonly notes: string;
  readonly groups: Readonly<Record<string, OptionGroup>>;
}

const FILES = {
  exclude: { value: 'GLOB', repeats: true, help: 'Leave out what matches' },
  'no-gitignore': { help: 'Also take the files that Git ignores' },
  'stdin-filename': { value: 'PATH', help: 'Read standard input as if it were this file' },
} satisfies OptionGroup;

const SCHEMAS = {
  schema: { short: 's', value: 'LOCATION', help: 'One schema for all: a path, URL, "kubernetes" or "none"' },
  settings: { value: 'FILE', help: 'Editor settings, such as .vscode/settings.json' },
  catalog: { value: 'LOCATION', help: "A catalog to use in place of SchemaStore's" },
  'no-catalog': { help: "Do not use SchemaStore's catalog" },
  'kubernetes-version': { value: 'X.Y.Z', help: 'The Kubernetes version to check against' },
  'kubernetes-url': { value: 'LOCATION', help: 'A mirror of the Kubernetes schemas' },
  'crd-url': { value: 'LOCATION', help: 'A mirror of the CRD catalog, or "none"' },
} satisfies OptionGroup;

const CONNECTION = {
  'cache-dir': { value: 'FOLDER', help: 'Where downloads are kept' },
  'allow-host': { value: 'HOST', repeats: true, help: 'Download only from such hosts' },
  'ca-file': { value: 'FILE', help: 'More certificate authorities, in PEM format' },
  timeout: { value: 'SECONDS', help: 'The time limit for one download' },
} satisfies OptionGroup;

const DOWNLOADS = { offline: { help: 'Download nothing; use only the cache' }, ...CONNECTION } satisfies OptionGroup;

const CHECKING = {
  format: { short: 'f', choices: ['text', 'json', 'github', 'sarif'], help: 'How to write the findings' },
  color: { choices: ['auto', 'always', 'never'], help: 'When to use colour' },
  quiet: { short: 'q', help: 'Show only the findings that fail the check' },
  strict: { help: 'Let warnings fail the check too' },
  severity: { value: 'CODE=LEVEL', repeats: true, help: 'error, warning, information, hint or off' },
  jobs: { short: 'j', value: 'N', help: 'How many threads to check on' },
  shard: { value: 'I/N', help: 'Check only the I-th of N equal shares of the files' },
} satisfies OptionGroup;

const FIXING = {
  fix: { help: 'Repair the mistakes that have one certain cure' },
  'unsafe-fixes': { help: 'With --fix or --diff, also apply best guesses' },
  diff: { help: 'Print what --fix would change, and write nothing' },
} satisfies OptionGroup;

const INFERRING = {
  format: { short: 'f', choices: ['json', 'yaml'], help: 'The language of the schema' },
  output: { short: 'o', value: 'FILE', help: 'Write the schema to this new file' },
} satisfies OptionGroup;

const OUTPUT = {
  output: { short: 'o', value: 'FILE', help: 'Write to this file, in place of standard output' },
  check: { help: 'Write nothing; exit 1 if that file is out of date' },
} satisfies OptionGroup;

const GENERATING = {
  ...OUTPUT,
  'skip-broken-refs': { help: 'Go on where a reference leads nowhere' },
} satisfies OptionGroup;

const TYPES = {
  name: { value: 'NAME', help: "The name of the root's type" },
} satisfies OptionGroup;

const COMPARING = {
  since: { value: 'GIT-REF', help: 'Compare with the files of this commit, branch or tag' },
  strict: { help: 'Count a new optional key in an open object as a break' },
  definitions: { help: 'Also compare each of the $defs by its name' },
  format: { short: 'f', choices: ['text', 'markdown', 'github', 'json'], help: 'How to write the changes' },
  color: CHECKING.color,
} satisfies OptionGroup;

export type OptionName = keyof (typeof FILES &
  typeof SCHEMAS &
  typeof DOWNLOADS &
  typeof CHECKING &
  typeof FIXING &
  typeof INFERRING &
  typeof TYPES &
  typeof COMPARING &
  typeof GENERATING);

const PATHS = 'A path is a file, a folder, a glob, or - for standard input.';

const SCHEMA = 'SCHEMA is a path or a URL, with an optional #fragment.';

export const COMMANDS = {
  check: {
    summary: 'Check JSON and YAML files against their schemas',
    operands: '[paths]',
    notes: `${PATHS} The default is "."\nExits 0 without errors, 1 with errors, and 2 when it could not do the job.`,
    groups: { Options: CHECKING, Fixing: FIXING, Files: FILES, Schemas: SCHEMAS, Downloads: DOWNLOADS },
  },
  which: {
    summary: 'Say which schema applies to a file, and why',
    operands: 'paths',
    notes: PATHS,
    groups: {
      Options: { format: { short: 'f', choices: ['text', 'json'], help: 'How to write the answer' } },
      Files: FILES,
      Schemas: SCHEMAS,
      Downloads: DOWNLOADS,
    },
  },
  fetch: {
    summary: "Download a project's schemas, for use offline",
    operands: '[paths]',
    notes: `${PATHS} The default is "."`,
    groups: { Files: FILES, Schemas: SCHEMAS, Downloads: CONNECTION },
  },
  infer: {
    summary: 'Write a schema that accepts the given samples',
    operands: 'paths',
    notes: `${PATHS}\nEach YAML document and each line of JSON Lines is a sample.`,
    groups: { Options: INFERRING, Files: FILES },
  },
  test: {
    summary: 'Run valid and invalid examples against their schemas',
    operands: '[paths]',
    notes: `${PATHS} The default is "."\nExits 0 if all pass, 1 if one fails, and 2 when one could not be run.`,
    groups: {
      Options: { format: { ...CHECKING.format, choices: ['text', 'json', 'github'] }, color: CHECKING.color },
      Files: FILES,
      Downloads: DOWNLOADS,
    },
  },
  docs: {
    summary: 'Write a reference for the files that a schema describes',
    operands: 'SCHEMA',
    notes: SCHEMA,
    groups: {
      Options: { format: { short: 'f', choices: ['markdown', 'html'], help: 'The kind of page' }, ...GENERATING },
      Downloads: DOWNLOADS,
    },
  },
  types: {
    summary: 'Write TypeScript types for the values that a schema accepts',
    operands: 'SCHEMA',
    notes: SCHEMA,
    groups: { Options: { ...TYPES, ...GENERATING }, Downloads: DOWNLOADS },
  },
  diff: {
    summary: 'Say whether a change to a schema breaks any document',
    operands: 'OLD NEW | --since GIT-REF [paths]',
    notes: [
      'OLD and NEW are two folders, or two schemas: paths or URLs, with an optional #fragment.',
      'Exits 0 without a break, 1 with one, and 2 when it could not do the job.',
    ].join('\n'),
    groups: {
      Options: COMPARING,
      Files: { exclude: FILES.exclude, 'no-gitignore': FILES['no-gitignore'] },
      Downloads: DOWNLOADS,
    },
  },
  bundle: {
    summary: 'Write a schema and all that it refers to as one file',
    operands: 'SCHEMA',
    notes: SCHEMA,
    groups: { Options: { format: INFERRING.format, ...GENERATING }, Downloads: DOWNLOADS },
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);
