// Rules of metadata, configuration, and the resources that extend or guard the API.
import { quote } from '../../../features/diagnostics/message-text.js';
import { checkDeclared, namesIn } from './checks.js';
import type { Field } from './field.js';

export function hasName(metadata: Field): void {
  const name = metadata.get('name');
  if (!name.isSet && !metadata.get('generateName').isSet) name.failAtKey('missing-key', 'The resource needs a "name".');
}

export function atMostOneController(owners: Field): void {
  const [first, ...others] = owners.items().filter((owner) => owner.get('controller').isNonZero);
  // The server drops an owner that is listed twice.
  const second = others.find((owner) => owner.get('uid').text !== first!.get('uid').text);
  second?.get('controller').fail('conflicting-values', 'Only one owner can be the controller.');
}

export function configKeysDiffer(map: Field): void {
  for (const entry of map.get('binaryData').members()) {
    if (map.get('data', entry.key).isSet) entry.failAtKey('duplicate-item', `${quote(entry.key)} is in "data" too.`);
  }
}

/** For each type of Secret, lists of keys of which one must be there. */
const SECRET_KEYS = new Map([
  ['kubernetes.io/tls', [['tls.crt'], ['tls.key']]],
  ['kubernetes.io/basic-auth', [['username', 'password']]],
  ['kubernetes.io/ssh-auth', [['ssh-privatekey']]],
  ['kubernetes.io/dockercfg', [['.dockercfg']]],
  ['kubernetes.io/dockerconfigjson', [['.dockerconfigjson']]],
]);

export function secretHasKeysOfItsType(secret: Field): void {
  const type = secret.get('type');
  const written = [...secret.get('data').members(), ...secret.get('stringData').members()];
  for (const keys of SECRET_KEYS.get(type.text) ?? []) {
    if (written.some(({ key }) => keys.includes(key))) continue;
    const message = `A Secret of this type needs ${keys.map(quote).join(' or ')} in "data" or "stringData".`;
    type.fail('missing-key', message);
  }
}

function isJsonObject(read: () => string): boolean {
  try {
    const value: unknown = JSON.parse(read());
    return typeof value === 'object' && !Array.isArray(value);
  } catch (error) {
    // What is not base64 is reported as that.
    return !(error instanceof SyntaxError);
  }
}

export function dockerConfigIsJson(secret: Field): void {
  const key = /^kubernetes\.io\/(dockercfg|dockerconfigjson)$/.exec(secret.get('type').text)?.[1];
  if (!key) return;
  const [plain, encoded] = [secret.get('stringData', `.${key}`), secret.get('data', `.${key}`)];
  const field = plain.isSet ? plain : encoded;
  if (field.value !== undefined && !isJsonObject(() => (field === plain ? field.text : atob(field.text)))) {
    field.fail('invalid-format', `".${key}" must hold a JSON object, as Docker's own configuration does.`);
  }
}

export function apiServiceIsNamedAfterItsApi(service: Field): void {
  const [name, spec] = [service.get('metadata', 'name'), service.get('spec')];
  const expected = `${spec.get('version').text}.${spec.get('group').text}`;
  if (name.isSet && spec.get('version').isSet && name.text !== expected) {
    name.fail('invalid-name', `The name must be the version and the group: ${quote(expected)}.`, expected);
  }
}

export function systemPriorityIsReserved(priorityClass: Field): void {
  const [name, value] = [priorityClass.get('metadata', 'name'), priorityClass.get('value')];
  if (/^system-(node|cluster)-critical$/.test(name.text)) return;
  if (name.text.startsWith('system-')) name.fail('invalid-name', 'Names that start with "system-" are reserved.');
  if ((value.number ?? 0) > 1e9) value.fail('out-of-range', 'The highest priority for users is 1000000000.', 1e9);
}

export function wildcardStandsAlone(list: Field): void {
  const items = list.items();
  const wildcard = items.length > 1 ? items.find(({ text }) => text === '*') : undefined;
  wildcard?.fail('conflicting-values', '"*" already covers everything, so it must be the only item.');
}

/** `*` covers every resource, `pods/*` every subresource of pods, and so on. */
export function resourcesDoNotOverlap(list: Field): void {
  const items = list.items();
  const covers = (wide: string, { text }: Field) => {
    const [resource, part] = text.split('/');
    return wide === '*/*' || (part === undefined ? wide === '*' : wide === `${resource}/*` || wide === `*/${part}`);
  };
  for (const [index, item] of items.entries()) {
    // The server looks only at the wildcards before a subresource.
    const others = item.text.includes('/') ? items.slice(0, index) : items;
    const wide = others.find(({ text }) => text !== item.text && covers(text, item));
    if (wide) item.fail('conflicting-values', `${quote(wide.text)} already covers ${quote(item.text)}.`);
  }
}

export function reviewVersionIsKnown(versions: Field): void {
  if (versions.isSet && !versions.items().some(({ text }) => text === 'v1' || text === 'v1beta1')) {
    versions.fail('invalid-value', 'The list must include "v1" or "v1beta1".');
  }
}

export function denyExcludesWarn(actions: Field): void {
  const find = (action: string) => actions.items().find(({ text }) => text === action);
  if (find('Deny')) find('Warn')?.fail('conflicting-values', '"Deny" and "Warn" exclude each other.');
}

export function deviceRequestsAreDeclared(claim: Field): void {
  const declared = claim
    .get('requests')
    .items()
    .flatMap((request) => {
      const name = request.get('name').text;
      return [name, ...namesIn(request.get('firstAvailable')).map((inner) => `${name}/${inner}`)];
    });
  for (const user of [...claim.get('constraints').items(), ...claim.get('config').items()]) {
    for (const name of user.get('requests').items()) checkDeclared(name, declared, 'request', 'requests');
  }
}
