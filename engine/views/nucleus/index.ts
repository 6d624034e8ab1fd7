import { clusterView, logStatusView, workStatusView } from './logs.ts';
import { parametersView } from './parameters.ts';
import { pptView } from './ppt.ts';
import { commandQueueView, dibView, holdQueueView, locksView, userQueueView } from './queues.ts';
import { commandUsageView, fileUsageView, highWaterView, systemStatusView } from './usage.ts';

export type * from './logs.ts';
export type * from './parameters.ts';
export type * from './ppt.ts';
export type * from './queues.ts';
export type { CopyExit, SessionSubject } from './subject.ts';
export type * from './usage.ts';

export const NUCLEUS_VIEWS = {
  ppt: pptView,
  parameters: parametersView,
  'user-queue': userQueueView,
  'command-queue': commandQueueView,
  'hold-queue': holdQueueView,
  'high-water': highWaterView,
  'command-usage': commandUsageView,
  'file-usage': fileUsageView,
  'log-status': logStatusView,
  'work-status': workStatusView,
  'system-status': systemStatusView,
  cluster: clusterView,
  dib: dibView,
  locks: locksView,
};
