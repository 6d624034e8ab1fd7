import { installationOf } from '../../database/installation.ts';
import { splitCardRuns, wrapCardRun, type CardRun } from '../../jobs/bare-statements.ts';
import { toCards } from '../../syntax/diagnostic.ts';
import { concatenatedDd } from '../../syntax/jcl/writer.ts';
import { datasetsOfKind, requireDataset, resolveName } from '../../system/catalog.ts';
import type { SaveHeader } from '../../utilities/adasav/save-dataset.ts';
import { plogCopiesDd } from '../../utilities/bare-datasets.ts';
import type { ViewRequest } from '../request.ts';

/** A job that reads the named save on one drive, up to where its ADASAV cards go. Bare statements read only the newest. */
export function restoreJobView({ db, store, arg = '' }: ViewRequest): { dsn: string; head: string } {
  const { dsn, header } = requireDataset<SaveHeader>(store, resolveName(store, arg).dsn, 'save');
  const parts = datasetsOfKind<SaveHeader>(store, 'save').filter((part) => part.header.saveId === header.saveId);
  // With TEST the step gets the database's data sets and no input.
  const { jcl } = wrapCardRun(db, splitCardRuns(toCards('ADASAV RESTORE TEST'))[0] as CardRun, 'RESTORE', false);
  const cards = jcl.findIndex((line) => line.startsWith('//DDKARTE'));
  const lines = [
    "//RESTORE  JOB (ADABAS),'RESTORE',CLASS=A",
    ...jcl.slice(0, cards),
    ...concatenatedDd(
      'DDREST1',
      parts.map((part) => part.dsn),
    ),
    ...(header.online ? plogCopiesDd({ db, prefix: installationOf(db).prefix, dds: {} }, 'DDPLOG') : []),
    jcl[cards],
  ];
  return { dsn, head: lines.join('\n') };
}
