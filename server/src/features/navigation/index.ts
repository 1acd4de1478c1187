import type { DocumentHighlight, Location, LocationLink, Range, WorkspaceEdit } from 'vscode-languageserver-types';
import type { FileContext } from '../context.js';

export declare function definition(file: FileContext, offset: number): Promise<LocationLink[]>;
export declare function references(file: FileContext, offset: number, includeDeclaration: boolean): Promise<Location[]>;
export declare function highlights(file: FileContext, offset: number): Promise<DocumentHighlight[]>;
export declare function prepareRename(
  file: FileContext,
  offset: number,
): Promise<{ range: Range; placeholder: string } | undefined>;
/** Throws a `Refusal` for a name that is not valid or would change the meaning. */
export declare function rename(file: FileContext, offset: number, name: string): Promise<WorkspaceEdit | undefined>;
