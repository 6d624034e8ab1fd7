import { expect, test } from '../lib/playwright/index.ts';
import { button, confirm, expectAccessible, visit } from './support/screens.ts';
import { records } from './support/sites.ts';

async function restore(page, site) {
  await page.getByRole('checkbox', { name: /OVERWRITE/ }).check();
  await button(page, 'Restore…').click();
  await confirm(page, site.view('status').name);
}

test('an online save is taken among users, restored, and finished after an interruption', async ({ page, site }) => {
  const atFirstSave = records(site);
  await visit(page, site.url('/backup'));
  await page.getByLabel('Concurrent transactions').fill('40');
  await page.getByRole('form').getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toContainText('Code 0');
  const saved = records(site);
  expect(saved === atFirstSave).toBe(false);
  await expectAccessible(page);
  site.work({ transactions: 20 });

  await button(page, 'Restore the database').click();
  await expect(page.getByText('The nucleus is active. End it first')).toBeVisible();
  site.operate('ADAEND');
  site.inject('interrupt', 'restplog');
  await expect(page.getByLabel(/^Control statement/)).toContainText('ADASAV RESTONL');
  await restore(page, site);
  await page.getByRole('link', { name: 'Finish it' }).click();
  await button(page, 'Apply the PLOG').click();
  await expect(page.getByRole('status')).toContainText('Code 0');
  expect(records(site) === saved).toBe(true);

  await button(page, 'Restore the database').click();
  await page.getByLabel('Save', { exact: true }).selectOption('ADABAS.DB001.SAVE.G0001V00');
  await expect(page.getByLabel(/^Control statement/)).toContainText('SAVE.G0001V00');
  await restore(page, site);
  await expect(page.getByRole('status')).toContainText('Code 0');
  expect(records(site) === atFirstSave).toBe(true);
  await expectAccessible(page);
});

test('one file is restored while the nucleus runs', async ({ page, site }) => {
  const vehicles = records(site, 2);
  site.work({ transactions: 30 });
  const employees = records(site, 1);
  await visit(page, site.url('/backup?tab=files'));
  await page.getByRole('textbox', { name: /^In their old place/ }).fill('2');
  await button(page, 'Restore').click();
  await expect(page.getByRole('status')).toContainText(/Abend 35.*OVERWRITE/);
  await restore(page, site);
  await expect(page.getByRole('status')).toContainText('Code 0');
  expect([records(site, 1) === employees, records(site, 2) === vehicles]).toEqual([true, true]);
  await expectAccessible(page);
});

test('the Recovery Aid is listed, disabled, removed and set up again', async ({ page, site }) => {
  async function run(tab, action, confirmed = false) {
    await page.getByRole('group', { name: 'Function' }).getByRole('button', { name: tab }).click();
    await page.getByRole('form').getByRole('button', { name: action }).click();
    if (confirmed) await confirm(page, 'RLOG');
    await expect(page.getByRole('status')).toContainText('Code 0');
  }
  await visit(page, site.url('/recovery-aid?tab=disable'));
  await expect(page.getByText('The nucleus is active. End it first')).toBeVisible();
  await run('Check the nucleus', 'Check');
  await run('List', 'List');
  await expect(page.getByLabel('Output of ADARAI LIST')).toContainText('SAVE.G0001V00');
  await expectAccessible(page);
  site.operate('ADAEND');
  await run('Disable', 'Disable');
  expect(site.view('generations').rlog).toBe('disabled');
  await run('Remove', 'Remove…', true);
  await run('Format', 'Format…', true);
  await run('Prepare', 'Prepare…', true);
  expect(site.view('generations')).toMatchObject({ rlog: 'active', generations: [{ status: 'restricted' }] });
  await expect(page.getByText('The current generation is not normal')).toBeVisible();
  await expectAccessible(page);
});

test('the skeleton is validated as it is typed, and shapes the job once saved', async ({ page, site }) => {
  const skeleton = site.get('ADABAS.DB001.SKELETON');
  await visit(page, site.url('/recovery-aid?tab=skeleton'));
  const editor = page.getByRole('textbox', { name: /SKELETON/ });
  async function replace(text) {
    await editor.press('Control+a');
    await page.keyboard.insertText(text);
  }
  await replace(skeleton.replace('%%JCL-STEPLIB', '%%JCL-STEPLIP'));
  await expect(page.getByLabel('Findings')).toContainText(/4:1.*ERROR-156/);
  await expectAccessible(page);
  await replace(skeleton.replace("'RECOVERY'", "'NIGHT SHIFT'"));
  await button(page, 'Save').click();
  await expect(page.getByRole('status')).toHaveText('✓Saved✓Valid');
  await visit(page, site.url('/recovery'));
  await expect(page.getByLabel('Recovery job')).toContainText('NIGHT SHIFT');
});

test('a delta save is taken and restored with its full save', async ({ page, site }) => {
  async function save(option, count) {
    await page.getByRole('checkbox', { name: option }).check();
    await page.getByRole('form').getByRole('button', { name: 'Save' }).click();
    await expect(page.getByText(`${count} rows`)).toBeVisible();
    await expect(page.getByRole('status')).toContainText('Code 0');
    await expect(page.getByRole('form').getByRole('button', { name: 'Save' })).toBeEnabled();
  }
  site.operate('ADAEND');
  await visit(page, site.url('/backup?tab=deltas'));
  await expect(page.getByText('The newest save is not a delta save')).toBeVisible();
  await button(page, 'Save').click();
  await save('Let delta saves follow', 2);
  const workSession = () => [site.operate('S ADANUC'), site.work({ transactions: 20 }), site.operate('ADAEND')];
  workSession();
  const saved = records(site);
  await save(/DELTA/, 3);
  workSession();
  await button(page, 'Restore deltas').click();
  await restore(page, site);
  await expect(page.getByRole('status')).toContainText('Code 0');
  expect(records(site) === saved).toBe(true);
});
