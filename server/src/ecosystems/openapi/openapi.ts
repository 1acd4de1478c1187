// Swagger 2.0 and OpenAPI 3: as documents to check, and as files that hold schemas.
import { draftOf, type Dialect } from '../../schema/dialect.js';
import type { SchemaChoice } from '../../workspace/choice/choice.js';
import { stringAt } from '../../syntax/members.js';
import type { ValueNode } from '../../syntax/tree.js';
import { isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { rootText } from '../root-keys.js';

const VERSIONS = ['2.0', '3.0', '3.1', '3.2'] as const;
export type OpenApiVersion = (typeof VERSIONS)[number];

/** Without `checksSchemas`, Schema Objects may be anything, as a document with a dialect of its own needs. */
export const openApiSchemaUri = (version: OpenApiVersion, checksSchemas: boolean) =>
  `schemawise://bundled/openapi-${version}${checksSchemas ? '' : '-any-dialect'}.json`;

export const NAMES_URI = 'schemawise://bundled/openapi-names.json';

export const OPENAPI_SCHEMAS = VERSIONS.flatMap((version) =>
  [true, false].map((checksSchemas): [string, () => Promise<unknown>] => [
    openApiSchemaUri(version, checksSchemas),
    async () => (await import('./openapi-schemas.js')).openApiSchema(version, checksSchemas),
  ]),
);

/** Unquoted, `2.0` and `3.0` are numbers. The schema reports that, so they count here. */
function versionOf(openapi: string | undefined, swagger: string | undefined): OpenApiVersion | undefined {
  const match = /^3(?:\.(\d+)(?:\.[\w.-]*)?|\.?)$/.exec(openapi ?? '');
  if (match) return VERSIONS[Math.min(1 + Number(match[1] ?? 0), VERSIONS.length - 1)];
  return /^2(\.0(\.0)?)?$/.test(swagger ?? '') ? '2.0' : undefined;
}

export const openApiVersionOf = (root: ValueNode | undefined): OpenApiVersion | undefined =>
  versionOf(rootText(root, 'openapi'), rootText(root, 'swagger'));

export function openApiChoice(root: ValueNode | undefined): SchemaChoice | undefined {
  const version = openApiVersionOf(root);
  if (!version) return undefined;
  const dialect = stringAt(root, 'jsonSchemaDialect');
  const isStandard = dialect === undefined || dialect.includes('spec.openapis.org') || draftOf(dialect) === 2020;
  const [name, key] = version === '2.0' ? ['Swagger', 'swagger'] : ['OpenAPI', 'openapi'];
  const reason = `its "${key}" key says so`;
  return { uris: [openApiSchemaUri(version, isStandard)], origin: 'content', reason, name: `${name} ${version}` };
}

/** A keyword that adds null to a declared `type`. */
export const nullableBy =
  (keyword: string) =>
  (keywords: ValueMap, declared: readonly string[] | undefined): readonly string[] | undefined =>
    declared && keywords[keyword] === true ? [...declared, 'null'] : declared;

const COMPONENTS = '#/components/schemas/';
const SWAGGER: Dialect = { draft: 4, types: nullableBy('x-nullable'), discriminatorBase: '#/definitions/' };
const OPENAPI_3_0: Dialect = { draft: 4, types: nullableBy('nullable'), discriminatorBase: COMPONENTS };

const OPENAPI_3_1: Dialect = { draft: 2020, discriminatorBase: COMPONENTS };

export const dialectOfVersion = (version: OpenApiVersion): Dialect =>
  version === '2.0' ? SWAGGER : version === '3.0' ? OPENAPI_3_0 : OPENAPI_3_1;

const textOf = (value: Value | undefined) =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

/** The rules for the schemas inside an OpenAPI document. */
export function openApiDialect(root: Value): Dialect | undefined {
  if (!isValueMap(root)) return undefined;
  const version = versionOf(textOf(root.openapi), textOf(root.swagger));
  const draft = version && version >= '3.1' ? draftOf(root.jsonSchemaDialect) : undefined;
  return draft ? { ...OPENAPI_3_1, draft } : version && dialectOfVersion(version);
}
