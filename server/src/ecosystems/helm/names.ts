// Makes the values and named templates of a chart completable and navigable. `template-rules.ts` checks them.
import type { ExpectedName, NameOccurrence, NameRules, OutsideDeclaration, StringLanguage } from '../../names/rules.js';
import { membersOf } from '../../syntax/members.js';
import { follow, keyPlace, memberPlace, placeOfPath } from '../../syntax/place.js';
import { resolve } from '../../syntax/tree.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import type { Charts, ValuesFile } from './charts.js';
import { chartOfTemplate } from './paths.js';
import { parseTemplate, type FieldChain } from './template/parse.js';

const BUILT_IN_OBJECTS: Readonly<Record<string, Record<string, string>>> = {
  '': {
    Values: 'The values of `values.yaml`, with those that the user supplies laid over them.',
    Release: 'The release that is being rendered.',
    Chart: 'The content of `Chart.yaml`.',
    Capabilities: 'What the cluster supports.',
    Files: 'The other files of the chart.',
    Template: 'The template that is being rendered.',
    Subcharts: 'The contexts of the subcharts, by name.',
  },
  Release: {
    Name: 'The name of the release.',
    Namespace: 'The namespace that it goes into.',
    Revision: 'Counts from 1, and grows with each upgrade and rollback.',
    IsInstall: 'Whether this is an install.',
    IsUpgrade: 'Whether this is an upgrade or a rollback.',
    Service: 'Always `Helm`.',
  },
  Chart: { Name: "The chart's name.", Version: "The chart's version.", AppVersion: 'The version of the application.' },
  Capabilities: { APIVersions: 'The API versions that the cluster serves.', KubeVersion: 'The version of Kubernetes.' },
  Template: { Name: 'The path of this template.', BasePath: "The path of the chart's `templates` folder." },
};

/** A field's owner is the path of the fields before it. */
function fieldsOf({ base, fields }: FieldChain): NameOccurrence[] {
  const path = [...base, ...fields.map(({ text }) => text)];
  return fields.map(({ text: name, start, end }, index) => {
    const [first, ...rest] = path.slice(0, base.length + index);
    const [kind, owner] =
      first === 'Values' ? ['value', rest.join('.')] : ['built-in object', [first, ...rest].join('.')];
    return { role: 'reference', kind, owner, name, start, end };
  });
}

const GO_TEMPLATES: StringLanguage = {
  read(text) {
    const { chains, names, problems } = parseTemplate(text);
    const templates = names.map(({ isDefinition, text: name, start, end }): NameOccurrence => {
      return { role: isDefinition ? 'declaration' : 'reference', kind: 'template', name, start, end };
    });
    const occurrences = [...chains.flatMap(fieldsOf), ...templates].filter(({ name }) => name);
    return { occurrences: occurrences.sort((a, b) => a.start - b.start), problems };
  },
  expectedAt(text, offset): ExpectedName[] {
    const typed = /\b(?:include|template)\s+"([^"\s]*)$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[1];
    if (typed === undefined) {
      return parseTemplate(text)
        .chains.flatMap(fieldsOf)
        .filter(({ start, end }) => start <= offset && offset <= end);
    }
    const rest = /^[\w.-]*/.exec(text.slice(offset, offset + 200))![0];
    return [{ kind: 'template', start: offset - typed.length, end: offset + rest.length }];
  },
};

function keysAt(file: ValuesFile | undefined, path: readonly string[]): OutsideDeclaration[] {
  const document = file?.source.documents.find(({ root }) => root);
  const found = document && placeOfPath(document, path);
  const node = found && resolve(found.node);
  if (!file || !found || node?.kind !== 'object') return [];
  return membersOf(node).flatMap(({ name }) => {
    const property = memberPlace(follow(found) ?? found, name);
    const { start, end } = property ? keyPlace(property) : found;
    return { name, uri: file.uri, at: { source: file.source, start, end } };
  });
}

/** A chart's own keys at a path, then those that the subchart under that path brings. */
async function valuesUnder(charts: Charts, folder: string, path: readonly string[]): Promise<OutsideDeclaration[]> {
  const own = keysAt(await charts.valuesAt(`${folder}values.yaml`), path);
  const inner = (await charts.subcharts(folder)).find(({ key }) => key === path[0])?.folder;
  const inherited = inner ? await valuesUnder(charts, inner, path.slice(1)) : [];
  return [...own, ...inherited.filter(({ name }) => !own.some((each) => each.name === name))];
}

export const helmNames = (charts: Charts, files: LocalFiles): NameRules => ({
  fileLanguage: GO_TEMPLATES,
  kinds: {
    'built-in object': {
      unknown: false,
      predefined: (owner = '') => (Object.hasOwn(BUILT_IN_OBJECTS, owner) ? BUILT_IN_OBJECTS[owner] : undefined),
    },
    value: {
      unknown: false,
      async elsewhere({ owner }, { uri }) {
        const folder = await chartOfTemplate(uri, files);
        return { declarations: folder ? await valuesUnder(charts, folder, owner ? owner.split('.') : []) : [] };
      },
    },
    template: {
      unknown: false,
      // The last definition wins, which is how a chart overrides a library's.
      repeated: false,
      spelling: { pattern: /^[^"`\\\s]+$/, rule: 'The name of a template has no quotes, backslashes or spaces.' },
      async sharedWith({ uri }) {
        const folder = await chartOfTemplate(uri, files);
        return folder ? charts.library(folder) : { uris: [] };
      },
    },
  },
});
