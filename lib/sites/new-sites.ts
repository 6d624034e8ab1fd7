import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { DRILL_NAMES, INPUT_ENCODINGS, SCENARIOS, type DrillName, type ScenarioName } from '../../engine/index.ts';
import { requireWithinCap } from '../access/caps.ts';
import { authorize, type Visitor } from '../access/visitor.ts';
import type { Target } from '../outcome.ts';
import { accessSite } from '../server/site-access.ts';
import type { ModelSummary } from '../worker/operations/site-operations.ts';
import { inWorker } from '../worker/pool.ts';
import { freeName } from './names.ts';
import { addSiteFile, filesUnderWay } from './new-files.ts';
import { originPath, siteNames, snapshotsOf } from './site-files.ts';

const recordsSchema = z.int().min(0).max(10_000_000).optional();

const scenarioSchema = z.object({
  name: z.string(),
  scenario: z.enum(Object.keys(SCENARIOS) as ScenarioName[]),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32)
    .optional(),
  records: recordsSchema,
});

const modelSchema = z.object({
  files: z
    .array(
      z.object({
        name: z.string().max(255),
        bytes: z.instanceof(Uint8Array),
        encoding: z.enum(INPUT_ENCODINGS).optional(),
      }),
    )
    .min(1)
    .max(100),
  records: recordsSchema,
});

export type ScenarioInput = z.infer<typeof scenarioSchema>;
export type ModelInput = z.infer<typeof modelSchema>;

export interface NewSite {
  site: string;
}

function takenNames(visitor: Visitor): string[] {
  return [...siteNames(visitor), ...filesUnderWay(visitor.folder).map((file) => path.basename(file, '.site'))];
}

/** Adds the site that `write` makes. With `keepOrigin` a copy stays beside it, since nothing could build it again. */
export async function addSite(
  visitor: Visitor,
  name: string,
  { keepOrigin }: { keepOrigin: boolean },
  write: (scratch: string) => Promise<unknown>,
): Promise<NewSite> {
  requireWithinCap(visitor, 'sites', takenNames(visitor).length + 1);
  await addSiteFile(visitor, z.string().parse(name), 'site', async (scratch, file) => {
    await write(scratch);
    if (!keepOrigin) return;
    const birth = await inWorker('copy', scratch, `${scratch}.origin`);
    fs.mkdirSync(snapshotsOf(file).folder, { recursive: true });
    fs.renameSync(`${scratch}.origin`, originPath(file, birth));
  });
  return { site: name };
}

function addScenario(visitor: Visitor, { name, ...options }: ScenarioInput): Promise<NewSite> {
  requireWithinCap(visitor, 'records', options.records ?? 0);
  return addSite(visitor, name, { keepOrigin: false }, (scratch) => inWorker('create', scratch, options));
}

export async function createFromScenario(input: ScenarioInput): Promise<NewSite> {
  const visitor = await authorize('dba');
  return addScenario(visitor, scenarioSchema.parse(input));
}

/** Builds the drill on a new site that is named after it. */
export async function startDrill(drill: DrillName): Promise<NewSite> {
  const visitor = await authorize('dba');
  const scenario = z.enum(DRILL_NAMES).parse(drill);
  return addScenario(visitor, { scenario, name: freeName(scenario, takenNames(visitor)) });
}

export async function cloneSite(target: Target, name: string): Promise<NewSite> {
  const { visitor, file } = await accessSite('dba', target);
  return addSite(visitor, name, { keepOrigin: true }, (scratch) => inWorker('copy', file, scratch));
}

function checkedModel(visitor: Visitor, input: ModelInput): ModelInput {
  const model = modelSchema.parse(input);
  requireWithinCap(visitor, 'records', model.records ?? 0);
  requireWithinCap(
    visitor,
    'inputBytes',
    model.files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  return model;
}

/** What the files describe, and what had to be assumed. Builds nothing. */
export async function previewModel(input: ModelInput): Promise<ModelSummary> {
  const visitor = await authorize('dba');
  const model = checkedModel(visitor, input);
  return inWorker('previewModel', path.join(/* turbopackIgnore: true */ visitor.folder, 'preview'), model);
}

export async function createFromModel(name: string, input: ModelInput): Promise<NewSite> {
  const visitor = await authorize('dba');
  const model = checkedModel(visitor, input);
  return addSite(visitor, name, { keepOrigin: true }, (scratch) => inWorker('createModel', scratch, model));
}
