import { refuse } from '../../messages/refusal.ts';
import { concatenatedDd, ddStatement } from '../../syntax/jcl/writer.ts';
import { findDataset, requireDataset } from '../../system/catalog.ts';
import { generationsOf } from '../../system/generation-groups.ts';
import type { BareContext } from '../step.ts';
import { partsOf, type SaveHeader } from './save-dataset.ts';

/** The DSIM that a bare ADAFRM DSIMFRM formats, if the start-up procedure names none. */
export function dsimDd({ db, prefix, dds }: BareContext): string[] {
  const dsn = `${prefix}.DSIMR1`;
  return !dds.DDDSIMR1 && findDataset(db.store, dsn) ? ddStatement('DDDSIMR1', dsn) : [];
}

/** The parts of the newest complete save, dealt out to the drives. With `withDeltas`, the saves that it follows too. */
export function newestSaveDds(context: BareContext, drives = 1, withDeltas = false): string[] {
  const { db, prefix } = context;
  const saves = generationsOf(db.store, `${prefix}.SAVE`).map((dsn) => requireDataset<SaveHeader>(db.store, dsn));
  const { header } =
    saves.findLast((save) => save.header.complete) ?? refuse('datasetNotFound', `${prefix}.SAVE has no complete save`);
  const [full = [], ...deltas] = [...(withDeltas ? header.follows : []), header.saveId].map((saveId) =>
    partsOf(saves, saveId).map(({ dsn }) => dsn),
  );
  // A drive too many gets a part again, so that the restore says what is wrong.
  const dealt = (drive: number): string[] =>
    drive < full.length ? full.filter((_part, index) => index % drives === drive) : full.slice(0, 1);
  return [
    ...Array.from({ length: drives }, (_, drive) => concatenatedDd(`DDREST${drive + 1}`, dealt(drive))).flat(),
    ...deltas.flatMap((dsns, index) => concatenatedDd(`DDDEL${index + 1}`, dsns)),
    ...dsimDd(context),
  ];
}
