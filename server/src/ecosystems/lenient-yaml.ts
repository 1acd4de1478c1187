import type { Code } from '../base/codes.js';
import type { Reading } from '../workspace/files/reading.js';

/** What libyaml takes though the standard does not, and so do its ports: PyYAML, Psych, go-yaml, SnakeYAML, YamlDotNet. */
export const LIBYAML_TOLERATES: readonly Code[] = ['flow-indentation'];

/** For a tool that has such a loader, and reads its files in no other special way. */
export const LIBYAML: Reading = { tolerates: LIBYAML_TOLERATES };
