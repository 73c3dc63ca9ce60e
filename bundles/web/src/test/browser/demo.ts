import assert from 'node:assert/strict';
import { createHash, randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';

export interface Login {
  username: string;
  password: string;
}

export function setting(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set. Use: ./run --once bundles/web/pages test`);
}

/** The Hawtio of the demo's node EDGE. */
export const hawtio = `http://127.0.0.1:${setting('ADAMESH_HTTP_PORT')}/hawtio`;

export const admin: Login = { username: 'admin', password: setting('ADAMESH_ADMIN_PASSWORD') };

/** Adds a user to EDGE, whose folder the next demo makes anew. */
export function newViewer(): Login {
  const login = { username: `viewer-${randomUUID().slice(0, 8)}`, password: randomUUID() };
  const hash = createHash('sha256').update(login.password).digest('hex');
  const line = `\n${login.username} = {CRYPT}${hash}{CRYPT},_g_:viewergroup\n`;
  appendFileSync(`${setting('ADAMESH_DEMO')}/edge/etc/users.properties`, line);
  return login;
}

/** Gives EDGE an operator command as admin, without the browser. */
export async function command(text: string): Promise<string> {
  const response = await fetch(`${hawtio}/jolokia`, {
    method: 'POST',
    headers: {
      'Content-Type': 'application/json',
      Authorization: `Basic ${Buffer.from(`${admin.username}:${admin.password}`).toString('base64')}`,
    },
    body: JSON.stringify({
      type: 'exec',
      mbean: 'adamesh:type=Node',
      operation: 'command',
      arguments: [text],
    }),
  });
  const { value, error } = (await response.json()) as { value?: string; error?: string };
  return value ?? assert.fail(`${text}: ${error ?? 'no answer'}`);
}
