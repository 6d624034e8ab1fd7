import { message, type Message, type MessageKey } from '../../../messages/index.ts';

export type Verdict = 'recoverable' | 'needs-intervention' | 'unrecoverable';

/** `effect` is the best verdict that this reason leaves possible, so one that is `recoverable` is only a note. */
export interface Reason extends Message {
  effect: Verdict;
}

/** How far a job can get in spite of a finding: to this PLOG record, and no further than just before this event. */
export interface Limit {
  seq: number;
  eventId?: number;
}

export interface Finding extends Reason {
  limit?: Limit;
}

/** Not even the start of the generation can be brought back. */
export const NOTHING: Limit = { seq: -1 };

export function note(key: MessageKey, text: string): Finding {
  return { ...message(key, text), effect: 'recoverable' };
}

export function intervention(key: MessageKey, text: string, limit?: Limit): Finding {
  return { ...message(key, text), effect: 'needs-intervention', limit };
}

export function loss(key: MessageKey, text: string, limit: Limit): Finding {
  return { ...message(key, text), effect: 'unrecoverable', limit };
}

/** The first few names. */
export function listed(names: string[]): string {
  return names.length > 4 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', ');
}
