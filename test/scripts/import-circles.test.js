import path from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const root = path.join(import.meta.dirname, '../..');

/** The groups of modules that import one another at run time, dynamic imports included. */
async function importCircles() {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['server/src/*.ts', 'client/src/*.ts'],
    bundle: true,
    format: 'esm',
    packages: 'external',
    outdir: 'unused',
    write: false,
    metafile: true,
  });
  const importsOf = (file) => metafile.inputs[file].imports.filter((each) => !each.external).map((each) => each.path);
  const reachedFrom = (file) => {
    const reached = new Set(importsOf(file));
    for (const each of reached) importsOf(each).forEach((next) => reached.add(next));
    return reached;
  };
  const reach = new Map(Object.keys(metafile.inputs).map((file) => [file, reachedFrom(file)]));
  const circles = [...reach].map(([file, reached]) => [...reached].filter((each) => reach.get(each).has(file)).sort());
  return [...new Map(circles.map((circle) => [String(circle), circle])).values()].filter((circle) => circle.length);
}

/** Subschemas nest, so evaluating them and ranking their failed branches are recursive. */
const RECURSIVE = [/schema\/evaluate\//, /schema\/explain\/(branches|cost|node-faults)\.ts$/];

test('no modules import one another in a circle, except where the recursion is real', async () => {
  const isRecursive = (circle) => RECURSIVE.some((part) => circle.every((file) => part.test(file)));
  expect((await importCircles()).filter((circle) => !isRecursive(circle))).toEqual([]);
});
