// Bundles each of SchemaStore's schemas. Ajv, given the bundle alone, must judge each sample as it is labelled.
// Usage: node test/corpus/bundles.js DATA [--only TEXT]
import { ajvFor } from '../support/ajv.js';
import { fail, generatedTexts, samplesOf } from '../support/schemastore.js';

/** Some published patterns are not valid in Unicode mode. */
function regExp(pattern, flags) {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return new RegExp(pattern);
  }
}

let judged = 0;
for await (const { name, text, skipped } of generatedTexts('bundle')) {
  const [bundle, samples] = [JSON.parse(text), samplesOf(name)];
  if (!samples.length) continue;
  try {
    const ajv = ajvFor(bundle, { addUsedSchema: false, inlineRefs: false, code: { regExp, optimize: false } });
    const validate = ajv.compile(bundle);
    for (const sample of samples) {
      judged++;
      if (validate(sample.value) === sample.valid) continue;
      fail(`${sample.name}: ${sample.valid ? ajv.errorsText(validate.errors) : 'it is accepted'}`);
    }
  } catch (error) {
    fail(`${name}: ${error.message} ${skipped.join(' ')}`);
  }
}
console.log(`${judged} samples judged`);
