import { expect } from '../lib/playwright/index.ts';
import { PASSWORD, test } from './support/servers.ts';
import { button, visit } from './support/screens.ts';

test('a viewer checks a job, and is told which role the other buttons need', async ({ team, page }) => {
  await page.request.post(`${team.origin}/api/session`, { data: { user: 'viewer', password: PASSWORD } });
  await visit(page, `${team.origin}/s/lab/editor`);
  await page.getByRole('textbox', { name: 'Job text' }).fill('ADADBS MODFCB FILE=1');
  await button(page, 'Check').click();
  await expect(page.getByRole('status')).toContainText('0 errors');
  for (const [screen, name, role] of [
    ['editor', 'Run', 'dba'],
    ['editor', 'Try on a copy', 'operator'],
    ['console', 'Enter', 'operator'],
    ['simulate', 'Inject crash', 'dba'],
    ['recovery', 'Rehearse', 'operator'],
  ]) {
    await page.goto(`${team.origin}/s/lab/${screen}`);
    await expect(button(page, name)).toBeDisabled();
    await expect(page.getByText(`Needs the ${role} role`)).toBeVisible();
  }
});
