// The features of names load only for a document that has any.
import { schemasWithNames } from '../../names/keywords.js';
import { documentAt } from '../../syntax/source.js';
import type { DocumentSchema, FileContext } from '../context.js';

export const usesNames = (documentSchema: DocumentSchema | undefined): documentSchema is DocumentSchema =>
  !!documentSchema &&
  (!!documentSchema.choice.rules?.some((rules) => rules.names) ||
    (!!documentSchema.schema && schemasWithNames(documentSchema.schema).length > 0));

export const loadNameFeatures = () => import('./index.js');

export async function nameFeaturesAt(file: FileContext, offset: number) {
  return usesNames(await file.bindingOf(documentAt(file.source, offset))) ? loadNameFeatures() : undefined;
}
