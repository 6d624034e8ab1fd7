import { requireDataset, resolveName, type DatasetKind } from '../../system/catalog.ts';
import { fullName, memberNames, readText } from '../../system/text-datasets.ts';
import type { ViewRequest } from '../request.ts';

export interface DatasetSummary {
  dsn: string;
  kind: DatasetKind;
  createdAt: number;
}

export interface DatasetView extends DatasetSummary {
  name: string;
  members: string[];
  /** Set for a text data set or a member. */
  text: string | null;
}

export function datasetsView(request: ViewRequest): { datasets: DatasetSummary[] } {
  const { offset, limit } = request.page();
  return {
    datasets: request.store.all(
      'SELECT dsn, kind, created_at AS createdAt FROM dataset ORDER BY id LIMIT ? OFFSET ?',
      limit,
      offset,
    ),
  };
}

export function datasetView({ store, arg = '' }: ViewRequest): DatasetView {
  const name = resolveName(store, arg);
  const dataset = requireDataset(store, name.dsn);
  const { dsn, kind, createdAt } = dataset;
  return {
    dsn,
    kind,
    createdAt,
    name: fullName(name),
    members: memberNames(store, dataset),
    text: name.member || kind === 'text' ? readText(store, name) : null,
  };
}
