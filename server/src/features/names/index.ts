// Each request about a position gives undefined where no name stands there.
export { withNameCompletions } from './completion.js';
export { withNameHover } from './hover.js';
export { definition, highlights, links, references } from './navigation.js';
export { nameProblems } from './problems.js';
export { prepareRename, rename } from './rename.js';
