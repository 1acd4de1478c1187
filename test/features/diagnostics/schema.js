const value = { $ref: '#/$defs/value' };

/** A recursive schema over the keys of the generated documents, with each kind of rule whose results are reused. */
export const SCHEMA = {
  ...value,
  $defs: {
    value: {
      anyOf: [{ type: ['string', 'number', 'boolean', 'null'] }, { $ref: '#/$defs/list' }, { $ref: '#/$defs/map' }],
    },
    list: { type: 'array', items: value, uniqueItems: true },
    map: {
      type: 'object',
      properties: {
        name: { type: 'string', description: 'A name.', examples: ['x'] },
        id: { enum: ['x', 'two words', 12] },
        size: { anyOf: [{ type: 'integer', minimum: 1 }, { $ref: '#/$defs/map' }] },
        steps: { type: 'array', items: { oneOf: [{ required: ['run'] }, { required: ['with'] }] } },
        env: { properties: { name: value, jobs: value, run: value }, unevaluatedProperties: false },
        tags: { deprecated: true, format: 'color-hex' },
        jobs: { defaultSnippets: [{ label: 'job', body: { name: '$1' } }] },
      },
      additionalProperties: value,
      if: { properties: { id: { const: 'x' } }, required: ['id'] },
      then: { required: ['name'] },
    },
  },
};
