/** Words that unrelated projects use for files and folders of their own. */
const COMMON_WORDS = new Set(
  `action actions admin agent agents api app application apps assets auth azure base blueprints bucket build bundle
   catalog changelog changelogs character chart check checks ci clean client cloud cluster clusters codegen collection
   columns common component components conf config configs configuration content contents contract copy core custom data
   database db def default defaults definition definitions deploy deployment dev docs env environment environments
   event events extension feed fields file files flow flows function functions gateway generators global grammar group
   handlers host hosts index info input inventory item items job jobs json jsonc kind lang layout lib library list local
   macro main manifest manifests map menu meta metadata mock mocks mod model models module modules now ops options
   overlay packages patch pattern pipeline pipelines playbook playbooks plugin plugins policies policy pricing problem
   prod profile project projects prompt provider proxies recipe recipes registry release render report request
   requirements resource resources resume routes rule rules runtime schema schemas server service services settings
   site source sources spec specs src stack style tags task tasks template templates test tests theme tool tools types
   up user values vars vault vector version versions view watch web workflow workflows workspace yaml yml`.split(/\s+/),
);

/**
 * Whether a catalog's pattern may well match files of other tools. It may not where it names a dot file or folder, or
 * has an uncommon word of the schema's own name, address or description.
 */
export function isGeneric(pattern: string, about: string): boolean {
  if (/(^|\/)\.(?!config\/)[a-z]/i.test(pattern)) return false;
  const known = about.toLowerCase().replace(/[^a-z\d]/g, '');
  const words = pattern.toLowerCase().match(/[a-z\d]{3,}/g) ?? [];
  return !words.some((word) => !COMMON_WORDS.has(word) && known.includes(word));
}
