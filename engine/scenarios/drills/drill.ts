import { installationOf, selectDatabase, type Db } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { writeSetting, type Handover } from '../../store/settings.ts';
import { DAY_MS, HOUR_MS, type Builder, type Scenario } from '../builder.ts';
import { loadSampleFiles, type SampleFile } from '../sample-files.ts';
import { defineDatabase, goLive, type DatabasePlan } from '../standard-database.ts';
import { fingerprintRecords, type Fingerprints } from './expected-records.ts';

/** The check keeps a fingerprint of every record. */
const MOST_RECORDS = 10_000;

const PLAN: DatabasePlan = {
  dbid: 1,
  name: 'ORDER-ENTRY',
  device: 3390,
  maxfiles: 255,
  cylinders: { asso: 10, data: 8, work: 20 },
  plogCylinders: 1,
  nuclei: [{ procedure: 'ADANUC', nucid: 0, nplog: 4, nclog: 2, clogDevice: 3390 }],
};

export interface Finding {
  met: boolean;
  /** What the check found, in a sentence. */
  detail: string;
}

export interface Goal {
  text: string;
  /** Reads the site's state, and never how it came about, so that any route to that state passes. */
  check(db: Db, handover: Handover): Finding;
}

export interface Drill {
  title: string;
  summary: string;
  /** Paragraphs. */
  brief: string[];
  goals: Goal[];
  /** From a nudge to the statements themselves. */
  hints: string[];
  /** Changes to the ORDERS file as it is loaded. */
  orders?: Partial<SampleFile>;
  /** How much simulated time `incident` lets pass. */
  hours: number;
  /** Takes a healthy, saved database to the incident. `keep` notes the loaded files' records as the ones to preserve. */
  incident(builder: Builder, keep: () => void): void;
}

/** A day's work, with its PLOG switched and copied in the evening. */
export function workingDay(builder: Builder): void {
  builder.wait(10 * HOUR_MS);
  builder.work({ transactions: 150 });
  builder.wait(8 * HOUR_MS);
  builder.operate('FEOFPL');
  builder.wait(6 * HOUR_MS);
}

export function drillScenario(drill: Drill): Scenario {
  return {
    summary: drill.summary,
    // A minute to spare for the time that jobs and transactions take.
    historyMs: DAY_MS + drill.hours * HOUR_MS + 60_000,
    build(builder, { records = 300 }) {
      if (records > MOST_RECORDS) refuse('overLimit', `A drill takes at most ${MOST_RECORDS} records in file 1`);
      defineDatabase(builder, PLAN);
      loadSampleFiles(builder, [
        { file: 1, name: 'EMPLOYEES', fdt: 'EMPLOYEES', records },
        { file: 10, name: 'CUSTOMERS', fdt: 'CUSTOMERS', records: 200 },
        { file: 11, name: 'ORDERS', fdt: 'ORDERS', records: 500, ...drill.orders },
        { file: 12, name: 'INVOICES', fdt: 'INVOICES', records: 300 },
      ]);
      const db = selectDatabase(builder.store);
      const protectedFrom = installationOf(db).seq;
      goLive(builder, PLAN);
      workingDay(builder);
      const kept: Fingerprints = {};
      drill.incident(builder, () => Object.assign(kept, fingerprintRecords(db)));
      const handover: Handover = { seq: installationOf(db).seq, protectedFrom, records: kept };
      builder.store.write(() => writeSetting(builder.store, 'drill', handover));
    },
  };
}
