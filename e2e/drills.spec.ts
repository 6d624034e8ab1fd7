import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '../lib/playwright/index.ts';

const offer = (page) => page.getByRole('region', { name: 'Your first drill' });
const home = (site) => new URL('/', site.url()).href;

test('a first visitor takes the DATA-lost drill and solves it', async ({ page, site }) => {
  await page.goto(home(site));
  await page.getByRole('button', { name: 'Start the DATA-lost drill' }).click();
  await expect(page.getByRole('heading', { name: 'Drill: DATA lost' })).toBeVisible();
  const hints = page.getByRole('main').getByRole('list', { name: 'Hints' }).getByRole('listitem');
  await expect(hints).toHaveCount(0);
  await page.getByRole('button', { name: 'Show a hint' }).click();
  await expect(hints).toHaveText([/Look at the Recovery screen/]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.getByRole('link', { name: 'Go to the overview' }).click();
  await page.getByRole('link', { name: 'Recover it' }).click();
  const progress = page.getByRole('banner').getByRole('button', { name: /^Drill/ });
  await expect(progress).toContainText('0 of 2 goals');
  for (const name of ['Format', 'Generate the job', 'Run the job'])
    await page.getByRole('button', { name, exact: true }).click();
  await expect(progress).toContainText('1 of 2 goals');
  await page.getByRole('button', { name: /^Start the nucleus/ }).click();
  await expect(progress).toContainText('Solved');

  await progress.click();
  const brief = page.getByRole('region', { name: 'Drill', exact: true });
  await expect(brief).toContainText(/All [\d,]+ committed records are accounted for/);
  await expect(brief).toContainText('Look at the Recovery screen');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.goto(home(site));
  await expect(page.getByRole('row', { name: 'data-lost' }).first()).toContainText('Nucleus active');
  await expect(offer(page)).toHaveCount(0);
});

test('the offer on the overview stays away once it is declined', async ({ page, site }) => {
  await page.goto(site.url());
  await offer(page).getByRole('button', { name: 'No, thanks' }).click();
  await expect(offer(page)).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
  await expect(offer(page)).toHaveCount(0);
});

test('a drill started from a site runs on a new one', async ({ page, site }) => {
  const revision = site.revision();
  await page.goto(site.url('/drills'));
  await page.getByRole('button', { name: 'Start: All PLOGs full' }).click();
  await expect(page).toHaveURL(/\/s\/plogs-full(-\d+)?\/drills$/);
  const served = await page.request.get(page.url());
  expect(await served.text()).toMatch(/<h1[^>]*>Drill: All PLOGs full/);
  await page.getByRole('link', { name: 'Go to the overview' }).click();
  await expect(page.getByText('The nucleus has no PLOG left to write')).toBeVisible();
  expect(site.revision()).toBe(revision);
});
