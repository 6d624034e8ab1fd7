import { refuse } from '../messages/refusal.ts';
import type { Store } from '../store/store.ts';
import type { DatasetName } from '../syntax/dataset-name.ts';
import { requireTextWithinLimit } from '../syntax/input/clean.ts';
import { findDataset, requireDataset, rewriteDataset, type Dataset } from './catalog.ts';
import { findGenerationGroup } from './generation-groups.ts';

export function fullName({ dsn, member }: DatasetName): string {
  return member ? `${dsn}(${member})` : dsn;
}

export function findText(store: Store, { dsn, member = '' }: DatasetName): string | undefined {
  return store.value<string>(
    'SELECT text FROM member JOIN dataset ON dataset.id = member.dataset WHERE dsn = ? AND name = ?',
    dsn,
    member,
  );
}

export function readText(store: Store, name: DatasetName): string {
  const dataset = requireDataset(store, name.dsn);
  if (dataset.kind === 'empty' && !name.member) return '';
  checkKind(dataset, name);
  return findText(store, name) ?? refuse('datasetNotFound', `${name.dsn} has no member ${name.member}`);
}

export function writeText(store: Store, name: DatasetName, text: string): void {
  requireTextWithinLimit(text, `The text for ${fullName(name)}`);
  if (findGenerationGroup(store, name.dsn))
    refuse('wrongDatasetKind', `${name.dsn} is a generation data group; name a generation, as in ${name.dsn}(+1)`);
  let dataset = findDataset(store, name.dsn);
  if (!dataset || dataset.kind === 'empty')
    dataset = rewriteDataset(store, name.dsn, name.member ? 'library' : 'text', {});
  checkKind(dataset, name);
  store.run('INSERT OR REPLACE INTO member VALUES (?, ?, ?)', dataset.id, name.member ?? '', text);
}

export function deleteMember(store: Store, name: DatasetName): void {
  readText(store, name);
  store.run('DELETE FROM member WHERE dataset = ? AND name = ?', requireDataset(store, name.dsn).id, name.member);
}

export function memberNames(store: Store, { id }: Dataset): string[] {
  return store.column<string>("SELECT name FROM member WHERE dataset = ? AND name <> '' ORDER BY name", id);
}

function checkKind({ dsn, kind }: Dataset, { member }: DatasetName): void {
  if (kind === 'library' && !member)
    refuse('wrongDatasetKind', `${dsn} is a library; name a member, as in ${dsn}(NAME)`);
  if (kind === 'text' && member) refuse('wrongDatasetKind', `${dsn} is sequential and has no members`);
  if (kind !== 'library' && kind !== 'text') refuse('wrongDatasetKind', `${dsn} is of kind ${kind}, not text`);
}
