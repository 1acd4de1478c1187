// The licences of the packages that went into a bundle.
import fs from 'node:fs';
import path from 'node:path';

const RULE = `\n${'-'.repeat(80)}\n`;
const HEADING = 'Schemawise includes the following packages, each under its own licence.\n';
const LEGAL_FILE = /^(licen[cs]e|copying|notice|third.?party.?notices?)([.-]|$)/i;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = fs
    .readdirSync(folder)
    .filter((file) => LEGAL_FILE.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (!texts.length && !license) throw new Error(`${name} is bundled but states no licence.`);
  return `${[`${name} ${version} (${license})`, ...texts].join('\n\n').replaceAll(RULE, '\n\n')}\n`;
}

const KUBERNETES_TABLE = 'server/src/ecosystems/kubernetes/definitions/table.json';

function tableNotice(root) {
  const { version, licence } = JSON.parse(fs.readFileSync(path.join(root, KUBERNETES_TABLE), 'utf8'));
  return `Facts from the API of Kubernetes ${version} (${licence})\n\nhttps://www.apache.org/licenses/LICENSE-2.0\n`;
}

/** `metafiles` are esbuild's, with paths from `root`. The notices in `others`, texts from this function, are merged in. */
export function noticesFor(metafiles, root, ...others) {
  const outputs = metafiles.flatMap((metafile) => Object.values(metafile.outputs));
  const bundled = outputs.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(bundled.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].map((folder) => noticeOf(path.join(root, folder)));
  if (bundled.includes(KUBERNETES_TABLE)) notices.push(tableNotice(root));
  const merged = new Set([...notices, ...others.flatMap((text) => text.split(RULE).slice(1))]);
  return [HEADING, ...[...merged].sort()].join(RULE);
}
