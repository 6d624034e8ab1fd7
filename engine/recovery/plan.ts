import type { GenerationBase, Mark } from '../logs/rlog-events.ts';
import type { Generation } from '../logs/rlog.ts';
import type { MessageKey } from '../messages/index.ts';

/** One step of a recovery job. */
export interface PlanStep {
  kind: 'step';
  action: 'restore' | 'start' | 'regenerate' | 'rerun' | 'end';
  utility: string;
  cards: string[];
  /** Data set names by DD name. */
  inputs: Record<string, string[]>;
  /** ADARUN's DBID, where it is not the database's own. */
  dbid?: number;
  /** The PLOG records that the step reads: `after < seq <= upTo`. */
  logRange?: { after: number; upTo: number };
  summary: string;
  /** The RLOG event behind the step. */
  eventId: number | null;
}

/** An error keeps the job from running until it is edited; anything else is a comment. */
export interface PlanMessage {
  kind: 'message';
  key: MessageKey;
  isError: boolean;
  text: string;
  eventId: number | null;
}

export type PlanItem = PlanStep | PlanMessage;

export interface Plan {
  generation: Generation;
  base: GenerationBase | null;
  items: PlanItem[];
  /** The last moment the RLOG knows of that the job reaches. */
  reaches: Pick<Mark, 'at' | 'seq'> | null;
}

export function planSteps({ items }: Plan): PlanStep[] {
  return items.filter((item) => item.kind === 'step');
}

export function planErrors({ items }: Pick<Plan, 'items'>): PlanMessage[] {
  return items.filter((item): item is PlanMessage => item.kind === 'message' && item.isError);
}
