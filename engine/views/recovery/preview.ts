import { installationOf } from '../../database/installation.ts';
import { generationEvents, type GenerationStatus } from '../../logs/rlog.ts';
import { message, type Message } from '../../messages/index.ts';
import { writeJob, type JobPart } from '../../recovery/job-writer.ts';
import { planErrors, planSteps, type PlanStep } from '../../recovery/plan.ts';
import { pendingCopies, planFromRlog, readableRlog } from '../../recovery/rlog-plan.ts';
import { parseSkeleton } from '../../recovery/skeleton.ts';
import { readText } from '../../system/text-datasets.ts';
import type { ViewRequest } from '../request.ts';
import { eventView, type EventView } from './generations.ts';

/** A step or message of the plan with its JCL; the job's header and trailer have neither. */
export interface RecoveryPart {
  lines: string[];
  step: { name: string; action: PlanStep['action']; summary: string } | null;
  message: (Message & { isError: boolean }) | null;
  event: EventView | null;
}

export interface RecoveryView {
  generation: { number: number; status: GenerationStatus };
  steps: number;
  errors: number;
  /** Copies that ADARAI RECOVER will have made first, under the names that they will get. */
  pendingCopies: { source: string; dsn: string }[];
  totalParts: number;
  parts: RecoveryPart[];
}

/** The job that ADARAI RECOVER would write now. Nothing is switched or copied. */
export function recoveryView(request: ViewRequest): RecoveryView {
  const { db, store } = request;
  const { prefix, dbid } = installationOf(db);
  const pending = pendingCopies(db);
  const plan = planFromRlog(
    db,
    { relgen: request.number('relgen'), drives: request.number('drives') },
    { assumed: pending },
  );
  const parts = writeJob(plan, parseSkeleton(readText(store, { dsn: `${prefix}.SKELETON` })), dbid);
  const { number, status } = plan.generation;
  const events = new Map(
    generationEvents(store, readableRlog(db), number).map((event) => [event.id, eventView(event)]),
  );
  const partView = ({ item, stepName, lines }: JobPart): RecoveryPart => ({
    lines,
    step: item?.kind === 'step' ? { name: stepName ?? '', action: item.action, summary: item.summary } : null,
    message: item?.kind === 'message' ? { ...message(item.key, item.text), isError: item.isError } : null,
    event: events.get(item?.eventId ?? 0) ?? null,
  });
  const { offset, limit } = request.page(parts.length);
  return {
    generation: { number, status },
    steps: planSteps(plan).length,
    errors: planErrors(plan).length,
    pendingCopies: pending.map(({ source, dsn }) => ({ source, dsn })),
    totalParts: parts.length,
    parts: parts.slice(offset, offset + limit).map(partView),
  };
}
