import { refuse } from '../../messages/refusal.ts';
import { DEFAULT_DEVICE, type AdarunValues } from '../../nucleus/adarun.ts';
import type { Argument } from '../../syntax/cards/declaration.ts';
import { numberValue } from '../../syntax/cards/values.ts';
import { quoted } from '../../syntax/cards/writer.ts';
import { isError } from '../../syntax/diagnostic.ts';
import { geometry, VSAM_DEVICES, type Component } from '../../system/devices.ts';
import { systemFilesOf, type SystemFile } from '../../utilities/adadef/system-files.ts';
import { componentOf, type ModelNucleus } from './nuclei.ts';
import { datasetOf, refuseAt, statementsOf, type Sources } from './sources.ts';

const USUAL_CYLINDERS: Partial<Record<Component, number>> = { ASSO: 200, DATA: 400, WORK: 50 };
const OTHER_CYLINDERS = 10;

export interface ModelDataset {
  dd: string;
  dsn: string;
  component: Component;
  number: number;
  /** As SIZE takes it. */
  size: string;
  device: number;
}

/** The first value of each keyword, as it is written on a card. */
export type Keywords = Partial<Record<string, string>>;

export function keywordsOf(written: Argument[]): Keywords {
  return Object.fromEntries(written.toReversed().map(({ keyword, values }) => [keyword, values[0] ?? '']));
}

export function itemsOf(keywords: Keywords, wanted: string[]): string[] {
  return wanted.flatMap((keyword) => (keywords[keyword] ? [`${keyword}=${quoted(keywords[keyword])}`] : []));
}

/** What the ADADEF DEFINE among the files says of the database and of its system files, if there is one. */
export function findDefine({ steps }: Sources, dbid: number): { given: Keywords; systemFiles: SystemFile[] } {
  const [statement] = steps.flatMap((step) => (step.program === 'ADADEF' ? statementsOf(step, /^DEFINE$/) : []));
  const { arguments: written = [], diagnostics = [] } = statement ?? {};
  const problem = diagnostics.find(isError);
  if (problem) refuseAt(problem);
  const given = keywordsOf(written);
  const defined = numberValue(given.DBIDENT ?? String(dbid));
  if (defined !== dbid) refuse('notAModel', `ADADEF defines database ${defined}, but the nucleus has DBID ${dbid}`);
  return { given, systemFiles: systemFilesOf(written) };
}

/** What ADAFRM statements say, by data set name; without JCL, by DD name. */
function findFormats({ steps }: Sources): Map<string, Keywords> {
  const formats = new Map<string, Keywords>();
  for (const step of steps.filter(({ program }) => program === 'ADAFRM')) {
    for (const statement of statementsOf(step, /FRM$/).filter(({ diagnostics }) => !diagnostics.some(isError))) {
      const keywords = keywordsOf(statement.arguments);
      const dd = `DD${statement.function?.name.slice(0, 4)}R${numberValue(keywords.NUMBER ?? '1')}`;
      formats.set(datasetOf(step.jcl?.step.dds ?? [], dd) ?? dd, keywords);
    }
  }
  return formats;
}

/** The size and device that the nucleus or the definition demands of a data set. */
function demanded(component: Component, number: number, adarun: AdarunValues, define: Keywords): Keywords {
  const logs: Partial<Record<Component, (number | undefined)[]>> = {
    PLOG: [adarun.PLOGSIZE ?? adarun.DUALPLS, adarun.PLOGDEV ?? adarun.DUALPLD],
    CLOG: [adarun.CLOGSIZE ?? adarun.DUALCLS, adarun.CLOGDEV ?? adarun.DUALCLD],
  };
  const [blocks, device = adarun.DEVICE ?? DEFAULT_DEVICE] = logs[component] ?? [];
  if (blocks) return { SIZE: `${blocks}B`, DEVICE: String(device) };
  if (number > 1 && component !== 'WORK') return {};
  // ADARUN DEVICE is by definition that of the first ASSO data set.
  return {
    SIZE: define[`${component}SIZE`],
    DEVICE: component === 'ASSO' ? String(device) : define[`${component}DEV`],
  };
}

/** Every data set to format. `dataBlocks` is what the files to load will take. */
export function planDatasets(
  sources: Sources,
  nuclei: ModelNucleus[],
  define: Keywords,
  dataBlocks: number,
  assume: (text: string) => void,
): ModelDataset[] {
  const formats = findFormats(sources);
  const planned = new Map<string, ModelDataset>();
  const guessed: ModelDataset[] = [];
  for (const { datasets, parameters } of nuclei) {
    for (const [dd, dsn] of Object.entries(datasets)) {
      const { component, number } = componentOf(dd) as Pick<ModelDataset, 'component' | 'number'>;
      if (planned.has(dsn)) continue;
      const [needs, format] = [demanded(component, number, parameters, define), formats.get(dsn) ?? formats.get(dd)];
      const usual = parameters.DEVICE ?? DEFAULT_DEVICE;
      const fallback = VSAM_DEVICES.includes(usual) && component in USUAL_CYLINDERS ? VSAM_DEVICES[number - 1] : usual;
      const device = Number(needs.DEVICE ?? format?.DEVICE ?? fallback ?? usual);
      const needed = number === 1 ? Math.ceil((2 * dataBlocks) / geometry(device, component).blocksPerCylinder) : 0;
      const cylinders = USUAL_CYLINDERS[component];
      const guess = cylinders ? Math.max(cylinders, component === 'WORK' ? 0 : needed) : OTHER_CYLINDERS;
      const dataset = { dd, dsn, component, number, device, size: needs.SIZE ?? format?.SIZE ?? String(guess) };
      planned.set(dsn, dataset);
      if (!needs.SIZE && !format?.SIZE) guessed.push(dataset);
    }
  }
  for (const { dd, dsn, size, device } of guessed) assume(`${dsn} (${dd}) has ${size} cylinders on a ${device}.`);
  return [...planned.values()];
}
