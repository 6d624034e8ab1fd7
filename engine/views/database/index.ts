import { checkpointsView } from './checkpoints.ts';
import { databaseView, proceduresView } from './database.ts';
import { filesView, fileView, recordsView } from './files.ts';
import { layoutChangesView } from './layout-changes.ts';
import { spaceCalculationView } from './space-calculation.ts';
import { spaceMapView, unusedStorageView } from './storage.ts';
import { syntaxView } from './syntax.ts';

export type * from './checkpoints.ts';
export type * from './database.ts';
export type * from './files.ts';
export type * from './layout-changes.ts';
export type * from './space-calculation.ts';
export type * from './storage.ts';
export type * from './syntax.ts';

export const DATABASE_VIEWS = {
  database: databaseView,
  files: filesView,
  file: fileView,
  records: recordsView,
  checkpoints: checkpointsView,
  'unused-storage': unusedStorageView,
  'space-map': spaceMapView,
  'space-calculation': spaceCalculationView,
  'layout-changes': layoutChangesView,
  procedures: proceduresView,
  syntax: syntaxView,
};
