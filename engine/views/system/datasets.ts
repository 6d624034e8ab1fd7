import { requireDataset, resolveName, type Dataset, type DatasetKind } from '../../system/catalog.ts';
import { fullName, memberNames, readText } from '../../system/text-datasets.ts';
import type { ViewRequest } from '../request.ts';
import { datasetContent, describeDataset, type DatasetContent, type DatasetDescription } from './dataset-content.ts';
import { likePattern, orderBy } from './filter.ts';

export interface DatasetSummary extends DatasetDescription {
  dsn: string;
  kind: DatasetKind;
  createdAt: number;
}

export interface DatasetsView {
  /** How many match. */
  total: number;
  /** Of the whole catalog. */
  kinds: { kind: DatasetKind; count: number }[];
  datasets: DatasetSummary[];
}

export interface DatasetView extends DatasetSummary, DatasetContent {
  name: string;
  members: string[];
  /** Set for a text data set or a member. */
  text: string | null;
}

const SORTS = { dsn: 'dsn', kind: 'kind', created: 'id' };

/** Oldest first. Takes `q`, `kind`, `sort` and `order`. */
export function datasetsView(request: ViewRequest): DatasetsView {
  const { store, query } = request;
  const { offset, limit } = request.page();
  const from = "FROM dataset WHERE dsn LIKE ? ESCAPE '\\' AND ? IN ('', kind)";
  const values = [likePattern(request), query.kind ?? ''];
  const order = orderBy(request, SORTS, 'id');
  const names = store.column<string>(`SELECT dsn ${from} ${order} LIMIT ? OFFSET ?`, ...values, limit, offset);
  return {
    total: store.value<number>(`SELECT count(*) ${from}`, ...values) ?? 0,
    kinds: store.all('SELECT kind, count(*) AS count FROM dataset GROUP BY kind'),
    datasets: names.map((dsn) => summarize(request, requireDataset(store, dsn))),
  };
}

function summarize({ store }: ViewRequest, dataset: Dataset): DatasetSummary {
  const { dsn, kind, createdAt } = dataset;
  return { dsn, kind, createdAt, ...describeDataset(store, dataset) };
}

export function datasetView(request: ViewRequest): DatasetView {
  const { store, arg = '' } = request;
  const name = resolveName(store, arg);
  const dataset = requireDataset(store, name.dsn);
  return {
    ...summarize(request, dataset),
    ...datasetContent(store, dataset),
    name: fullName(name),
    members: memberNames(store, dataset),
    text: name.member || dataset.kind === 'text' ? readText(store, name) : null,
  };
}
