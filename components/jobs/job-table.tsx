import type { ReactNode } from 'react';
import { utc } from '@/components/ui/format.ts';
import { SiteLink } from '@/components/ui/site-link.tsx';
import { Table, type Column } from '@/components/ui/table.tsx';
import type { JobSummary } from '@/engine/index.ts';
import { jobLabel, OutcomeBadge, outcomeOf } from './outcome-badge.tsx';

const COLUMNS: Column<JobSummary>[] = [
  { title: 'Job', value: ({ id }) => id, cell: ({ id }) => <SiteLink to={`/jobs/${id}`}>{jobLabel(id)}</SiteLink> },
  { title: 'Name', value: ({ name }) => name },
  {
    title: 'Result',
    value: (job) => outcomeOf(job)[1],
    cell: ({ status, code }) => <OutcomeBadge status={status} code={code} />,
  },
  { title: 'What', value: ({ summary }) => summary, kind: 'prose' },
  { title: 'By', value: ({ user }) => user },
  { title: 'Submitted', value: ({ submittedAt }) => utc(submittedAt) },
];

export function JobTable({ jobs }: { jobs: JobSummary[] }): ReactNode {
  return <Table label="Jobs" columns={COLUMNS} rows={jobs} empty="No job has run." />;
}
