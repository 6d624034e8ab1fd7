import type { Message } from '../../engine/index.ts';

/** What every call is held to in the demo. */
export interface WorkerCaps {
  jobSeconds: number;
  siteBytes: number;
}

export interface WorkerRequest {
  operation: string;
  args: unknown[];
}

export type WorkerReply = { result: unknown } | { refusal: Message } | { failure: string };
