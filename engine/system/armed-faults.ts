import { readSetting, writeSetting } from '../store/settings.ts';
import type { Store } from '../store/store.ts';

export type RlogRecordName = 'plcopy' | 'session-start' | 'session-end' | 'commit' | 'restonl' | 'restplog';

/** A fault that waits for its moment and then strikes once. */
export type ArmedFault = 'interrupt restore' | 'interrupt restplog' | 'rlog-error' | `rlog-miss ${RlogRecordName}`;

export function armedFaults(store: Store): ArmedFault[] {
  return (readSetting(store, 'armedFaults') ?? []) as ArmedFault[];
}

export function armFault(store: Store, fault: ArmedFault): void {
  writeSetting(store, 'armedFaults', [...new Set([...armedFaults(store), fault])]);
}

/** True, once, if the fault is armed. */
export function faultStrikes(store: Store, fault: ArmedFault): boolean {
  const armed = armedFaults(store);
  if (!armed.includes(fault)) return false;
  writeSetting(
    store,
    'armedFaults',
    armed.filter((other) => other !== fault),
  );
  return true;
}
