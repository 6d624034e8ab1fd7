import { createHash } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { createSite, Site } from '../index.ts';
import { Sqlite } from '../store/sqlite.ts';
import { Store } from '../store/store.ts';

const images = new Map();

/** A scenario in memory, with the assertions that most tests need. */
export class TestSite extends Site {
  /** Runs the text and expects this exit code. Returns the output. */
  exits(code, text, options = {}) {
    const { exitCode, output } = this.run(text, options);
    expect([code].flat(), output).toContain(exitCode);
    return output;
  }

  ok(text, options = {}) {
    return this.exits(0, text, options);
  }

  /** Expects abend 35 with a matching message, and nothing changed in the database. */
  refuses(text, pattern, options = {}) {
    const before = this.databaseRows();
    expect(this.exits(35, text, options)).toMatch(pattern);
    expect(this.databaseRows()).toEqual(before);
  }

  oper(command, options = {}) {
    const { ok, output } = this.operate(command, options);
    expect(ok, output).toBe(true);
    return output;
  }

  commit(transactions, options = {}) {
    const result = this.work({ transactions, ...options });
    expect(result.stopped).toBeNull();
    return result;
  }

  digest(file = undefined) {
    const hash = createHash('sha256');
    this.dump((record) => hash.update(JSON.stringify(record)), { file });
    return hash.digest('hex');
  }

  datasets(kind) {
    return this.view('datasets')
      .datasets.filter((dataset) => dataset.kind === kind)
      .map(({ dsn }) => dsn);
  }

  logs(kind, block = 0) {
    return this.view('ppt').blocks[block].entries.filter((entry) => entry.kind === kind);
  }

  /** Destroys the data sets and formats them again. */
  lose(...parts) {
    for (const part of parts) this.inject('destroy', part);
    this.ok(this.view('repairs').formatJob);
  }

  recoveryJob(parameters = '', code = 0) {
    this.exits(code, `ADARAI RECOVER ${parameters}`);
    return this.get('ADABAS.DB001.RECOVER');
  }

  recover(parameters = '') {
    return this.ok(this.recoveryJob(parameters));
  }

  databaseRows() {
    const rows = ['gcb', 'file', 'free_space', 'record', 'kept_fdt'].map((table) =>
      this.store.all(`SELECT * FROM ${table}`),
    );
    return createHash('sha256').update(JSON.stringify(rows)).digest('hex');
  }
}

export function testSite(scenario = 'lab') {
  if (!images.has(scenario)) {
    const built = createSite(':memory:', { scenario });
    images.set(scenario, built.store.connection.serialize());
    built.close();
  }
  const site = new TestSite(new Store(new Sqlite(images.get(scenario)), ':memory:', Date.now));
  onTestFinished(() => site.close());
  return site;
}
