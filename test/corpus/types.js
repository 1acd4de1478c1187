// Writes the types of each of SchemaStore's schemas. They must compile with --strict, and the valid samples must fit.
// Usage: node test/corpus/types.js DATA [--only TEXT]
import { fail, generatedTexts, samplesOf } from '../support/schemastore.js';
import { fitValues } from '../support/typescript.js';

const LEAST_FITTING_PERCENT = 99;

let [total, fitting] = [0, 0];
for await (const { name, text } of generatedTexts('types')) {
  const samples = samplesOf(name).filter(({ valid }) => valid);
  const { errors, misfits } = fitValues(
    text,
    samples.map(({ value }) => value),
  );
  for (const error of errors) fail(`${name}, ${error}`);
  for (const [index, misfit] of misfits.entries()) {
    if (misfit) console.log(`${samples[index].name} does not fit: …${misfit.slice(-200)}`);
    else fitting++;
  }
  total += samples.length;
}
console.log(`${fitting} of ${total} valid samples fit their type`);
if (100 * fitting < LEAST_FITTING_PERCENT * total) fail(`That is less than ${LEAST_FITTING_PERCENT}%.`);
