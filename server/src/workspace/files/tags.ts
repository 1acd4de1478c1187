import type { Ecosystem } from '../ecosystem.js';

/**
 * The tags that completion offers. Any tagged value is opaque, whether or not its tag is listed.
 * @param customTags as in `yaml.customTags`: a tag, then perhaps the kind of its argument
 */
export function tagsFor(customTags: readonly string[], ecosystems: readonly Ecosystem[]): string[] {
  const custom = customTags.map((tag) => tag.trim().replace(/\s.*/s, '').replace(/^!?/, '!'));
  return [...new Set([...custom, ...ecosystems.flatMap(({ tags = [] }) => tags)])];
}
