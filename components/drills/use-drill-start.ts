import { startDrillAction } from '@/app/actions/sites.ts';
import { useRequest, type Request } from '@/components/sites/use-request.ts';
import type { DrillName } from '@/engine/index.ts';
import { endOffer } from './offer-cookie.ts';

/** Builds a drill on a new site, and opens its brief. */
export function useDrillStart(drill: DrillName): Pick<Request, 'pending' | 'problem'> & { start(): void } {
  const { open, pending, problem } = useRequest();
  async function build(): ReturnType<typeof startDrillAction> {
    const outcome = await startDrillAction(drill);
    if (outcome.value) endOffer();
    return outcome;
  }
  return { pending, problem, start: () => open(build, '/drills') };
}
