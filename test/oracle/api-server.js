// A real API server at API_URL (https://127.0.0.1:6443), reached with API_TOKEN and API_CA.
import fs from 'node:fs';
import https from 'node:https';

const { API_URL = 'https://127.0.0.1:6443', API_TOKEN, API_CA } = process.env;
if (!API_TOKEN || !API_CA) throw new Error('Set API_TOKEN, and API_CA to the certificate file of the API server.');
export const agent = new https.Agent({ keepAlive: true, ca: fs.readFileSync(API_CA) });

export function request(method, url, body) {
  const headers = { authorization: `Bearer ${API_TOKEN}`, 'content-type': 'application/json' };
  return new Promise((resolve, reject) => {
    const sent = https.request(API_URL + url, { method, agent, headers }, async (response) => {
      resolve({ status: response.statusCode, body: JSON.parse(Buffer.concat(await response.toArray())) });
    });
    // The server drops the connection where a request makes it panic.
    sent.on('error', (error) => (error.code === 'ECONNRESET' ? resolve({ status: 500, body: error }) : reject(error)));
    sent.end(body);
  });
}

/** Gives the address at which a manifest of this type is created. */
export async function addressOf({ apiVersion, kind }) {
  const base = apiVersion === 'v1' ? '/api/v1' : `/apis/${apiVersion}`;
  const { resources = [] } = (await request('GET', base)).body;
  const resource = resources.find((each) => each.kind === kind && !each.name.includes('/'));
  if (!resource) return undefined;
  return ({ metadata }) => {
    const namespace = resource.namespaced ? `/namespaces/${encodeURIComponent(metadata?.namespace || 'default')}` : '';
    return `${base}${namespace}/${resource.name}?dryRun=All&fieldValidation=Strict`;
  };
}
