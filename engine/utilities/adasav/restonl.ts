import { patchInstallation, type PendingLog } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { plogCopiesDd } from '../bare-datasets.ts';
import { runWithInputs } from '../logging.ts';
import { defineFunction } from '../step.ts';
import { newestSaveDds } from './bare-inputs.ts';
import { checkRestore, restoreDatabase } from './restore-database.ts';
import { checkFileRestore, restoreFiles } from './restore-files.ts';
import { RESTORE_PARAMETERS, RESTORE_RULES, selectedFiles, UNSIMULATED_PLACEMENT } from './restore-parameters.ts';
import { readSave, type SaveInput } from './save-input.ts';
import { finishDatabase, finishFiles, openSaveLog, requireSaveStart, SAVE_START } from './save-log.ts';

function pendingLogOf({ header, names }: SaveInput): PendingLog {
  const { syn1, syn2 } =
    header.online ?? refuse('wrongSave', `${names[0]} is an offline save; restore it with RESTORE`);
  const { plogNumber = 0, block = 0 } = syn1.checkpoint ?? {};
  const checkpoint = header.scope === 'files' ? 'SYN4' : 'SYN1';
  return { dbid: header.gcb.dbid, plogNumber, checkpoint, block, after: syn1.seq, upTo: syn2.seq };
}

export const restonl = defineFunction({
  name: 'RESTONL',
  summary: 'Restores the database or some files from an online save and the PLOG written while it ran.',
  parameters: { ...RESTORE_PARAMETERS, ...SAVE_START, ...(UNSIMULATED_PLACEMENT as object) },
  atMostOne: [...RESTORE_RULES.atMostOne, ['SYN1', 'SYN4']],
  needs: { SYN1: 'PLOGNUM', SYN4: 'PLOGNUM' },
  bareDds: (context, { DRIVES }) => [...newestSaveDds(context, DRIVES), ...plogCopiesDd(context, 'DDPLOG')],
  run(call) {
    const { values } = call;
    const files = selectedFiles(values);
    const input = readSave(call, values.DRIVES);
    const pending = pendingLogOf(input);
    const open = (): ReturnType<typeof openSaveLog> => {
      requireSaveStart(values, pending, 'wrongSave');
      return openSaveLog(call, input.logs, pending);
    };
    if (files) {
      const { db, moves } = checkFileRestore(call, input, files);
      const log = open();
      restoreFiles(call, db, input, moves);
      patchInstallation(db, { pendingFiles: { log: pending, moves, run: runWithInputs(call, input.dds) } });
      return finishFiles(call, db, log);
    }
    const checked = checkRestore(call, input);
    const log = open();
    const db = restoreDatabase(call, checked);
    patchInstallation(db, { condition: 'restplog-pending', pendingLog: pending });
    finishDatabase(call, db, log);
  },
});
