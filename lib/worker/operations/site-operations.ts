import { createSite, type CreateOptions } from '../../../engine/index.ts';
import { onSite } from './on-site.ts';

export const SITE_OPERATIONS = {
  create: (file: string, options: CreateOptions): void => createSite(file, options).close(),
  copy: onSite((site, to: string) => site.copyTo(to)),
};
