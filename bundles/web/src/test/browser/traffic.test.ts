import assert from 'node:assert/strict';
import type { Page, Route } from 'playwright-core';
import { pageTest } from './browser';
import { Client } from './client';
import { command } from './demo';

const ERROR_COLUMNS = ['Time', 'Target', 'Response', 'Subcode', 'User', 'Host', 'Address', 'Link', 'Cause'];

const errors = (page: Page) => page.getByRole('region', { name: 'Recent errors' });

/** Answers in the node's place whenever the page asks for the errors. */
async function answerErrors(page: Page, json: object): Promise<void> {
  await page.route(/\/jolokia/, (route: Route) =>
    route.request().postData()?.includes('"reportErrors"') ? route.fulfill({ json }) : route.fallback(),
  );
}

pageTest(
  'a failed call shows with its cause, and a client named <b>x</b> as text',
  'Traffic',
  async (page) => {
    const plot = page.getByRole('region', { name: 'Latency' });
    await plot.waitFor();
    const client = await Client.connect('<b>x</b>', '<i>y</i>');
    assert.equal(await client.call('OP', 99), 148);
    client.close();

    await plot.locator('circle').first().waitFor();
    const row = errors(page).getByRole('row', { name: 'no node has target 99' }).first();
    await row.getByRole('gridcell', { name: '<b>x</b>', exact: true }).waitFor();
    assert.equal(await row.locator('b, i').count(), 0);
    await page
      .getByRole('grid', { name: 'digests' })
      .getByRole('row', { name: /^12 11 L/ })
      .first()
      .waitFor();
  },
);

pageTest('the page says when calls are not counted', 'Traffic', async (page) => {
  await command('SET METRICS=N,DIGESTS=N');
  try {
    await page.getByText('until SET METRICS=Y').waitFor();
    await page.getByText('until SET DIGESTS=Y').waitFor();
  } finally {
    await command('SET METRICS=Y,DIGESTS=Y');
  }
});

pageTest('a table pages, sorts and filters 10,000 rows, and outlasts a failure', 'Traffic', async (page) => {
  const rows = Array.from({ length: 10_000 }, (_, at) => [
    new Date(at * 1000).toISOString(),
    `${at}`,
    '148',
    '0',
    '',
    '',
    '',
    '',
    `cause ${at}.`,
  ]);
  const cause = (at: number) => errors(page).getByText(`cause ${at}.`).waitFor();
  try {
    await answerErrors(page, { status: 200, value: { columns: ERROR_COLUMNS, rows, truncated: true } });
    await errors(page).getByText('There are more errors than these 10,000.').waitFor();
    assert.equal(await errors(page).locator('tbody tr').count(), 5);
    await errors(page).getByRole('button', { name: 'Go to next page' }).press('Enter');
    await cause(5);
    await errors(page).getByRole('button', { name: 'Target' }).press('Enter');
    await errors(page).getByRole('button', { name: 'Target' }).press('Enter');
    await cause(9999);
    // The browser's clock is 5:30 ahead of UTC.
    await errors(page).getByRole('textbox').fill('1970-01-01 05:31:17');
    await cause(77);
    await errors(page).getByRole('textbox').fill('CAUSE 4321');
    await cause(4321);

    await answerErrors(page, { status: 500, error: 'java.lang.IllegalStateException : out of order' });
    await errors(page).getByText('out of order').waitFor();
    await cause(4321);
  } finally {
    await page.unrouteAll({ behavior: 'wait' });
  }
});
