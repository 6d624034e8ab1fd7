import fs from 'node:fs';
import path from 'node:path';
import { refuse } from '../../engine/messages/refusal.ts';

const EXTENSION = '.site';
const NAME = /^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$/;

interface Owner {
  folder: string;
}

/** Where a site of this name lies, or would. A name never leaves the folder. */
export function sitePath({ folder }: Owner, name: string): string {
  if (!NAME.test(name))
    refuse('siteNotFound', 'A site name has up to 64 letters, digits, dots, hyphens and underscores');
  return path.join(/* turbopackIgnore: true */ folder, name + EXTENSION);
}

export function existingSitePath(owner: Owner, name: string): string {
  const file = sitePath(owner, name);
  return fs.existsSync(file) ? file : refuse('siteNotFound', `There is no site ${name}`);
}

export function siteNames({ folder }: Owner): string[] {
  const files = fs.readdirSync(/* turbopackIgnore: true */ folder).filter((file) => file.endsWith(EXTENSION));
  return files
    .map((file) => file.slice(0, -EXTENSION.length))
    .filter((name) => NAME.test(name))
    .sort();
}
