import { databaseView } from './database.ts';
import { filesView, fileView, recordsView } from './files.ts';
import { syntaxView } from './syntax.ts';

export type * from './database.ts';
export type * from './files.ts';
export type * from './syntax.ts';

export const DATABASE_VIEWS = {
  database: databaseView,
  files: filesView,
  file: fileView,
  records: recordsView,
  syntax: syntaxView,
};
