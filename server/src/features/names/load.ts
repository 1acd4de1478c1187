// The features of names load only for a document that has any.
import { documentAt } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { usesNames } from './uses-names.js';

export const loadNameFeatures = () => import('./index.js');

export async function nameFeaturesAt(file: FileContext, offset: number) {
  return usesNames(await file.schemaOfDocument(documentAt(file.source, offset))) ? loadNameFeatures() : undefined;
}
