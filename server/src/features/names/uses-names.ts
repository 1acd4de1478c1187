import { schemasWithNames } from '../../names/keywords.js';
import type { DocumentSchema } from '../context.js';

export const usesNames = (documentSchema: DocumentSchema | undefined): documentSchema is DocumentSchema =>
  !!documentSchema &&
  (!!documentSchema.choice.rules?.some((rules) => rules.names) ||
    (!!documentSchema.schema && schemasWithNames(documentSchema.schema).length > 0));
