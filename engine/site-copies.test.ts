import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createSite, exportStartupJcl, modelSite, openSite } from './index.ts';
import { birthOf, rebuild, replaceContent, writeCopy } from './site-copies.ts';

function siteOnDisk(options = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-copies-'));
  const site = createSite(path.join(folder, 'live.site'), { scenario: 'lab', ...options });
  onTestFinished(() => {
    site.close();
    fs.rmSync(folder, { recursive: true });
  });
  return { site, copy: path.join(folder, 'copy.site') };
}

function everyRow({ store }) {
  const tables = store.column("SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'revision'");
  return JSON.stringify(
    tables.map((table) => store.all(`SELECT * FROM ${table}`).filter(({ key }) => key !== 'replacedAt')),
  );
}

test('going back restores every row, and another open connection sees it under a new revision', () => {
  const { site, copy } = siteOnDisk();
  site.work({ transactions: 50, leaveOpen: 2 });
  writeCopy(site, copy);
  const [rows, database] = [everyRow(site), site.view('database')];
  site.work({ transactions: 2000 });
  site.inject('destroy', 'DATA');
  const other = openSite(site.path);
  expect(other.view('database').condition).toBe('data-lost');
  const revision = other.revision();

  replaceContent(site, copy);

  expect(other.revision()).toBeGreaterThan(revision);
  expect(other.view('database')).toEqual(database);
  expect(everyRow(other) === rows).toBe(true);
  expect(other.work({ transactions: 10 }).committed).toBe(10);
  other.close();
});

test('going back is refused while a job is unfinished, and changes nothing', () => {
  const { site, copy } = siteOnDisk();
  writeCopy(site, copy);
  const jobId = site.enqueue('ADASAV SAVE');
  const rows = everyRow(site);
  expect(() => replaceContent(site, copy)).toThrow(new RegExp(`JOB0+${jobId} is using the site`));
  expect(everyRow(site) === rows).toBe(true);
  expect(site.run('ADASAV SAVE', { jobId }).exitCode).toBe(0);
  replaceContent(site, copy);
  expect(site.view('jobs').total).toBe(jobId - 1);
});

test('a snapshot taken during a job does not leave the site waiting for that job', () => {
  const { site, copy } = siteOnDisk();
  const jobId = site.enqueue('ADASAV SAVE');
  writeCopy(site, copy);
  site.run('ADASAV SAVE', { jobId });
  replaceContent(site, copy);
  expect(site.view('job', jobId).status).toBe('interrupted');
  expect(site.run('ADASAV SAVE').exitCode).toBe(0);
});

test("a drill's check forgets the work that going back has undone", () => {
  const { site, copy } = siteOnDisk({ scenario: 'restricted-generation' });
  site.operate('ADAEND');
  writeCopy(site, copy);
  for (const seed of [1, 2]) {
    replaceContent(site, copy);
    site.run('ADASAV SAVE');
    site.operate('S ADANUC');
    site.work({ transactions: 100, seed });
    expect(site.view('drill').drill.solved).toBe(true);
  }
});

test('a file that is not a site replaces nothing', () => {
  const { site, copy } = siteOnDisk();
  fs.writeFileSync(copy, 'not a database, though long enough to be read as the start of one');
  const rows = everyRow(site);
  expect(() => replaceContent(site, copy)).toThrow(/not a site file/);
  expect(everyRow(site) === rows).toBe(true);
});

function expectSameRecordsWhenRebuilt({ site, copy }) {
  const records = ({ store }) => store.all('SELECT * FROM record');
  const first = records(site);
  site.work({ transactions: 20 });
  rebuild(site, copy);
  const rebuilt = openSite(copy);
  expect(records(rebuilt)).toEqual(first);
  expect(birthOf(rebuilt)).not.toBe(birthOf(site));
  rebuilt.close();
}

test('a scenario is rebuilt with its seed and size', () => {
  expectSameRecordsWhenRebuilt(siteOnDisk({ seed: 7, records: 33 }));
});

test('a modelled site is rebuilt from its jobs', () => {
  const text = exportStartupJcl(siteOnDisk().site);
  const { scenario } = modelSite([{ name: 'nucleus.jcl', text }], { records: 25 });
  expectSameRecordsWhenRebuilt(siteOnDisk({ scenario, seed: 3 }));
});
