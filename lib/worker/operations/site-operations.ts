import {
  createSite,
  decodeInput,
  isRefusal,
  modelSite,
  Refusal,
  verifySiteFile,
  type CreateOptions,
} from '../../../engine/index.ts';
import { birthOf, rebuild, replaceContent, whenNoJobs, writeCopy } from '../../../engine/site-copies.ts';
import type { ModelInput } from '../../sites/new-sites.ts';
import { onSite } from './on-site.ts';

type Model = ReturnType<typeof modelSite>;

export type ModelSummary = Omit<Model, 'scenario'> & { inputs: { name: string; encoding: string }[] };

function decodeFile({ name, bytes, encoding }: ModelInput['files'][number]): {
  name: string;
  text: string;
  encoding: string;
} {
  try {
    return { name, ...decodeInput(bytes, { encoding }) };
  } catch (error) {
    throw isRefusal(error) ? new Refusal({ ...error.detail, text: `${name}: ${error.detail.text}` }) : error;
  }
}

/** The first argument of each is a path in the visitor's folder, by which the pool knows whose call it is. */
export const SITE_OPERATIONS = {
  create: (file: string, options: CreateOptions): void => createSite(file, options).close(),
  createModel: (file: string, { files, records }: ModelInput): void =>
    createSite(file, { scenario: modelSite(files.map(decodeFile), { records }).scenario }).close(),
  previewModel(_file: string, { files, records }: ModelInput): ModelSummary {
    const decoded = files.map(decodeFile);
    const { scenario: _scenario, ...summary } = modelSite(decoded, { records });
    return { ...summary, inputs: decoded.map(({ name, encoding }) => ({ name, encoding })) };
  },
  /** Returns the site's birth. */
  copy: onSite((site, to: string) => {
    writeCopy(site, to);
    return birthOf(site);
  }),
  rebuild: onSite(rebuild),
  replace: onSite(replaceContent),
  requireNoJobs: onSite((site) => whenNoJobs(site, () => {})),
  verify: verifySiteFile,
};
