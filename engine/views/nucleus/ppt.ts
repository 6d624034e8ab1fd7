import { findGcb, pptRabn } from '../../database/gcb.ts';
import { pptBlocks } from '../../logs/ppt.ts';
import { allNuclei } from '../../nucleus/nucleus.ts';
import { pptEntries, type PptEntryStatus } from '../../nucleus/ppt-entries.ts';
import type { ViewRequest } from '../request.ts';
import { copyExitOf, type CopyExit } from './subject.ts';

export type PptEntryView = PptEntryStatus;

export interface PptBlockView {
  block: number;
  rabn: number;
  nucid: number;
  active: boolean;
  autorestartPending: boolean;
  jobName: string | null;
  plogNumber: number | null;
  plogBlock: number | null;
  /** DDSIBA, which the PPT does not list. */
  sequentialPlog: string | null;
  copyExit: CopyExit;
  entries: PptEntryView[];
}

export function pptView({ db, store }: ViewRequest): { blocks: PptBlockView[] } {
  const gcb = findGcb(db);
  const nuclei = allNuclei(db);
  const blocks = pptBlocks(db).map((stored): PptBlockView => {
    const { block, nucid, open } = stored;
    const nucleus = nuclei.find((candidate) => candidate.nucid === nucid);
    const active = nucleus?.active ?? false;
    return {
      block,
      nucid,
      active,
      rabn: gcb ? pptRabn(gcb) + block - 1 : 0,
      autorestartPending: open && !active,
      jobName: nucleus?.jobName ?? null,
      plogNumber: nucleus?.plogNumber ?? null,
      plogBlock: nucleus?.plog?.block ?? null,
      sequentialPlog: nucleus?.plog?.sequential ?? null,
      copyExit: copyExitOf(store, nucleus),
      entries: pptEntries(db, stored),
    };
  });
  return { blocks };
}
