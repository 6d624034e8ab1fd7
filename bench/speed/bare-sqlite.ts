import { removeSiteFile } from '../../engine/store/site-file.ts';
import { Sqlite, type Connection } from '../../engine/store/sqlite.ts';
import { Random } from '../../engine/system/random.ts';
import { milliseconds } from './measure.ts';

const SLICE_MS = 100;

interface Row {
  fnr: number;
  isn: number;
  data: string;
}

/** The baselines: a site's own records in a plain SQLite file, with the site's pragmas and commit grouping. */
export class BareSqlite {
  private readonly connection: Connection;
  private readonly rows: Row[];

  constructor(
    private readonly path: string,
    site: string,
  ) {
    this.connection = new Sqlite(path);
    this.connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    for (const table of ['record', 'saved', 'restored']) {
      this.connection.exec(
        `CREATE TABLE ${table} (fnr INTEGER, isn INTEGER, data TEXT, PRIMARY KEY (fnr, isn)) WITHOUT ROWID`,
      );
    }
    this.connection.exec(
      'CREATE TABLE log (seq INTEGER PRIMARY KEY, fnr INTEGER, isn INTEGER, before TEXT, after TEXT)',
    );
    this.connection.prepare('ATTACH ? AS site').run(site);
    this.connection.exec('INSERT INTO main.record SELECT fnr, isn, data FROM site.record; DETACH site');
    this.rows = this.connection.prepare('SELECT * FROM record').all() as Row[];
  }

  /** Milliseconds to update one row and insert one log row, so many times. */
  update(updates: number): number {
    const random = new Random(1);
    const update = this.connection.prepare('UPDATE record SET data = ? WHERE fnr = ? AND isn = ?');
    const log = this.connection.prepare('INSERT INTO log (fnr, isn, before, after) VALUES (?, ?, ?, ?)');
    return this.inSlices(updates, () => {
      const { fnr, isn, data } = random.pick(this.rows);
      const after = random.pick(this.rows).data;
      update.run(after, fnr, isn);
      log.run(fnr, isn, data, after);
    });
  }

  /** Milliseconds to read one log row and update one row, for each row that `update` logged. */
  regenerate(updates: number): number {
    this.connection.exec(
      'UPDATE record SET data = log.before FROM log WHERE record.fnr = log.fnr AND record.isn = log.isn',
    );
    const read = this.connection.prepare('SELECT fnr, isn, before, after FROM log WHERE seq = ?').raw();
    const update = this.connection.prepare('UPDATE record SET data = ? WHERE fnr = ? AND isn = ?');
    return this.inSlices(updates, (index) => {
      const [fnr, isn, , after] = read.get(index + 1) as unknown[];
      update.run(after, fnr, isn);
    });
  }

  copyTwice(): number {
    return milliseconds(() =>
      this.connection.exec(
        'INSERT INTO saved SELECT * FROM record WHERE true; INSERT INTO restored SELECT * FROM saved WHERE true',
      ),
    );
  }

  remove(): void {
    this.connection.close();
    removeSiteFile(this.path);
  }

  private inSlices(count: number, step: (index: number) => void): number {
    return milliseconds(() => {
      for (let index = 0; index < count;) {
        const end = performance.now() + SLICE_MS;
        this.connection.exec('BEGIN IMMEDIATE');
        while (index < count && performance.now() < end) step(index++);
        this.connection.exec('COMMIT');
      }
    });
  }
}
