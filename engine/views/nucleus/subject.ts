import { exitIsWorking } from '../../logs/copy-exit.ts';
import { refuse } from '../../messages/refusal.ts';
import { allNuclei, hasCopyExit, type Nucleus } from '../../nucleus/nucleus.ts';
import type { Store } from '../../store/store.ts';
import type { ViewRequest } from '../request.ts';

export type CopyExit = 'working' | 'off' | 'none';

/** The session that a monitoring view describes. Once the nucleus is down, that is its last one. */
export interface SessionSubject {
  nucid: number;
  active: boolean;
  jobName: string;
  startedAt: number;
  plogNumber: number;
  /** The nuclei that the query `nucid` can choose. */
  nucids: number[];
}

export function copyExitOf(store: Store, nucleus: Nucleus | undefined): CopyExit {
  return !nucleus || !hasCopyExit(nucleus.parameters) ? 'none' : exitIsWorking(store) ? 'working' : 'off';
}

/** The nucleus of the query `nucid`; else the first active one; else the one that ran last. */
export function chosenNucleus(request: ViewRequest): { nucleus: Nucleus; session: SessionSubject } {
  const wanted = request.number('nucid');
  const all = allNuclei(request.db);
  const nucleus =
    (wanted
      ? all.find(({ nucid }) => nucid === wanted)
      : (all.find(({ active }) => active) ?? all.toSorted((a, b) => b.startedAt - a.startedAt)[0])) ??
    refuse('nucleusInactive', `${wanted ? `Nucleus ${wanted}` : 'The nucleus'} has never been started`);
  const { nucid, active, jobName, startedAt, plogNumber } = nucleus;
  const nucids = all.map((other) => other.nucid).filter((other) => other !== 0 || nucid === 0);
  return { nucleus, session: { nucid, active, jobName, startedAt, plogNumber, nucids } };
}
