import { PPT_BLOCKS } from '../database/gcb.ts';
import type { Db } from '../database/installation.ts';
import { refuse } from '../messages/refusal.ts';
import { uncopiedLogs } from './log-datasets.ts';

export interface PptEntry {
  kind: 'WORK' | 'PLOG' | 'CLOG';
  number: number;
  dsn: string;
}

/** One nucleus's block of the parallel participant table. */
export interface PptBlock {
  block: number;
  nucid: number;
  /** The session has not ended normally. For an inactive nucleus that means autorestart is pending. */
  open: boolean;
  entries: PptEntry[];
}

export function pptBlocks({ store, id }: Db): PptBlock[] {
  return store.documents<PptBlock>('SELECT state FROM ppt WHERE db = ? ORDER BY block', id);
}

/** When a database becomes a cluster or stops being one, a block of the other kind is free once its logs are copied. */
function isSuperseded(db: Db, { nucid, open }: PptBlock, starting: number): boolean {
  const logs = [...uncopiedLogs(db, 'PLOG'), ...uncopiedLogs(db, 'CLOG')];
  return (nucid === 0) !== (starting === 0) && !open && !logs.some(({ header }) => header.nucid === nucid);
}

/** Writes the nucleus's block, which it keeps from one session to the next. */
export function writePptBlock(db: Db, content: Omit<PptBlock, 'block'>): void {
  const blocks = pptBlocks(db);
  const own = blocks.find(({ nucid }) => nucid === content.nucid);
  const reused = own ?? blocks.find((other) => content.open && isSuperseded(db, other, content.nucid));
  const block = reused?.block ?? (blocks.at(-1)?.block ?? 0) + 1;
  if (block > PPT_BLOCKS) refuse('startRefused', `All ${PPT_BLOCKS} PPT blocks belong to other nuclei`);
  db.store.run('INSERT OR REPLACE INTO ppt VALUES (?, ?, ?)', db.id, block, JSON.stringify({ ...content, block }));
}
