// What to say of a type that has no schema.
import { nearest } from '../../base/similarity.js';
import type { BuiltIns } from './definitions/built-ins.js';
import { removalOf } from './definitions/removed.js';
import { groupOf, mayBeCustom, type ResourceType } from './resource-type.js';

/** Why there is no schema for a type, and the key that is most likely wrong. */
export interface UnknownType {
  /** Its schema may exist, but the server that has it failed. */
  readonly isUnavailable?: boolean;
  readonly message: string;
  readonly key: keyof ResourceType;
  /** What that key should probably say. */
  readonly meant?: string;
  /** No cluster of this version can take it. */
  readonly isRefused?: boolean;
}

type Guess = Pick<UnknownType, 'key' | 'meant'>;

/** OpenShift's client moves these from `v1` to their own groups. */
const OPENSHIFT_KINDS =
  /^(Template|Route|Project|ImageStream|BuildConfig|DeploymentConfig|SecurityContextConstraints)$/;

export function unknownBuiltIn(type: ResourceType, builtIns: BuiltIns): UnknownType {
  const { apiVersion, kind } = type;
  const guess = guessFor(type, builtIns.types, (versions) => versions[0]);
  const removal = removalOf(type);
  if (removal !== undefined && removal <= builtIns.minor && (guess.key === 'apiVersion' || kind === POD_SECURITY)) {
    const advice = guess.meant ? `Use "${guess.meant}".` : 'Pod Security Admission has replaced it.';
    const message = `Kubernetes has not served ${kind} in "${apiVersion}" since 1.${removal}. ${advice}`;
    return { ...guess, key: 'apiVersion', message, isRefused: true };
  }
  const isRefused = !builtIns.isApproximate && cannotExist(type, builtIns, guess);
  const lead = `Kubernetes ${builtIns.version} has no kind "${kind}" in "${apiVersion}"`;
  return { ...guess, message: `${lead}${isRefused ? '' : ', so it is not checked'}.${didYouMean(guess)}`, isRefused };
}

const POD_SECURITY = 'PodSecurityPolicy';

function cannotExist({ apiVersion, kind }: ResourceType, builtIns: BuiltIns, { meant }: Guess): boolean {
  // The table lacks the alpha and beta APIs, which a cluster may turn on.
  if (builtIns.failure && /alpha|beta/.test(apiVersion)) return false;
  // The API may have matured in a cluster that is newer than the setting says.
  if (meant && /alpha|beta/.test(meant) && groupOf(meant) === groupOf(apiVersion)) return false;
  // Other programs' files borrow `v1`, and a CRD can add a version to a group with a dot.
  if (apiVersion === 'v1') return meant !== undefined && !OPENSHIFT_KINDS.test(kind);
  const isServed = builtIns.types.some((type) => type.apiVersion === apiVersion);
  return isServed || meant !== undefined || (!mayBeCustom(apiVersion) && builtIns.hasGroup(groupOf(apiVersion)));
}

/** @param gaps a sentence for each place where its CRD may be and could not be looked for */
export function unknownCustom(
  type: ResourceType,
  known: readonly ResourceType[],
  gaps: readonly string[],
): UnknownType {
  const lead = `No schema is known for the kind "${type.kind}" in "${type.apiVersion}", so it is not checked.`;
  const guess = guessFor(type, known, (versions) => nearest(type.apiVersion, versions));
  return { ...guess, message: lead + (didYouMean(guess) || ` ${gaps.join(' ') || 'Add its CRD to the workspace.'}`) };
}

const didYouMean = ({ meant }: Guess) => (meant ? ` Did you mean "${meant}"?` : '');

function guessFor(
  { apiVersion, kind }: ResourceType,
  known: readonly ResourceType[],
  inOtherGroup: (versions: string[]) => string | undefined,
): Guess {
  const versions = known.filter((each) => each.kind === kind).map((each) => each.apiVersion);
  const elsewhere = versions.find((each) => groupOf(each) === groupOf(apiVersion)) ?? inOtherGroup(versions);
  if (elsewhere) return { key: 'apiVersion', meant: elsewhere };
  const kinds = known.filter((each) => each.apiVersion === apiVersion).map((each) => each.kind);
  return { key: 'kind', meant: nearest(kind, kinds) };
}
