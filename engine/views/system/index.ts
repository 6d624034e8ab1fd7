import { consoleView, jobsView, jobView } from './activity.ts';
import { datasetsView, datasetView } from './datasets.ts';

export type * from './activity.ts';
export type * from './datasets.ts';

export const SYSTEM_VIEWS = {
  datasets: datasetsView,
  dataset: datasetView,
  jobs: jobsView,
  job: jobView,
  console: consoleView,
};
