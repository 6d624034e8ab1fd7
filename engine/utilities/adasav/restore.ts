import { patchInstallation } from '../../database/installation.ts';
import { refuse } from '../../messages/refusal.ts';
import { defineFunction } from '../step.ts';
import { newestSaveDds } from './bare-inputs.ts';
import { checkRestore, RESTORE_PARAMETERS, restoreDatabase } from './restore-database.ts';
import { readSave } from './save-dataset.ts';

export const restore = defineFunction({
  name: 'RESTORE',
  summary: 'Restores the database from an offline save.',
  parameters: RESTORE_PARAMETERS,
  bareDds: (context, { DRIVES }) => newestSaveDds(context, DRIVES),
  run(call) {
    const { header, parts } = readSave(call, call.values.DRIVES ?? 1);
    if (header.online) refuse('wrongSave', `${parts[0]?.dsn} is an online save; restore it with RESTONL`);
    patchInstallation(restoreDatabase(call, checkRestore(call, header, parts)), { condition: 'sound' });
  },
});
