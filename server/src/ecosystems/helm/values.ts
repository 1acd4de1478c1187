// Helm checks values against `values.schema.json` only after it has merged those of the user, the chart and its subcharts.
import type { Path } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { EcosystemServices } from '../../workspace/ecosystem.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { EMPTY_IS_ABSENT } from '../loose-types.js';
import { nodeAt } from '../tree-paths.js';
import type { Charts, Subchart } from './charts.js';

/** Whether another file of values has something at a path of this one. */
type ValuesLayer = (path: readonly string[]) => boolean;

async function layersAround(folder: string, charts: Charts, subcharts: readonly Subchart[]): Promise<ValuesLayer[]> {
  const rootOf = async (chart: string) => (await charts.valuesAt(`${chart}values.yaml`))?.root;
  const has = (root: ValueNode | undefined, path: readonly string[]) => nodeAt(root, ...path) !== undefined;
  const own = await rootOf(folder);
  const layers: ValuesLayer[] = [(path) => has(own, path)];
  for (const { key, folder: inner } of subcharts) {
    const root = inner === undefined ? undefined : await rootOf(inner);
    layers.push(
      ([first, ...rest]) => first === key && (!inner || !rest.length || rest[0] === 'global' || has(root, rest)),
    );
  }
  const parent = await charts.parent(folder);
  if (!parent) return layers;
  const above = await rootOf(parent);
  const keys = (await charts.subcharts(parent)).filter((each) => each.folder === folder).map(({ key }) => key);
  return [...layers, (path) => path[0] === 'global' || keys.some((key) => has(above, [key, ...path]))];
}

/** Helm drops a subchart whose condition is false, with its schema. */
function isSurelyEnabled({ condition }: Subchart, values: ValueNode | undefined): boolean {
  const node = condition ? nodeAt(values, ...condition.split(',')[0]!.trim().split('.')) : undefined;
  const value = node && resolve(node);
  return condition === undefined || (value?.kind === 'scalar' && value.value === true);
}

/** @param isDefaults the file is the chart's own `values.yaml`, and not one that is laid over it */
export async function valuesRules(
  folder: string,
  isDefaults: boolean,
  charts: Charts,
  { files, sources }: EcosystemServices,
): Promise<ToolRules | undefined> {
  const subcharts = await charts.subcharts(folder);
  const defaults = (await charts.valuesAt(`${folder}values.yaml`))?.root;
  const schemas: [string, object][] = [];
  for (const subchart of subcharts.filter((each) => each.folder && isSurelyEnabled(each, defaults))) {
    const $ref = `${subchart.folder}values.schema.json`;
    if (await files.exists($ref, 'dependency')) schemas.push([subchart.key, { $ref }]);
  }
  if (!schemas.length && !(await files.exists(`${folder}values.schema.json`))) return undefined;
  const layers = await layersAround(folder, charts, subcharts);
  const isSupplied = (path: Path, key: string) => layers.some((has) => has([...path.map(String), key]));
  const isInSubchart = (path: Path) => subcharts.some(({ key }) => key === path[0]);
  return {
    overlays: schemas.length
      ? [sources.serveUnnamed({ properties: Object.fromEntries(schemas) }, undefined, 'ecosystem')]
      : [],
    // Null removes a value of the layer below.
    dialect: isDefaults ? undefined : EMPTY_IS_ABSENT,
    review({ problem, path, keys, node }) {
      if (node.kind === 'scalar' && node.value === null && isInSubchart(path)) return 'accepted';
      if (problem.code !== 'missing-key') return undefined;
      // An item of a list replaces the one below as a whole.
      if (path.some((step) => typeof step === 'number')) return undefined;
      if (keys.every((key) => isSupplied(path, key))) return 'accepted';
      return isDefaults ? undefined : 'unsure';
    },
  };
}
