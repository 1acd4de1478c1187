/** Words that unrelated projects use for files and folders of their own. */
const COMMON_WORDS = new Set(
  `accelerator action actions admin agent agents amplify api app application apps arc architect assets auth
   azure base block blueprints bom bricks briefcase bucket build bundle catalog changelog changelogs
   character chart check checks ci clean client cloud cluster clusters codegen collection columns commands
   common component components concord conf config configs configuration content contents contract
   contribute copy core custom cycle data database db def default defaults definition definitions deploy
   deployment dev dice docs ecosystem env environment environments event events extension feed fence fields
   file files fleet flow flows func function functions gadget galaxy gateway generators global grammar
   group handlers host hosts hydra index info input inventory item items job jobs json jsonc kind lang
   layout lego lib library list local lotus macro madness main manifest manifests map menu messages meta
   metadata micro mimetypes mock mocks mod model models module modules moon motif nest now openai ops
   options overlay packages patch pattern pipeline pipelines playbook playbooks plugin plugins policies
   policy pricing primer problem prod profile project projects prompt provider proxies raid recipe recipes
   registry release render report request requirements resolutions resource resources resume rivet routes
   rule rules runtime sam schema schemas scripts server service services settings shard site skill slices
   source sources spec specs src stack step style submissions tags task tasks technique template templates
   test testconfig tests theme tiger tool tools transcend trunk tusk types typings up uplift user values
   vars vault vector version versions view watch web workflow workflows workspace yaml yml`.split(/\s+/),
);

/** A dot file or folder belongs to one tool. */
export const namesDotFile = (pattern: string): boolean => /(^|\/)\.(?!config\/)[a-z]/i.test(pattern);

/**
 * Whether a catalog's pattern may well match files of other tools. It may not where it names a dot file or folder, or
 * has an uncommon word of the schema's own name, address or description.
 */
export function isGeneric(pattern: string, about: string): boolean {
  if (namesDotFile(pattern)) return false;
  const known = about.toLowerCase().replace(/[^a-z\d]/g, '');
  const words = pattern.toLowerCase().match(/[a-z\d]{3,}/g) ?? [];
  return !words.some((word) => !COMMON_WORDS.has(word) && known.includes(word));
}
