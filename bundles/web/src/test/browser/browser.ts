import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { chromium, type Browser, type Page } from 'playwright-core';
import { admin, hawtio, type Login } from './demo';

const PATIENCE_MS = 20_000;

let browser: Promise<Browser> | undefined;
const tabs = new Map<Login, Promise<Page>>();
const faults: string[] = [];

function launch(): Promise<Browser> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((file) => existsSync(file));
  return chromium.launch({
    executablePath: executablePath ?? assert.fail('chromium was not found on PATH (Debian: chromium).'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

async function logIn({ username, password }: Login): Promise<Page> {
  const page = await (
    await (browser ??= launch())
  ).newPage({ viewport: { width: 1366, height: 768 }, timezoneId: 'Asia/Kolkata' });
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => faults.push(`Error in the page: ${error.message}`));
  page.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol !== 'data:' && origin !== new URL(hawtio).origin) {
      faults.push(`Request to another host: ${request.url()}`);
    }
  });
  await page.goto(`${hawtio}/login`);
  await page.getByRole('textbox', { name: 'Username' }).fill(username);
  await page.locator('input[type=password]').fill(password);
  await page.getByRole('button', { name: 'Log in' }).click();
  await page.getByRole('heading', { name: 'Network', exact: true }).waitFor();
  return page;
}

/** Goes to a page by the side bar. */
export async function open(page: Page, title: string): Promise<void> {
  await page.getByRole('navigation').getByRole('link', { name: title, exact: true }).click();
  await page.getByRole('heading', { level: 1, name: title, exact: true }).waitFor();
}

/**
 * A test that begins on the page with that title. It also fails on an error in the page or a request to another
 * host. Loading Hawtio takes seconds, so all tests of a user share one tab, and must leave the demo as they found it.
 */
export function pageTest(
  name: string,
  title: string,
  body: (page: Page) => Promise<void>,
  user = admin,
): void {
  void test(name, async () => {
    const tab = tabs.get(user) ?? logIn(user);
    tabs.set(user, tab);
    const page = await tab;
    try {
      // By way of another page, so that this one starts afresh.
      await open(page, title === 'Console' ? 'Traffic' : 'Console');
      await open(page, title);
      await body(page);
      assert.equal(await page.getByText('This page failed').count(), 0);
      assert.deepEqual(faults.splice(0), []);
    } catch (failure) {
      await page.screenshot({ path: `target/failed-${name.replace(/\W+/g, '-')}.png` });
      await page.reload();
      throw failure;
    }
  });
}

after(async () => (await browser)?.close());
