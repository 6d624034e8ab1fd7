import { refuse } from '../../messages/refusal.ts';
import { concatenatedDd } from '../../syntax/jcl/writer.ts';
import { requireDataset } from '../../system/catalog.ts';
import { generationsOf } from '../../system/generation-groups.ts';
import type { BareContext } from '../step.ts';
import type { SaveHeader } from './save-dataset.ts';

/** The parts of the newest complete save, dealt out to the drives. */
export function newestSaveDds({ db: { store }, prefix }: BareContext, drives = 1): string[] {
  const saves = generationsOf(store, `${prefix}.SAVE`).map((dsn) => requireDataset<Partial<SaveHeader>>(store, dsn));
  const newest =
    saves.findLast(({ header }) => header.complete) ?? refuse('datasetNotFound', `${prefix}.SAVE has no complete save`);
  const parts = saves.filter(({ header }) => header.saveId === newest.header.saveId).map(({ dsn }) => dsn);
  return Array.from({ length: drives }, (_, drive) =>
    concatenatedDd(
      `DDREST${drive + 1}`,
      parts.filter((_part, index) => index % drives === drive),
    ),
  ).flat();
}
