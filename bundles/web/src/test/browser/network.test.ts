import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { Page } from 'playwright-core';
import { open, pageTest } from './browser';
import { command, newViewer } from './demo';

const map = (page: Page) => page.getByRole('group', { name: 'Map of the network' });
const line = (page: Page, state: string) =>
  map(page)
    .getByRole('img', { name: `TODATA, EDGE to DATA: ${state}` })
    .waitFor();
const button = (page: Page, name: string) =>
  page.getByRole('row', { name: /^TODATA/ }).getByRole('button', { name, exact: true });

pageTest('the map shows the way to a target that is picked by keyboard', 'Network', async (page) => {
  await line(page, 'ACTIVE');
  await map(page)
    .getByRole('group', { name: 'Node DATA' })
    .getByRole('button', { name: 'Target 12' })
    .press('Enter');

  await page.getByText(/link TODATA .* carries the call to node DATA/).waitFor();
  assert.equal(await map(page).locator('.adamesh-place.adamesh-on-way').count(), 2);
  assert.equal(await map(page).locator('.adamesh-edge .adamesh-on-way').count(), 1);
  assert.equal(await page.title(), 'EDGE: Network');

  await page.getByRole('textbox', { name: 'Database and file' }).fill('12.11');
  await page.keyboard.press('Enter');
  await page.getByText('CMD012.FIL011').first().waitFor();
});

pageTest('a link is cut only after a confirmation, and the map follows', 'Network', async (page) => {
  await button(page, 'Disable').press('Enter');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  assert.match(await command('DISPLAY ALINKS'), /TODATA/);

  await button(page, 'Disable').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Disable link TODATA' }).click();
  await line(page, 'DISABLED');
  await map(page).getByRole('group', { name: 'Node DATA, unreachable' }).waitFor();
  await page.getByText('No target can be reached.').waitFor();

  await button(page, 'Connect').click();
  await line(page, 'ACTIVE');
  await map(page).getByRole('button', { name: 'Target 12' }).waitFor();
});

pageTest(
  'a viewer sees the map, and is refused a change',
  'Network',
  async (page) => {
    await page.getByText('Role viewer').waitFor();
    await line(page, 'ACTIVE');
    assert.equal(await button(page, 'Disable').getAttribute('aria-disabled'), 'true');

    await open(page, 'Console');
    await page.getByRole('textbox', { name: 'Command' }).fill('DISABLE TODATA');
    await page.keyboard.press('Enter');
    await page
      .getByRole('log')
      .getByText(/role operator/i)
      .waitFor();
    assert.match(await command('DISPLAY ALINKS'), /TODATA/);
  },
  newViewer(),
);

pageTest(
  'a node that hangs is noticed, and a command without an answer may have run',
  'Network',
  async (page) => {
    await line(page, 'ACTIVE');
    const warning = page.getByRole('region', { name: 'Map' }).getByText('has not answered for over');
    const hang = new AbortController();
    const cut = once(hang.signal, 'abort');
    await page.route(/\/jolokia/, (route) => cut.then(() => route.abort()));
    try {
      await button(page, 'Suspend').click();
      await page.getByRole('dialog').getByRole('button', { name: 'Suspend link TODATA' }).click();
      await warning.waitFor();
      await line(page, 'ACTIVE');
    } finally {
      hang.abort();
      await page.unrouteAll({ behavior: 'wait' });
    }
    await page.getByText('Suspend link TODATA: outcome unknown').waitFor();
    await page.getByText('may or may not have run').waitFor();
    await page.getByText('What follows is the last answer').first().waitFor({ state: 'detached' });
  },
);

pageTest('a suspended link shows on the map until it is resumed', 'Network', async (page) => {
  await button(page, 'Suspend').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Suspend link TODATA' }).click();
  await line(page, 'SUSPENDED');

  await button(page, 'Resume').click();
  await line(page, 'ACTIVE');
});
