/** Format version 1. Columns named `header`, `state`, `fcb` and the like hold one small JSON document each. */
export const INITIAL_SCHEMA = `
CREATE TABLE setting (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE revision (number INTEGER NOT NULL);
INSERT INTO revision VALUES (0);

-- The z/OS system
CREATE TABLE dataset (
  id INTEGER PRIMARY KEY AUTOINCREMENT, dsn TEXT NOT NULL UNIQUE, kind TEXT NOT NULL,
  created_at INTEGER NOT NULL, header TEXT NOT NULL, rewrites INTEGER NOT NULL DEFAULT 0);
CREATE INDEX dataset_by_kind ON dataset (kind);
CREATE TRIGGER dataset_rewritten AFTER UPDATE OF kind ON dataset
  BEGIN UPDATE dataset SET rewrites = rewrites + 1 WHERE id = new.id; END;
CREATE TABLE member (dataset INTEGER NOT NULL, name TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (dataset, name));
CREATE TABLE generation_group (base TEXT PRIMARY KEY, keep INTEGER, last INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE console (id INTEGER PRIMARY KEY, at INTEGER NOT NULL, dbid INTEGER, message TEXT NOT NULL, text TEXT NOT NULL);
CREATE TABLE job (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, origin TEXT NOT NULL, user TEXT NOT NULL, status TEXT NOT NULL,
  code INTEGER, summary TEXT NOT NULL DEFAULT '', submitted_at INTEGER NOT NULL, started_at INTEGER, ended_at INTEGER,
  owner TEXT, progress TEXT, cancel INTEGER NOT NULL DEFAULT 0, admits_users INTEGER NOT NULL DEFAULT 0,
  log TEXT NOT NULL DEFAULT '[]', jcl TEXT NOT NULL);
CREATE INDEX job_unfinished ON job (status) WHERE ended_at IS NULL;
CREATE TABLE job_step (
  job INTEGER NOT NULL, number INTEGER NOT NULL, name TEXT NOT NULL, program TEXT NOT NULL, status TEXT NOT NULL,
  code INTEGER, messages TEXT NOT NULL, outputs TEXT NOT NULL, PRIMARY KEY (job, number));

-- What outlives the loss of a database's own data sets
CREATE TABLE installation (id INTEGER PRIMARY KEY, state TEXT NOT NULL);
CREATE TABLE nucleus (db INTEGER NOT NULL, nucid INTEGER NOT NULL, state TEXT NOT NULL, PRIMARY KEY (db, nucid));
CREATE TABLE user_session (id INTEGER PRIMARY KEY AUTOINCREMENT, db INTEGER NOT NULL, nucid INTEGER NOT NULL, state TEXT NOT NULL);

-- ASSO
CREATE TABLE gcb (db INTEGER PRIMARY KEY, gcb TEXT NOT NULL);
CREATE TABLE file (db INTEGER NOT NULL, fnr INTEGER NOT NULL, fcb TEXT NOT NULL, fdt TEXT NOT NULL, PRIMARY KEY (db, fnr));
CREATE INDEX file_records ON file (db, fnr, fcb ->> 'records');
CREATE INDEX file_locked ON file (db, fnr) WHERE json_array_length(fcb, '$.locks') > 0;
CREATE INDEX file_by_isns_used ON file (db, ((fcb ->> 'topIsn') - (fcb ->> 'minIsn') + 1.0) /
  (coalesce(fcb ->> '$.expanded.maxIsn', fcb ->> 'fixedMaxIsn', iif(fcb ->> 'isnSize' = 3, 16777215, 4294967294)) - (fcb ->> 'minIsn') + 1));
CREATE TABLE kept_fdt (db INTEGER NOT NULL, fnr INTEGER NOT NULL, fdt TEXT NOT NULL, PRIMARY KEY (db, fnr));
CREATE TABLE free_space (
  db INTEGER NOT NULL, space TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
  PRIMARY KEY (db, space, first)) WITHOUT ROWID;
CREATE TABLE data_block (
  db INTEGER NOT NULL, fnr INTEGER NOT NULL, block INTEGER NOT NULL, used INTEGER NOT NULL,
  PRIMARY KEY (db, fnr, block)) WITHOUT ROWID;
CREATE TABLE ppt (db INTEGER NOT NULL, block INTEGER NOT NULL, state TEXT NOT NULL, PRIMARY KEY (db, block));
CREATE TABLE dib (id INTEGER PRIMARY KEY AUTOINCREMENT, db INTEGER NOT NULL, state TEXT NOT NULL);

-- DATA
CREATE TABLE record (
  db INTEGER NOT NULL, fnr INTEGER NOT NULL, isn INTEGER NOT NULL, block INTEGER NOT NULL, length INTEGER NOT NULL,
  data TEXT NOT NULL, PRIMARY KEY (db, fnr, isn)) WITHOUT ROWID;
CREATE TABLE checkpoint (
  id INTEGER PRIMARY KEY, db INTEGER NOT NULL, at INTEGER NOT NULL, name TEXT NOT NULL, entry TEXT NOT NULL);
CREATE INDEX checkpoint_by_time ON checkpoint (db, at);
CREATE INDEX checkpoint_by_name ON checkpoint (db, name, at);

-- WORK
CREATE TABLE work_transaction (dataset INTEGER NOT NULL, txn INTEGER NOT NULL, updates TEXT NOT NULL, PRIMARY KEY (dataset, txn));
CREATE TABLE unfinished_regenerate (db INTEGER NOT NULL, stopped_at TEXT NOT NULL, txn INTEGER NOT NULL, updates TEXT NOT NULL);

-- PLOGs and their copies
CREATE TABLE log_segment (id INTEGER PRIMARY KEY AUTOINCREMENT, dataset INTEGER NOT NULL, span TEXT NOT NULL);
CREATE INDEX log_segment_by_dataset ON log_segment (dataset);
CREATE TABLE log_record (
  segment INTEGER NOT NULL, seq INTEGER NOT NULL, block INTEGER NOT NULL, kind INTEGER NOT NULL, txn INTEGER,
  fnr INTEGER, isn INTEGER, before_block INTEGER, before_length INTEGER, before TEXT,
  after_block INTEGER, after_length INTEGER, after TEXT, PRIMARY KEY (segment, seq)) WITHOUT ROWID;
CREATE INDEX log_checkpoint ON log_record (segment, seq) WHERE kind = 4;

-- RLOG
CREATE TABLE rlog_generation (dataset INTEGER NOT NULL, number INTEGER NOT NULL, state TEXT NOT NULL, PRIMARY KEY (dataset, number));
CREATE TABLE rlog_event (
  id INTEGER PRIMARY KEY AUTOINCREMENT, dataset INTEGER NOT NULL, generation INTEGER NOT NULL, type TEXT NOT NULL,
  event TEXT NOT NULL);
CREATE INDEX rlog_event_by_generation ON rlog_event (dataset, generation);
CREATE INDEX rlog_copy ON rlog_event (dataset, generation) WHERE type = 'plcopy';

-- Saves and unloads
CREATE TABLE sequential_file (dataset INTEGER NOT NULL, fnr INTEGER NOT NULL, fcb TEXT, fdt TEXT NOT NULL, PRIMARY KEY (dataset, fnr));
CREATE TABLE sequential_record (
  dataset INTEGER NOT NULL, fnr INTEGER NOT NULL, isn INTEGER NOT NULL, block INTEGER NOT NULL, length INTEGER NOT NULL,
  data TEXT NOT NULL, PRIMARY KEY (dataset, fnr, isn)) WITHOUT ROWID;
CREATE TABLE sequential_checkpoint (dataset INTEGER NOT NULL, at INTEGER NOT NULL, name TEXT NOT NULL, entry TEXT NOT NULL);
CREATE INDEX sequential_checkpoint_by_dataset ON sequential_checkpoint (dataset);
`;
