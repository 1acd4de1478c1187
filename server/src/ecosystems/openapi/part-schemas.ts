// The schemas for the parts of a description: the published one for each type, and our overlay for its names.
import { pointerSteps } from '../../base/uri.js';
import { NAMES_URI, openApiSchemaUri, type OpenApiVersion } from './openapi.js';
import { CHILDREN, entryType, type PartType } from './structure.js';

const capitalised = (type: string) => type[0]!.toUpperCase() + type.slice(1);

/** The definitions whose names do not follow from the type. Undefined where the version has none. */
const IRREGULAR: Readonly<Record<string, string | undefined>> = {
  '2.0 securityScheme': undefined,
  '2.0 example': undefined,
  '3.1 callback': 'callbacks',
  '3.2 callback': 'callbacks',
};

function publishedSchema(version: OpenApiVersion, type: PartType): object | undefined {
  const key = `${version} ${type}`;
  const kebab = type.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const isInSwagger = !/^(server|components|callback|requestBody|mediaType|link)$/.test(type);
  const regular = version === '2.0' ? isInSwagger && type : version === '3.0' ? capitalised(type) : kebab;
  const name = key in IRREGULAR ? IRREGULAR[key] : regular;
  const map = version === '2.0' || version === '3.0' ? 'definitions' : '$defs';
  // A part may itself be only a reference.
  const isReference = { type: 'object', required: ['$ref'] };
  return name ? { if: isReference, else: { $ref: `${openApiSchemaUri(version, true)}#/${map}/${name}` } } : undefined;
}

function schemaOfType(type: PartType, schemaOfObject: (type: PartType) => object | undefined): object {
  const entry = entryType(type);
  if (!entry) return schemaOfObject(type) ?? {};
  return { [type.startsWith('map') ? 'additionalProperties' : 'items']: schemaOfType(entry, schemaOfObject) };
}

const namesSchema = (type: PartType) => ({ $ref: `${NAMES_URI}#/$defs/${type}` });

/** For a file whose values at these fragments are of these types. */
export function fragmentSchema(version: OpenApiVersion, types: ReadonlyMap<string, PartType>): object {
  const root: { allOf: object[]; properties: Record<string, typeof root> } = { allOf: [], properties: {} };
  for (const [fragment, type] of types) {
    const steps = fragment === '/' ? [] : pointerSteps(fragment);
    // A pointer into a list is left to whatever covers the list.
    if (steps.some((step) => /^\d$/.test(step) || step === '__proto__')) continue;
    const inner = steps.reduce(
      (outer, step) =>
        Object.hasOwn(outer.properties, step)
          ? outer.properties[step]!
          : (outer.properties[step] = { allOf: [], properties: {} }),
      root,
    );
    inner.allOf.push(
      schemaOfType(type, (each) => publishedSchema(version, each)),
      schemaOfType(type, namesSchema),
    );
  }
  return root;
}

const NAME_KEYWORDS: Readonly<Record<PartType, object>> = {
  operation: { operationId: { 'x-declares': 'operation' } },
  link: { operationId: { 'x-refers-to': 'operation' } },
  root: { securityDefinitions: { propertyNames: { 'x-declares': 'security scheme' } } },
  components: { securitySchemes: { propertyNames: { 'x-declares': 'security scheme' } } },
};

/** Says where the names of operations and of security schemes stand. */
export function namesOverlay(): object {
  const definitions = Object.entries(CHILDREN).map(([type, { '*': others, ...children }]) => {
    if (type === 'securityRequirement') return [type, { propertyNames: { 'x-refers-to': 'security scheme' } }];
    const leadsToNames = ([, child]: [string, PartType]) =>
      !/schema|parameter|header|mediaType|example|requestBody/.test(child);
    const properties = Object.entries(children)
      .filter(leadsToNames)
      .map(([key, child]) => [key, schemaOfType(child, namesSchema)]);
    const rest = others ? { patternProperties: { '^(?!x-)': namesSchema(others) } } : {};
    return [type, { properties: { ...Object.fromEntries(properties), ...NAME_KEYWORDS[type] } as object, ...rest }];
  });
  return { $ref: '#/$defs/root', $defs: Object.fromEntries(definitions) as object };
}
