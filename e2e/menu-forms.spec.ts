import { expect, test } from '../lib/playwright/index.ts';
import { visit } from './support/screens.ts';

const file = (site, number = 2) => site.view('file', number);
const field = (site, name) => file(site).fdt.fields.find((candidate) => candidate.name === name);
const logs = (site) => site.view('ppt').blocks[0].entries.filter(({ kind }) => kind === 'PLOG');
const lastJob = (site) => site.view('jobs').jobs.find(({ origin }) => origin === 'user');
const MODIFY = '/file-maintenance/modify?file=2';

// Each row: the screen, its tab, the values by keyword, and what the form must change.
// prettier-ignore
const FORMS = {
  'file maintenance': [
    [MODIFY, 'Encodings', { FACODE: '285' }, (site) => file(site).facode],
    [MODIFY, 'ISN reuse', { MODE: 'ON' }, (site) => file(site).isnreuse],
    [MODIFY, 'DS reuse', { MODE: 'OFF' }, (site) => file(site).dsreuse],
    ['/file-maintenance/fdt?file=2', null, { FNDEF: '01,ZZ,8,A,NU' }, (site) => field(site, 'ZZ')],
    ['/file-maintenance/fdt?file=2', 'Change a field', { FIELD: 'AE', LENGTH: '30' }, (site) => field(site, 'AE').length],
    ['/file-maintenance/release?file=2', null, { DESCRIPTOR: 'AF' }, (site) => field(site, 'AF').options],
    ['/file-maintenance/space?file=2', 'Deallocate', { DSSIZE: '5B' }, (site) => file(site).space.DS.allocated],
    ['/file-maintenance/refresh?file=2', null, {}, (site) => file(site).records],
    [MODIFY, 'Renumber', { FILES: '3' }, (site) => site.view('files').files[1].number],
  ],
  'database maintenance and operator commands': [
    ['/monitoring/refresh-statistics', null, {}, (site) => site.view('command-usage')],
    ['/opercoms/logs', 'Delete a PLOG', { NUMBER: '4' }, (site) => logs(site).length],
    ['/opercoms/switch', null, {}, (site) => logs(site)[0].state],
    ['/opercoms/locks', null, { LOCKF: '6' }, (site) => file(site, 6).locks],
    ['/opercoms/reset-dump', null, {}, (site) => site.view('console').total],
    ['/database-maintenance/recover-space', null, {}, (site) => site.view('checkpoints').total],
    ['/database-maintenance/resize', 'Decrease', { DATASIZE: '100B' }, (site) => site.view('database').data[0].blocks],
    ['/database-maintenance/resize', null, { DATASIZE: '5' }, (site) => site.view('database').data[0].blocks],
  ],
};

async function submit(page, tab, values) {
  const main = page.getByRole('main');
  if (tab) {
    const link = main.getByRole('link', { name: tab, exact: true });
    await link.click();
    await expect(link).toHaveAttribute('aria-current');
  }
  const form = main.getByRole('form').first();
  for (const [keyword, value] of Object.entries(values)) {
    const control = form.getByLabel(new RegExp(`\\b${keyword}\\b`)).and(page.locator('input, select, textarea'));
    if (await control.evaluate(({ tagName }) => tagName === 'SELECT')) await control.selectOption(value);
    else await control.fill(value);
  }
  const action = form.locator('button[type=submit]');
  const asks = (await action.innerText()).endsWith('…');
  await action.click();
  if (!asks) return;
  const [, name] = /Type (.+) to confirm/.exec(await page.getByRole('dialog').innerText());
  await page.getByLabel(`Type ${name} to confirm`).fill(name);
  await page.keyboard.press('Enter');
}

for (const [title, forms] of Object.entries(FORMS)) {
  test(`the further forms of ${title} each make their change`, async ({ page, site }) => {
    site.work({ transactions: 20 });
    for (const [screen, tab, values, state] of forms) {
      await test.step(`${screen} ${tab ?? ''}`, async () => {
        const before = state(site);
        await visit(page, site.url(screen));
        await submit(page, tab, values);
        await expect.poll(() => state(site)).not.toEqual(before);
        await expect.poll(() => lastJob(site).code).toBe(0);
      });
    }
  });
}
