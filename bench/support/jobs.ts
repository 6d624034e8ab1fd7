import type { Site } from '../../engine/index.ts';

export function mustRun(site: Site, text: string): void {
  const { exitCode, output } = site.run(text);
  if (exitCode !== 0) throw new Error(output.slice(-3000));
}

/** Destroys and formats DATA, and returns the recovery job. */
export function prepareRecovery(site: Site): string {
  site.inject('destroy', 'DATA');
  mustRun(site, site.view('repairs').formatJob ?? '');
  mustRun(site, 'ADARAI RECOVER');
  return site.get(`${site.view('database').prefix}.RECOVER`);
}
