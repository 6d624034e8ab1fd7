import { findGcb, pptRabn } from '../../database/gcb.ts';
import type { Db } from '../../database/installation.ts';
import { logState, uncopiedLogs, type LogHeader, type LogState } from '../../logs/log-datasets.ts';
import { LogRing } from '../../logs/log-ring.ts';
import { pptBlocks, type PptEntry } from '../../logs/ppt.ts';
import { exitIsWorking } from '../../logs/copy-exit.ts';
import { allNuclei, hasCopyExit, type Nucleus } from '../../nucleus/nucleus.ts';
import { findDataset } from '../../system/catalog.ts';
import type { ViewRequest } from '../request.ts';

export interface PptEntryView extends PptEntry {
  state: LogState;
  /** The data set was destroyed or scratched. */
  lost: boolean;
  device: number | null;
  blocks: number;
  usedBlocks: number;
}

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
  copyExit: 'working' | 'off' | 'none';
  entries: PptEntryView[];
}

export function pptView({ db, store }: ViewRequest): { blocks: PptBlockView[] } {
  const gcb = findGcb(db);
  const nuclei = allNuclei(db);
  const uncopied = (['PLOG', 'CLOG'] as const).flatMap((kind) =>
    uncopiedLogs(db, kind).map(({ dsn, header }) => ({ kind, dsn, number: header.ddNumber ?? 0, nucid: header.nucid })),
  );
  const blocks = pptBlocks(db).map(({ block, nucid, open, entries }): PptBlockView => {
    const nucleus = nuclei.find((candidate) => candidate.nucid === nucid);
    const active = nucleus?.active ?? false;
    // A log from an earlier session stays listed until it has been copied.
    const kept = uncopied.filter((log) => log.nucid === nucid && !entries.some(({ dsn }) => dsn === log.dsn));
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
      copyExit: !nucleus || !hasCopyExit(nucleus.parameters) ? 'none' : exitIsWorking(store) ? 'working' : 'off',
      entries: [...entries, ...kept].map((entry) => entryView(db, entry, nucleus)),
    };
  });
  return { blocks };
}

function entryView(db: Db, { kind, number, dsn }: PptEntry, nucleus: Nucleus | undefined): PptEntryView {
  const dataset = findDataset<LogHeader>(db.store, dsn);
  const { formatted = false, device = null, blocks = 0, usedBlocks = 0 } = dataset?.header ?? {};
  let state = kind === 'WORK' && nucleus?.active ? 'active' : dataset ? logState(dataset) : 'free';
  if (kind === 'PLOG' && state === 'active' && nucleus?.plog?.ring) {
    const ring = new LogRing({ db, nucid: nucleus.nucid, exit: hasCopyExit(nucleus.parameters) }, nucleus.plog.ring);
    if (ring.isFull && !ring.canSwitch()) state = 'full';
  }
  return { kind, number, dsn, state, lost: !formatted, device, blocks, usedBlocks };
}
