import type { EvaluationOptions } from '../../schema/references/graph.js';
import type { SchemaChoice } from '../choice/choice.js';
import type { Settings } from '../settings/settings.js';

export const evaluationOptions = (settings: Settings, { rules }: SchemaChoice): EvaluationOptions => ({
  checkFormats: settings.checkFormats,
  closeObjects: settings.disableAdditionalProperties,
  overrides: rules?.find(({ dialect }) => dialect)?.dialect,
});
