// Serves SchemaStore's catalog and schemas on loopback, and checks that well-known files get their schemas with no other
// setting, and again from the cache once that server has stopped. Then checks manifests against real Kubernetes schemas.
// Usage: node test/corpus/catalog.js DATA_FOLDER
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';
import { BACKUP_CRD, CERTIFICATE_SCHEMA, CHART, STREAM } from '../ecosystems/manifests.js';

if (process.argv.length !== 3) {
  console.error('Usage: node test/corpus/catalog.js DATA_FOLDER');
  process.exit(2);
}
const store = path.join(process.argv[2], 'schemastore/schemas');

const WORKFLOW =
  'on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    timeout-minutes: 10\n    steps:\n      - run: npm test\n';

/** A file, its schema's name, its text, and a mistake to make in it. */
const LISTED = [
  ['.github/workflows/ci.yml', 'GitHub Workflow', WORKFLOW, 'timeout-minutes', 'timeout-minuts'],
  ['package.json', 'package.json', '{ "name": "shop", "private": true, "files": ["dist"] }', '["dist"]', '3'],
  ['tsconfig.json', 'tsconfig.json', '{\n  // Strict.\n  "compilerOptions": { "strict": true },\n}', 'true', '"yes"'],
  ['chart/Chart.yaml', 'Helm Chart.yaml', CHART['chart/Chart.yaml'], 'name: shop', 'name: [shop]'],
  [
    'k8s/kustomization.yaml',
    'kustomization.yaml',
    'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nresources: [all.yaml]\n',
    'resources',
    'resorces',
  ],
];

// The stream's autoscaler leaves out a key that real clusters require.
const REAL_STREAM = STREAM.replace(
  'maxReplicas: 9',
  'maxReplicas: 9\n      scaleTargetRef: { kind: Deployment, name: shop }',
);
// And they want a schema even for a version that is not served.
const REAL_CRD = BACKUP_CRD.replace(
  'storage: false',
  'storage: false\n      schema: { openAPIV3Schema: { type: object } }',
);
const HELPERS = 'chart/templates/_helpers.tpl';
const TEMPLATE = 'chart/templates/deployment.yaml';
const MANIFESTS = [
  ['k8s/all.yaml', 'ConfigMap (v1)', REAL_STREAM, 'replicas: 3', 'replica: 3'],
  ['k8s/all.yaml', 'ConfigMap (v1)', REAL_STREAM, 'value: "8080"', 'value: 8080'],
  ['k8s/all.yaml', 'ConfigMap (v1)', REAL_STREAM, 'targetPort: http', 'targetPort: [http]'],
  ['k8s/all.yaml', 'ConfigMap (v1)', REAL_STREAM, 'mode: full', 'mode: ful'],
  ['k8s/all.yaml', 'ConfigMap (v1)', REAL_STREAM, 'maxReplicas: 9', 'maxReplica: 9'],
  ['k8s/crd.yaml', 'CustomResourceDefinition (apiextensions.k8s.io/v1)', REAL_CRD, 'scope:', 'scpoe:'],
  [TEMPLATE, 'Deployment (apps/v1)', CHART[TEMPLATE], 'containerPort: 8080', 'containerPort: http'],
];

function contentAt(pathname, origin) {
  if (pathname === '/crds/cert-manager.io/certificate_v1.json') return JSON.stringify(CERTIFICATE_SCHEMA);
  const name = pathname.endsWith('/_definitions.json') ? 'kubernetes-definitions.json' : path.normalize(pathname);
  const file = [name, `${name}.json`]
    .map((each) => path.join(store, each))
    .find((each) => fs.statSync(each, { throwIfNoEntry: false })?.isFile());
  return (
    file &&
    fs
      .readFileSync(file, 'utf8')
      .replace(/https?:\/\/(json\.|www\.)?schemastore\.org\/(schemas\/json\/)?/g, `${origin}/`)
  );
}

const server = http.createServer((request, response) => {
  const content = contentAt(new URL(request.url, origin).pathname, origin);
  response.writeHead(content ? 200 : 404).end(content);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const origin = `http://127.0.0.1:${server.address().port}`;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-catalog-'));
const root = path.join(scratch, 'project');
for (const [name, , text] of [...LISTED, ...MANIFESTS, [HELPERS, undefined, CHART[HELPERS]]]) {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), text);
}

/** The number of cases that fail in a new service. */
async function run(title) {
  const service = new LanguageService({
    host: createNodeHost({ cacheFolder: path.join(scratch, 'cache'), env: {}, log: () => {} }),
    folders: [{ uri: pathToFileURL(root).href, name: 'project' }],
    settings: {
      schemawise: {
        catalog: { url: `${origin}/api/json/catalog.json` },
        kubernetes: { url: origin, crdUrl: `${origin}/crds` },
        // Some schemas refer to other hosts.
        download: { allowedHosts: ['127.0.0.1'] },
      },
    },
  });
  const cases = [...LISTED, ...MANIFESTS];
  let failed = 0;
  for (const [name, schema, text, right, wrong] of cases) {
    const uri = pathToFileURL(path.join(root, name)).href;
    const [valid, invalid] = [await service.check(uri, text), await service.check(uri, text.replace(right, wrong))];
    const chosen = (await service.schemas(uri, text))[0]?.name;
    if (chosen === schema && !valid.diagnostics.length && invalid.diagnostics.length === 1) continue;
    failed++;
    const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);
    console.log(name, { schema: chosen, valid: messages(valid), [wrong]: messages(invalid) });
  }
  service.dispose();
  console.log(
    `${title}: ${cases.length - failed} of ${cases.length} have their schema, are clean, and get one problem for one mistake`,
  );
  return failed;
}

let failures = await run('With the server');
server.closeAllConnections();
await new Promise((resolve) => server.close(resolve));
failures += await run('From the cache');
fs.rmSync(scratch, { recursive: true, force: true });
process.exit(failures ? 1 : 0);
