import type { EvaluationOptions } from '../../schema/references/graph.js';
import type { Settings } from '../settings/settings.js';

export const evaluationOptions = (settings: Settings): EvaluationOptions => ({
  checkFormats: settings.checkFormats,
  closeObjects: settings.disableAdditionalProperties,
});
