import { patchInstallation } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { plogCopiesDd } from '../bare-datasets.ts';
import { defineFunction } from '../step.ts';
import { newestSaveDds } from './bare-inputs.ts';
import { checkRestore, RESTORE_PARAMETERS, restoreDatabase } from './restore-database.ts';
import { applySaveLog, openSaveLog } from './restplog.ts';
import { readSave } from './save-dataset.ts';

export const restonl = defineFunction({
  name: 'RESTONL',
  summary: 'Restores the database from an online save and the PLOG written while it ran.',
  parameters: {
    ...RESTORE_PARAMETERS,
    PLOGNUM: { kind: 'number', min: 1, fallback: 'from the save', help: 'The session in which the save ran.' },
    SYN1: {
      kind: 'number',
      min: 1,
      fallback: 'from the save',
      help: 'The PLOG block of the checkpoint at which the save began.',
    },
  },
  needs: { SYN1: 'PLOGNUM' },
  bareDds: (context, { DRIVES }) => [...newestSaveDds(context, DRIVES), ...plogCopiesDd(context, 'DDPLOG')],
  run(call) {
    const { values } = call;
    const { header, parts, logs } = readSave(call, values.DRIVES ?? 1);
    const { syn1, syn2 } =
      header.online ?? refuse('wrongSave', `${parts[0]?.dsn} is an offline save; restore it with RESTORE`);
    const checked = checkRestore(call, header, parts);
    const { plogNumber = 0, block = 0 } = syn1.checkpoint ?? {};
    if ((values.PLOGNUM ?? plogNumber) !== plogNumber || (values.SYN1 ?? block) !== block) {
      refuse('wrongSave', `The save began at PLOGNUM=${plogNumber},SYN1=${block}`);
    }
    const pendingLog = { dbid: header.gcb.dbid, plogNumber, syn1Block: block, after: syn1.seq, upTo: syn2.seq };
    const log = openSaveLog(call, [...logs, ...(call.hasDd('DDPLOG') ? call.inputs('DDPLOG') : [])], pendingLog);
    const db = restoreDatabase(call, checked);
    patchInstallation(db, { condition: 'restplog-pending', pendingLog });
    applySaveLog(call, db, log);
  },
});
