import assert from 'node:assert/strict';
import { pageTest } from './browser';

pageTest('the console completes, runs and recalls commands', 'Console', async (page) => {
  const line = page.getByRole('textbox', { name: 'Command' });
  const becomes = (text: string) => line.and(page.locator(`[value="${text}"]`)).waitFor();

  await page.keyboard.type('displ');
  await page.keyboard.press('Tab');
  await becomes('DISPLAY ');
  await page.keyboard.type('pat');
  await page.keyboard.press('Tab');
  await becomes('DISPLAY PATHS ');
  await page.keyboard.press('Enter');
  await page
    .getByRole('log')
    .getByText(/NODE DATA .* VIA LINK TODATA/)
    .waitFor();

  await page.keyboard.type('nonsense\n');
  await page
    .getByRole('log')
    .getByText(/^AMH0906E/)
    .waitFor();

  await page.keyboard.type('draft');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  assert.equal(await line.inputValue(), 'DISPLAY PATHS');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  assert.equal(await line.inputValue(), 'draft');
});
