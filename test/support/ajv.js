import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json' with { type: 'json' };

/** An Ajv for the draft that a schema names, as lenient about how schemas are written as the standard is. */
export function ajvFor({ $schema = '2020-12' }, options = {}) {
  const [, Class = Ajv] =
    Object.entries({ 'draft-04': AjvDraft4, '2019-09': Ajv2019, '2020-12': Ajv2020 }).find(([name]) =>
      $schema.includes(name),
    ) ?? [];
  const ajv = new Class({ strict: false, logger: false, ...options });
  if ($schema.includes('draft-06')) ajv.addMetaSchema(draft6);
  return addFormats(ajv);
}
