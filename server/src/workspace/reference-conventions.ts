import type { Path, Place } from '../syntax/place.js';
import type { PropertyNode, ValueNode } from '../syntax/tree.js';

/**
 * What a format that embeds JSON Schema adds to `$ref`, for navigation and completion. It is asked about every file,
 * because a description may be split over files that bear no mark of the format.
 */
export interface ReferenceConventions {
  /** Whether the document says that it is in this format. */
  isOwn(root: ValueNode | undefined): boolean;
  /** The keys whose objects map names that the author chose, as `properties` does. */
  readonly nameMaps: ReadonlySet<string>;
  /** The keys whose value is a URI reference, as that of `$ref` is. */
  readonly referenceKeys: readonly string[];
  /** The paths of a document's maps of definitions, other than `$defs` and `definitions`. */
  definitionMaps(root: ValueNode): readonly (readonly string[])[];
  /** Whether the property is an entry of such a map. */
  isDefinition(property: Place<PropertyNode>): boolean;
  /** The key of the map that a `$ref` at this path most likely points into; undefined where it wants a schema. */
  expectedMap(path: Path): string | undefined;
  /** The keys under which other references stand, at most four levels down. */
  readonly referenceHolders: readonly string[];
  /** The reference that a property under one of those makes. */
  referenceOf(property: Place<PropertyNode>): WrittenReference | undefined;
  /** Why a definition may not have this name, as a sentence. */
  nameError(definition: Place<PropertyNode>, name: string): string | undefined;
  /**
   * Why renaming a definition would change the meaning of the description, as a sentence.
   * @param uses the properties whose references end at the definition
   */
  renameError(
    definition: Place<PropertyNode>,
    uses: readonly Place[],
    follow: FollowReference,
  ): Promise<string | undefined>;
}

export type FollowReference = (from: Place, reference: string) => Promise<Place<ValueNode> | undefined>;

export interface WrittenReference {
  /** The property that makes the reference, or the root of the document whose schema it names. */
  readonly owner: Place;
  /** The string as written. */
  readonly place: Place<ValueNode>;
  readonly uri: string;
  /** The string is only the name of a definition, which `uri` spells out. */
  readonly bare: boolean;
}
