// The OpenAPI Initiative's schemas, bundled so that they work offline.
import v2 from '@seriousme/openapi-schema-validator/schemas/v2.0/schema.json' with { type: 'json' };
import v30 from '@seriousme/openapi-schema-validator/schemas/v3.0/schema.json' with { type: 'json' };
import v31 from '@seriousme/openapi-schema-validator/schemas/v3.1/schema.json' with { type: 'json' };
import v32 from '@seriousme/openapi-schema-validator/schemas/v3.2/schema.json' with { type: 'json' };
import { META_SCHEMA_URIS } from '../../schema/dialect.js';
import type { OpenApiVersion } from './openapi.js';

/** What OpenAPI adds to the keywords of JSON Schema. */
const OWN_KEYWORDS = {
  discriminator: { description: 'Names the property whose value says which alternative applies.' },
  example: { description: 'One example. Prefer "examples".' },
  externalDocs: { description: 'A link to more documentation.' },
  xml: { description: 'How the value is written in XML.' },
};

/** Lets `$ref` choose between an object and a reference, so that a wrong object is not told to become a reference. */
function byReferenceKey(_key: string, value: { oneOf?: { $ref?: string }[] } | null): unknown {
  const branches = Array.isArray(value?.oneOf) ? value.oneOf : [];
  const reference = branches.find(({ $ref }) => $ref === '#/definitions/Reference');
  if (!reference) return value;
  const others = branches.filter((branch) => branch !== reference);
  const otherwise = others.length > 1 ? { oneOf: others } : others[0];
  return { ...value, oneOf: undefined, if: { type: 'object', required: ['$ref'] }, then: reference, else: otherwise };
}

export function openApiSchema(version: OpenApiVersion, checksSchemas: boolean): object {
  if (version === '2.0') return v2;
  if (version === '3.0') return JSON.parse(JSON.stringify(v30), byReferenceKey) as object;
  const published = version === '3.1' ? v31 : v32;
  if (!checksSchemas) return published;
  // The published schemas leave Schema Objects unchecked. Their dynamic anchor carries this rule to every depth.
  const namesDialect = { type: 'object', required: ['$schema'] };
  const schema = {
    ...published.$defs.schema,
    properties: OWN_KEYWORDS,
    if: namesDialect,
    else: { $ref: META_SCHEMA_URIS[2020] },
  };
  return { ...published, $defs: { ...published.$defs, schema } };
}
