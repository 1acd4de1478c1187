import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location } from 'vscode-languageserver-types';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { isKind, keyPlace, placeOfPath, type Path } from '../../syntax/place.js';
import { isOfType, type ResourceType } from './resource-type.js';
import { crdsInText, type Crd } from './crds.js';

/** Leads from the schemas that are made of local CRDs back to where they are written. */
export class CrdOrigins {
  private readonly bySchema = new Map<string, ResourceType & { readonly fileUri: string }>();
  /** A file's problems ask about the same CRD many times in a row. */
  private last: { readonly lines: TextDocument; readonly crds: readonly Crd[] } | undefined;

  constructor(private readonly files: LocalFiles) {}

  add(schemaUri: string, { apiVersion, kind, fileUri }: Crd): void {
    this.bySchema.set(schemaUri, { apiVersion, kind, fileUri });
  }

  /** For a schema with the same paths as another. */
  addCopy(schemaUri: string, originalUri: string): void {
    const origin = this.bySchema.get(originalUri);
    if (origin) this.bySchema.set(schemaUri, origin);
  }

  /** The key at `path` in the CRD's schema, or the nearest one above it. The file is read anew, as edits move it. */
  async locate(schemaUri: string, path: Path): Promise<Location | undefined> {
    const origin = this.bySchema.get(schemaUri);
    const text = origin && (await this.files.peek(origin.fileUri).catch(() => undefined));
    if (!origin || text === undefined) return undefined;
    const uri = origin.fileUri;
    if (this.last?.lines.uri !== uri || this.last.lines.getText() !== text) {
      this.last = { lines: TextDocument.create(uri, '', 0, text), crds: crdsInText(text, uri) };
    }
    const { lines, crds } = this.last;
    const crd = crds.find((each) => isOfType(each, origin));
    if (!crd) return undefined;
    const whole = [...crd.path, ...path];
    for (let length = whole.length; length > 0; length--) {
      const place = placeOfPath(crd.document, whole.slice(0, length));
      if (!place) continue;
      const { start, end } = isKind(place.parent, 'property') ? keyPlace(place.parent) : place;
      return { uri, range: { start: lines.positionAt(start), end: lines.positionAt(end) } };
    }
    return undefined;
  }
}
