import { expect } from 'vitest';

export const PROC = 'ADABAS.DB001.PROCLIB(ADANUC)';
export const PLOGS = 'PLOGDEV=3380,PLOGSIZE=1200';
export const CLOGS = 'CLOGDEV=3380,CLOGSIZE=1350';

export const isActive = (site) => site.view('database').nucleus === 'active';
export const hasFile = (site, file) => site.view('files').files.some(({ number }) => number === file);
export const extentsOf = (site, file, type) => site.view('file', file).extents.filter((extent) => extent.type === type);
export const logNumbers = (site, kind, block = 0) => site.logs(kind, block).map(({ number }) => number);
export const loadCards = (file, more = '') => `ADALOD LOAD FILE=${file},MAXISN=5000,DSSIZE=20B${more}`;

/** The cards that start a nucleus, one for each text. */
export function nucleusCards(...parameters) {
  return ['PROG=ADANUC', ...parameters].map((card) => `ADARUN ${card}`).join('\n');
}

export function restart(site, ...parameters) {
  site.oper('ADAEND');
  return site.ok(nucleusCards(...parameters));
}

export function editProcedure(site, pattern, replacement) {
  site.put(PROC, site.get(PROC).replace(pattern, replacement));
}

export function operatorRefuses(site, command, pattern, options = {}) {
  const { ok, output } = site.operate(command, options);
  expect(ok, output).toBe(false);
  expect(output).toMatch(pattern);
}

/** Restarts the nucleus on two PLOGs of 16 blocks, which a few hundred transactions fill. */
export function useSmallPlogs(site, ...parameters) {
  site.oper('ADAEND');
  site.ok('ADAFRM PLOGFRM SIZE=16B,NUMBER=1\nADAFRM PLOGFRM SIZE=16B,NUMBER=2');
  return site.ok(nucleusCards(...parameters));
}

/** Leaves what a killed ADALOD would: it is cancelled as its first slice ends. */
export function interruptLoad(site, file) {
  site.ok(`ADACMP COMPRESS FILE=${file},GENERATE=50\nADACMP FNDEF='01,AA,8,A,DE'`);
  const text = loadCards(file);
  const jobId = site.enqueue(text);
  const realNow = performance.now;
  let time = realNow.call(performance);
  performance.now = () => (time += 200);
  try {
    site.run(text, { jobId, onProgress: () => site.cancel(jobId) });
  } finally {
    performance.now = realNow;
  }
  expect(site.view('file', file).loading).toBe(true);
}
