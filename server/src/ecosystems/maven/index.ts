import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH = /\/src\/\w+\/(resources|docker|filtered-resources)[^/]*\/|\/(application|bootstrap)([-.][^/]*)?\.ya?ml$/;

/** Maven and Gradle fill these in as they copy a project's resources. */
const READING: Reading = { ...LIBYAML, placeholders: /@[\w.-]+@|\$\{[^}\r\n]+\}/ };

export const maven: Ecosystem = {
  name: 'Maven',
  reading: ({ uri, head }) => (PATH.test(uri) && READING.placeholders!.test(head) ? READING : undefined),
};
