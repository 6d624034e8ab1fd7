import { describe, expect, it } from 'vitest';
import { testSite } from '../../testing/test-site.ts';

describe('files', () => {
  const numbers = (site, query) => site.view('files', undefined, query).files.map(({ number }) => number);

  it('lists every file without options, and pages with them', () => {
    const site = testSite();
    const all = numbers(site, {});
    expect(all).toEqual([1, 2, 6, 10, 19, 30, 31, 62, 201, 203, 255, 400, 401, 1425]);
    expect(numbers(site, { offset: '2', limit: '3' })).toEqual([6, 10, 19]);
    expect(site.view('files', undefined, { limit: '3' }).total).toBe(all.length);
  });

  it.each([
    ['records', (file) => file.records],
    ['topIsn', (file) => file.topIsn],
    ['dataUsed', ({ space }) => space.DS.used / space.DS.allocated],
  ])('sorts by %s as it is shown', (sort, shown) => {
    const values = testSite().view('files', undefined, { sort, order: 'desc' }).files.map(shown);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    expect(new Set(values).size).toBeGreaterThan(1);
  });

  it('filters by text, coupling and extents of one type', () => {
    const site = testSite();
    expect(numbers(site, { q: 'vehic' })).toEqual([2]);
    expect(numbers(site, { q: '%' })).toEqual([]);
    expect(numbers(site, { coupled: 'yes' })).toEqual([62, 201]);
    site.ok(
      'ADADBS ALLOCATE FILE=6,DSSIZE=5B\n'.repeat(3) +
        'ADADBS ALLOCATE FILE=2,DSSIZE=5B\nADADBS ALLOCATE FILE=2,NISIZE=5B',
    );
    expect(numbers(site, { extents: '3' })).toEqual([6]);
    expect(numbers(site, { sort: 'extents', order: 'desc', limit: '2' })).toEqual([6, 2]);
  });

  it.each([{ sort: 'fnr; DROP TABLE file' }, { sort: 'constructor' }, { sort: 'name', order: 'up' }])(
    'refuses %j',
    (query) => {
      expect(() => numbers(testSite(), query)).toThrow(/must be/);
    },
  );
});

describe('checkpoints', () => {
  it('lists the newest first, and filters by name, text and day', () => {
    const site = testSite();
    site.ok('ADADBS RENAME FILE=2,NAME=CARS');
    const view = (query) => site.view('checkpoints', undefined, query);
    const { total, checkpoints } = view({});
    expect(checkpoints[0].text).toContain('CARS');
    expect(view({ sort: 'at', offset: `${total - 1}` }).checkpoints).toEqual([checkpoints[0]]);
    expect(view({ q: 'cars' })).toEqual({ total: 1, checkpoints: [checkpoints[0]] });
    expect(new Set(view({ name: 'syns' }).checkpoints.map(({ name }) => name))).toEqual(new Set(['SYNS']));
    const day = new Date(checkpoints[0].at).toISOString().slice(0, 10);
    expect([view({ to: day }).total, view({ to: '19991231' }).total, view({ from: '2999-01-01' }).total]).toEqual([
      total,
      0,
      0,
    ]);
    expect(() => view({ to: '2025-02-30' })).toThrow(/must be a date/);
  });
});

describe('storage', () => {
  it('accounts for every block', () => {
    const site = testSite();
    site.ok('ADADBS DELETE FILE=6');
    const { areas } = site.view('unused-storage');
    const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
    for (const [space, { blocks, reserved, free, allocated, slices }] of Object.entries(site.view('space-map'))) {
      expect(reserved + free + sum(Object.values(allocated))).toBe(blocks);
      expect(sum(slices.map(({ taken }) => taken))).toBe(blocks - free);
      expect(sum(areas.filter((area) => area.space === space.toUpperCase()).map((area) => area.blocks))).toBe(free);
    }
    const { asso, data } = site.view('database');
    expect([asso[0].cylinders, data[0].cylinders]).toEqual([200, 400]);
  });
});

describe('space calculation', () => {
  const calculate = (kind, query) =>
    testSite().view('space-calculation', kind, { device: '3380', padding: '10', ...query }).results;

  it.each([
    ['ac', { records: '5000', rabnsize: '3' }, { blocks: 8, working: expect.stringContaining('5343') }],
    ['ac', { records: '5000', rabnsize: '4' }, { blocks: 10, working: expect.stringContaining('5009') }],
    ['data', { records: '1000000', length: '50' }, { blocks: 11_628, cylinders: 87 }],
    ['index', { records: '1000', values: '100', length: '10', isnsize: '3' }, { type: 'NI', blocks: 3 }],
  ])('works out %s for %j', (kind, query, result) => {
    expect(calculate(kind, query)[0]).toMatchObject(result);
  });

  it('refuses a record that no block holds', () => {
    expect(() => calculate('data', { records: '1', length: '4817' })).toThrow(
      'length must be a whole number from 1 to 4816',
    );
  });
});

describe('layout changes', () => {
  it.each([
    ['lab', 'ADD DATASIZE=10,DATADEV=3390'],
    ['lab', 'ADD ASSOSIZE=5'],
    ['lab', 'INCREASE DATASIZE=3'],
    ['cluster', 'ADD DATASIZE=10'],
  ])('on %s, lead from %s to a database that runs and can be recovered', (scenario, statement) => {
    const site = testSite(scenario);
    const before = site.digest();
    expect(site.view('layout-changes').changes).toEqual([]);
    site.ok(`ADADBS ${statement}`);
    const [{ format, edits }] = site.view('layout-changes').changes;
    site.ok(format);
    for (const { name, text } of edits) site.put(name, text);
    for (const { name } of site.view('procedures').procedures) site.oper(`S ${name}`);
    expect(site.view('layout-changes').changes).toEqual([]);
    site.oper('ADAEND,GLOBAL');
    site.ok('ADASAV SAVE');
    site.lose('DATA');
    site.recover();
    expect(site.digest()).toBe(before);
  });
});
