// Options as the settings that the service and the host take.
import path from 'node:path';
import { DEFAULT_SEVERITIES } from '../base/codes.js';
import type { NetworkSettings } from '../base/host.js';
import { readText } from '../node/files.js';
import { uriOf } from '../node/paths.js';
import { asFolder, resolveLocation } from '../workspace/locations.js';
import { DEFAULT_NETWORK, type RawSettings } from '../workspace/settings/settings.js';
import { parse } from '../syntax/parse.js';
import { isValueMap, valueOf } from '../syntax/value.js';
import { suggestion, type Arguments } from './arguments.js';
import { Failure, UsageError } from './terminal.js';
import type { OptionName } from './usage.js';
import { formatOfFile } from '../syntax/extensions.js';

const LEVELS = ['error', 'warning', 'information', 'hint', 'off'];

export function locationOption(args: Arguments, name: OptionName, cwd: string): string | undefined {
  const written = args.get(name);
  return written && resolveLocation(written, asFolder(uriOf(cwd)));
}

export function settingsOfOptions(args: Arguments, cwd: string): RawSettings {
  const version = args.get('kubernetes-version');
  if (version && !/^v?\d+\.\d+(\.\d+)?$/.test(version)) {
    throw new UsageError(`--kubernetes-version needs a version such as 1.31.0, not "${version}".`);
  }
  if (args.has('catalog') && args.has('no-catalog')) throw new UsageError('Give --catalog or --no-catalog, not both.');
  const settings = {
    'schemawise.catalog.enable': args.has('no-catalog') ? false : args.has('catalog') || undefined,
    'schemawise.catalog.url': locationOption(args, 'catalog', cwd),
    'schemawise.kubernetes.version': version,
    'schemawise.kubernetes.url': locationOption(args, 'kubernetes-url', cwd),
    'schemawise.kubernetes.crdUrl': locationOption(args, 'crd-url', cwd),
    'schemawise.severity': args.has('severity') ? Object.fromEntries(args.all('severity').map(severityOf)) : undefined,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function severityOf(written: string): [string, string] {
  const [code = '', level = ''] = written.split('=');
  const codes = ['schema', ...Object.keys(DEFAULT_SEVERITIES)];
  if (!LEVELS.includes(level)) {
    throw new UsageError(`--severity needs CODE=LEVEL, with one of ${LEVELS.join(', ')}, not "${written}".`);
  }
  if (!codes.includes(code)) throw new UsageError(`There is no code "${code}".${suggestion(code, codes)}`);
  return [code, level];
}

/** From the options alone: a settings file may be the repository's, and must not control where requests go. */
export function networkOfOptions(args: Arguments, cwd: string): NetworkSettings {
  const timeoutSeconds = Number(args.get('timeout') ?? DEFAULT_NETWORK.timeoutSeconds);
  if (!(timeoutSeconds > 0)) throw new UsageError(`--timeout needs a number of seconds, not "${args.get('timeout')}".`);
  const caFile = args.get('ca-file');
  return {
    ...DEFAULT_NETWORK,
    offline: args.has('offline'),
    allowedHosts: args.all('allow-host'),
    caFile: caFile && path.resolve(cwd, caFile),
    timeoutSeconds,
  };
}

export async function settingsOfFile(name: string | undefined, cwd: string): Promise<RawSettings> {
  if (!name) return {};
  const unusable = (cause: string) => new Failure(`Cannot read the settings ${name}: ${cause}`);
  const text = await readText(path.resolve(cwd, name)).catch((error: Error) => {
    throw unusable(`${error.message}.`);
  });
  if (text === undefined) throw unusable('there is no such file.');
  const { documents, problems } = parse(text, { format: formatOfFile(name) ?? 'json', yamlVersion: '1.2' });
  const problem = problems.find(({ code }) => !['comment', 'trailing-comma', 'duplicate-key'].includes(code));
  if (problem) throw unusable(`line ${text.slice(0, problem.start).split('\n').length}: ${problem.message}`);
  const root = documents[0]?.root;
  const value = root ? valueOf(root) : {};
  if (!isValueMap(value)) throw unusable('it does not hold an object.');
  return value;
}
