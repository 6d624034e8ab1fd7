import { findDataset } from '../system/catalog.ts';
import { insertLogRecord, loggedBytes, type LogRecord, type Segment } from './log-records.ts';
import { LogRing, type RingOwner, type RingState } from './log-ring.ts';

const SEQUENTIAL_BLOCK_BYTES = 32_760;

/** Where a nucleus is in its protection log. It has either a ring or a sequential data set (DDSIBA). */
export interface ProtectionState {
  ring: RingState | null;
  sequential: string | null;
  /** The block being written, counted through the session. */
  block: number;
  blockBytes: number;
  lastSeq: number;
  segment: Segment | null;
}

/** Appends to one nucleus's protection log. It changes `state` in place; the nucleus stores that. */
export class ProtectionLog {
  readonly ring: LogRing | undefined;
  /** The current data set was destroyed or scratched, so nothing more can go there. */
  private lost: boolean;

  constructor(
    private readonly owner: RingOwner & { dbid: number; plogNumber: number },
    readonly state: ProtectionState,
  ) {
    this.ring = state.ring ? new LogRing(owner, state.ring) : undefined;
    this.lost = this.datasetId() === undefined;
  }

  /** Updates must wait. A transaction already begun, and the end of the session, still fit into the last block. */
  get isStalled(): boolean {
    return (this.lost || this.ring?.isFull === true) && !this.ring?.canSwitch();
  }

  append(seq: number, record: LogRecord): void {
    const { state } = this;
    const bytes = loggedBytes(record);
    // A checkpoint is found by its block number, so it begins a block.
    if (!state.segment || this.lost || record.kind === 'checkpoint' || state.blockBytes + bytes > this.blockSize)
      this.nextBlock();
    const segment = (state.segment ??= this.openSegment(seq));
    if (record.kind === 'checkpoint') record.checkpoint.block = state.block;
    if (!this.lost) insertLogRecord(this.owner.db.store, segment.id, seq, state.block, record);
    state.blockBytes += bytes;
    state.lastSeq = segment.lastSeq = seq;
    segment.lastBlock = state.block;
    segment.records++;
  }

  switchLog(): boolean {
    if (!this.ring?.canSwitch()) return false;
    this.closeSegment();
    this.lost = false;
    return this.ring.switchLog();
  }

  close(): void {
    this.closeSegment();
    this.ring?.closeLog();
  }

  flush(): void {
    const { segment } = this.state;
    if (segment)
      this.owner.db.store.run('UPDATE log_segment SET span = ? WHERE id = ?', JSON.stringify(segment), segment.id);
    this.ring?.flush();
  }

  private get blockSize(): number {
    return this.state.ring?.blockSize ?? SEQUENTIAL_BLOCK_BYTES;
  }

  private nextBlock(): void {
    const { state, ring } = this;
    if (ring && (this.lost || ring.isFull) && !this.switchLog()) return;
    state.block++;
    state.blockBytes = 0;
    if (ring) ring.state.usedBlocks++;
  }

  private datasetId(): number | undefined {
    const { sequential } = this.state;
    return (sequential ? findDataset(this.owner.db.store, sequential) : this.ring?.currentLog())?.id;
  }

  private openSegment(seq: number): Segment {
    const { db, dbid, plogNumber, nucid } = this.owner;
    const { block, lastSeq } = this.state;
    const id = this.lost
      ? 0
      : db.store.insert("INSERT INTO log_segment (dataset, span) VALUES (?, '{}')", this.datasetId());
    return {
      id,
      dbid,
      plogNumber,
      nucid,
      firstBlock: block,
      lastBlock: block,
      firstSeq: seq,
      lastSeq: seq,
      previousSeq: lastSeq,
      records: 0,
    };
  }

  private closeSegment(): void {
    this.flush();
    this.state.segment = null;
  }
}
