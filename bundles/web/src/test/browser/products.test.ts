import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { open, pageTest } from './browser';
import { Client } from './client';
import { command, hawtio, newViewer, setting } from './demo';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).press('Enter');

/** The demo's database is on DATA, and the pages are EDGE's. */
async function withDatabase(body: () => Promise<void>): Promise<void> {
  const deck = `${setting('ADAMESH_DEMO')}/edge/etc/own.deck`;
  writeFileSync(deck, 'DATABASE 77\nFILE 77.1 FDT=demo/staff.fdt,LOAD=demo/staff.jsonl\n');
  try {
    await command('RELOAD');
    await body();
  } finally {
    rmSync(deck);
    await command('RELOAD');
  }
}

async function openRecords(page: Page): Promise<void> {
  await open(page, 'Databases');
  await page.getByRole('row', { name: '77.1' }).press('Enter');
  await page.getByText('1,AA,8,A,DE,UQ').waitFor();
  await tab(page, 'Records');
}

pageTest(
  'a control is added, edited and deleted by forms, and the history tells',
  'Controls',
  async (page) => {
    const row = page.getByRole('row', { name: /^BATCH\.FORM/ });
    await button(page, 'Add a control').click();
    await page.getByLabel('Name').fill('batch.form');
    await page.getByLabel('Another parameter').selectOption('IDLE');
    await button(page, 'Add parameter').click();
    await page.getByLabel('IDLE', { exact: true }).fill('soon');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByText('IDLE=soon').waitFor();
    await page.getByLabel('IDLE', { exact: true }).fill('600');
    await button(page, 'Save').click();

    await row.getByRole('button', { name: 'Edit' }).press('Enter');
    await page.getByLabel('IDLE', { exact: true }).fill('');
    await page.getByLabel('Another parameter').selectOption('SITE');
    await button(page, 'Add parameter').click();
    await page.getByLabel('SITE', { exact: true }).fill("Ann's,TRACE=9");
    await page.keyboard.press('Enter');
    await row.getByText("SITE='Ann''s,TRACE=9'", { exact: true }).waitFor();

    await row.getByRole('button', { name: 'Delete' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await page.getByRole('status').getByText('DONE: PURGE BATCH.FORM').waitFor();
    await tab(page, 'History');
    await page
      .getByRole('row', { name: /admin EDGE MODIFY BATCH\.FORM IDLE=,SITE=.* \(was IDLE=600/ })
      .first()
      .waitFor();
  },
);

pageTest(
  'a client named <b>x</b> shows as those characters, and is traced and purged',
  'Sessions',
  async (page) => {
    const client = await Client.connect('<b>x</b>', '<i>y</i>');
    try {
      const row = page.getByRole('row', { name: '<b>x</b>' });
      await row.getByRole('gridcell', { name: '<b>x</b>', exact: true }).waitFor();
      assert.equal(await row.locator('b, i').count(), 0);

      await row.press('Enter');
      await button(page, 'Start tracing').click();
      await page.getByRole('definition').getByText('TRACE=4').waitFor();
      assert.equal(await button(page, 'Tracing is on').getAttribute('aria-disabled'), 'true');
      assert.equal(await client.call('RC', 12), 0);
      await page.getByRole('grid', { name: 'calls' }).getByRole('gridcell', { name: 'RC' }).waitFor();

      await button(page, 'Purge').click();
      await page.getByRole('dialog').getByText('transaction of <b>x</b>').waitFor();
      await page.getByRole('dialog').getByRole('button', { name: 'Purge session' }).click();
      await page.getByText('IS BACKED OUT AND FREED').waitFor();
      assert.equal(await client.call('RC', 12), 9);
    } finally {
      client.close();
    }
  },
);

pageTest('an admin browses records', 'Sessions', (page) =>
  withDatabase(async () => {
    await openRecords(page);
    await page.getByRole('gridcell', { name: 'Brandvold' }).waitFor();

    await page.getByRole('textbox', { name: 'ISN' }).fill('11');
    await page.keyboard.press('Enter');
    await page.getByText('There is no record from this ISN on.').waitFor();
    await button(page, 'Previous').click();
    await page.getByRole('gridcell', { name: 'Brandvold' }).waitFor();
  }),
);

pageTest(
  'a viewer can neither edit a control nor browse records',
  'Controls',
  (page) =>
    withDatabase(async () => {
      await page.getByText('Role viewer').waitFor();
      assert.equal(await button(page, 'Edit').first().getAttribute('aria-disabled'), 'true');
      await openRecords(page);
      await page.getByText('Only an admin may browse records.').waitFor();

      for (const [type, operation, text, refusal] of [
        ['Database', 'reportRecords', '77.1', /needs the role admin/],
        ['Coordinator', 'addControl', 'BATCH.VIEWER', /addControl forbidden/],
      ] as const) {
        const data = { type: 'exec', mbean: `adamesh:type=${type}`, operation, arguments: [text] };
        const answer = await page.request.post(`${hawtio}/jolokia`, { data });
        assert.match(await answer.text(), refusal);
      }
    }),
  newViewer(),
);

pageTest('the rules are asked about any name', 'Security', async (page) => {
  await button(page, 'Why was this refused?').click();
  await page.getByRole('textbox', { name: 'User' }).fill("o'b, <b>");
  await page.getByRole('textbox', { name: 'Resource' }).fill('CMD012.FIL011');
  await page.keyboard.press('Enter');
  await page.getByText("user O'B, <B> is not defined").waitFor();
  await page.keyboard.press('Escape');
});

/** What each tab of a page says on a node that hosts no product. */
const EMPTY_TABS: Record<string, Record<string, string>> = {
  Sessions: { Holds: 'This node has no embedded database' },
  Controls: { Group: 'This node is in no group' },
  Security: { Checks: 'NET-WORK', 'Users in the cache': 'No user is in the cache' },
  Fastpath: { Files: 'no call to a file', Jobs: 'served no job', Statements: 'no FASTPATH statement' },
  Vista: { Translations: 'no TRANSLATE', Partitions: 'no PARTITION', Generations: 'IN FORCE' },
};

pageTest('each page opens, and says what is empty or not hosted', 'Transactions', async (page) => {
  await page.getByText('The Transaction Manager is not hosted').waitFor();
  for (const [title, tabs] of Object.entries(EMPTY_TABS)) {
    await open(page, title);
    for (const [name, text] of Object.entries(tabs)) {
      await tab(page, name);
      await page.getByText(text).waitFor();
    }
  }
  await page.getByText('Vista is not hosted').waitFor();
});
