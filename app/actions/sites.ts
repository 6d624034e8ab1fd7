'use server';
import type { DrillName } from '@/engine/index.ts';
import type { Outcome, Target } from '@/lib/outcome.ts';
import { attempt } from '@/lib/server/attempt.ts';
import {
  cloneSite,
  createFromModel,
  createFromScenario,
  previewModel,
  startDrill,
  type ModelInput,
  type NewSite,
  type ScenarioInput,
} from '@/lib/sites/new-sites.ts';
import { deleteSite, deleteSnapshot, goBackToSnapshot, resetSite, takeSnapshot } from '@/lib/sites/site-history.ts';
import type { ModelSummary } from '@/lib/worker/operations/site-operations.ts';

export async function createSiteAction(input: ScenarioInput): Promise<Outcome<NewSite>> {
  return attempt(() => createFromScenario(input));
}

export async function startDrillAction(drill: DrillName): Promise<Outcome<NewSite>> {
  return attempt(() => startDrill(drill));
}

export async function previewModelAction(input: ModelInput): Promise<Outcome<ModelSummary>> {
  return attempt(() => previewModel(input));
}

export async function createModelAction(name: string, input: ModelInput): Promise<Outcome<NewSite>> {
  return attempt(() => createFromModel(name, input));
}

export async function cloneSiteAction(target: Target, name: string): Promise<Outcome<NewSite>> {
  return attempt(() => cloneSite(target, name));
}

export async function takeSnapshotAction(target: Target, name: string): Promise<Outcome<void>> {
  return attempt(() => takeSnapshot(target, name));
}

export async function goBackAction(target: Target, snapshot: string): Promise<Outcome<void>> {
  return attempt(() => goBackToSnapshot(target, snapshot));
}

export async function deleteSnapshotAction(target: Target, snapshot: string): Promise<Outcome<void>> {
  return attempt(() => deleteSnapshot(target, snapshot));
}

export async function resetSiteAction(target: Target): Promise<Outcome<void>> {
  return attempt(() => resetSite(target));
}

export async function deleteSiteAction(target: Target): Promise<Outcome<void>> {
  return attempt(() => deleteSite(target));
}
