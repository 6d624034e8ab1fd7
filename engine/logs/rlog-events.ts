import type { CheckpointName } from '../database/checkpoints.ts';
import { installationOf, type Db } from '../database/installation.ts';
import type { DatasetDds } from '../database/layout.ts';
import { advanceClock } from '../system/clock.ts';
import type { Span } from './log-records.ts';

export interface LogPosition {
  name: CheckpointName;
  plogNumber: number;
  nucid: number;
  block: number;
}

/** A moment in a database's history. With a `checkpoint`, `seq` is that checkpoint's own. */
export interface Mark {
  at: number;
  seq: number;
  updateSeq: number;
  checkpoint: LogPosition | null;
  /** The nucleus through which it happened; null when none was active. */
  nucid: number | null;
}

/** Enough to run a utility again. The cards hold no password. */
export interface UtilityRun {
  utility: string;
  function: string;
  /** ADARUN's DBID. */
  dbid: number;
  items: string[];
  inputs: Record<string, string[]>;
}

export interface LogCopy {
  dsn: string;
  spans: Span[];
}

/** What the recovery job must know of the database that a generation begins with. */
export interface GenerationBase {
  files: number[];
  maxfiles: number;
  layout: DatasetDds;
}

/** How a recovery repeats a utility: as a step of its own, through REGENERATE, or not at all. */
export type Replay = 'rerun' | 'rerun-offline' | 'regenerate' | 'none';

export type EventDetail =
  | ({
      type: 'save';
      parts: string[];
      /** Set for an online save, whose own mark is SYN2. */
      syn1: Mark | null;
      /** Copies made during the save, which the previous generation recorded. */
      copies: LogCopy[];
      activeNuclei: number[];
    } & GenerationBase)
  | ({ type: 'restore'; run: UtilityRun; drives: number } & GenerationBase)
  | { type: 'restplog'; logs: string[]; syn1: LogPosition; syn2: LogPosition }
  | { type: 'session-start'; plogNumber: number; logs: string[] }
  | { type: 'session-end' }
  | ({ type: 'plcopy' } & LogCopy)
  | { type: 'utility'; run: UtilityRun; replay: Replay; files: number[] }
  | { type: 'restriction' };

export type NewEvent = Mark & EventDetail & { jobName: string; summary: string; uncommitted?: boolean };
export type RlogEvent = NewEvent & { id: number; generation: number };

/** The present moment, for an event that writes no checkpoint. */
export function markNow(db: Db, nucid: number | null = null): Mark {
  const { seq, updateSeq } = installationOf(db);
  return { at: advanceClock(db.store), seq, updateSeq, checkpoint: null, nucid };
}
