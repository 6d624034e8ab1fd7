import { expect, test } from 'vitest';
import { testSite } from '../testing/test-site.ts';

test.each(['lab', 'cluster', 'demo'])('%s is sound through work, a disaster and recovery', (scenario) => {
  const site = testSite(scenario);
  for (const step of [
    () => site.commit(300, { leaveOpen: 2 }),
    () => site.lose('DATA'),
    () => site.lose('ASSO'),
    () => site.recover(),
  ]) {
    step();
    expect(site.verify().problems).toEqual([]);
  }
});

test.each([
  [
    'DELETE FROM record WHERE fnr = 2 AND isn = (SELECT max(isn) FROM record WHERE fnr = 2)',
    /File 2 has \d+ records, but its FCB says/,
  ],
  ["UPDATE record SET data = '{' WHERE fnr = 6", /File 6 has a record that cannot be read/],
  ['UPDATE data_block SET used = used + 1 WHERE fnr = 1', /block accounts of file 1/],
  [
    "UPDATE free_space SET first = first - 1 WHERE space = 'data'",
    /DATA RABN \d+ of the free space is also someone else's/,
  ],
  [
    "UPDATE free_space SET first = first + 1 WHERE space = 'asso'",
    /ASSO RABNs \d+ to \d+ are neither free nor allocated/,
  ],
  ['DELETE FROM file WHERE fnr = 6', /records of file 6, which is not loaded/],
  ['DELETE FROM log_record WHERE seq = 5', /protection records in ADABAS.DB001.PLOGR1 differ/],
  ['DELETE FROM work_transaction', /not in WORK/],
  ['DELETE FROM ppt', /without an open PPT block/],
  ["UPDATE gcb SET gcb = 'nonsense'", /cannot be read/],
  ['CREATE TRIGGER spy AFTER INSERT ON job BEGIN DELETE FROM record; END', /unknown TRIGGER spy/],
  ['DROP TABLE dib', /lacks or has changed TABLE dib/],
])('verify finds the damage done by %s', (damage, problem) => {
  const site = testSite();
  site.commit(20, { leaveOpen: 1 });
  site.store.connection.exec(damage);
  const { sound, problems } = site.verify();
  expect(sound).toBe(false);
  expect(problems.join('\n')).toMatch(problem);
});
