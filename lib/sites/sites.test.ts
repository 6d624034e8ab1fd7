import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { freeName, isSiteName } from './names.ts';
import { addSiteFile } from './new-files.ts';
import { receiveFile } from './receive-file.ts';

function emptyFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aos-sites-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

const writing = (text) => (scratch) => fs.promises.writeFile(scratch, text);

test('a suggested name is valid and free, whatever it is made from', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 100 }), (wanted) => {
      const first = freeName(wanted, []);
      const second = freeName(wanted, [first.toUpperCase()]);
      expect([isSiteName(first), isSiteName(second), first === second]).toEqual([true, true, false]);
    }),
    { seed: 1 },
  );
});

test.each(['../up', 'a/b', '.hidden', '', 'a"b', 'a\n', 'x'.repeat(65)])('the name %j makes no file', async (name) => {
  const folder = emptyFolder();
  await expect(addSiteFile({ folder }, name, 'site', writing('x'))).rejects.toThrow(/A name has up to 64/);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('of two sites made at once under one name, the first stays', async () => {
  const folder = emptyFolder();
  const results = await Promise.allSettled(
    ['first', 'second'].map((text) => addSiteFile({ folder }, 'a', 'site', writing(text))),
  );
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  expect(fs.readdirSync(folder)).toEqual(['a.site']);
  expect(fs.readFileSync(path.join(folder, 'a.site'), 'utf8')).toBe('first');
});

test('an upload with no declared length stops at the limit, and leaves nothing', async () => {
  const folder = emptyFolder();
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1000)) });
  const request = new Request('http://localhost/', { method: 'PUT', body: endless, duplex: 'half' });
  await expect(addSiteFile({ folder }, 'a', 'site', (scratch) => receiveFile(request, scratch, 5000))).rejects.toThrow(
    /larger than 5,000 bytes/,
  );
  expect(fs.readdirSync(folder)).toEqual([]);
});
