import type { Message } from '../../engine/index.ts';

export interface WorkerRequest {
  operation: string;
  args: unknown[];
}

export type WorkerReply = { result: unknown } | { refusal: Message } | { failure: string };
