import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const REPOSITORY = path.join(import.meta.dirname, '../..');

/** Generous, since it is only ever reached when a test fails. */
export const PATIENCE_MS = Number(process.env.SCHEMAWISE_PATIENCE_MS ?? 90_000);

export const SERVICE = {
  title: 'Service',
  type: 'object',
  additionalProperties: false,
  properties: {
    name: { type: 'string', description: 'What the service is called.' },
    replicas: { type: 'integer', description: 'How many copies run.' },
    strategy: { enum: ['rolling', 'recreate'] },
  },
};

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
}

/** A home folder with these files in it, and an environment in which `schemawise` is the built command. */
export function createHome(files) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'editor-')));
  const command = `#!/bin/sh\necho $$ > "$HOME/server.pid"\nexec "${process.execPath}" "${REPOSITORY}/server/bin/schemawise.js" "$@"\n`;
  writeFiles(home, { 'bin/schemawise': command, ...files });
  fs.chmodSync(path.join(home, 'bin/schemawise'), 0o755);
  return { home, env: { HOME: home, PATH: `${home}/bin:${process.env.PATH}`, LANG: 'C.UTF-8' } };
}

/** The first code block under a heading of docs/editors.md. */
export function snippet(heading) {
  const page = fs.readFileSync(path.join(REPOSITORY, 'docs/editors.md'), 'utf8');
  const section = page.split(/^#+ /m).find((each) => each.startsWith(`${heading}\n`)) ?? '';
  const code = /^```\w+\n(.*?)^```/ms.exec(section)?.[1];
  if (!code) throw new Error(`docs/editors.md has no code under "${heading}".`);
  return code;
}

/** Tries until `attempt` does not throw. */
export async function eventually(attempt) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(150)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
