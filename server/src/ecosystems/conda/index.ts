import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH =
  /\/(meta|conda_build_config|construct|recipe_(append|clobber))\.yaml$|\/(\.ci_support\/)?migrations\/[^/]+\.yaml$/;

/** conda-build drops each line whose selector, such as `# [win]`, is false. */
const READING: Reading = { ...LIBYAML, conditionalLines: /#\s*\[[^[\]]+\]\s*$/ };

export const conda: Ecosystem = {
  name: 'conda-build',
  reading: ({ uri }) => (PATH.test(uri) ? READING : undefined),
};
