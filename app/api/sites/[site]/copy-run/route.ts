import { siteRoute } from '@/lib/server/api/api-call.ts';
import { cancelCopyRuns, copyRunProgress } from '@/lib/server/copy-runs.ts';

export const GET = siteRoute('operator', ({ access }) => ({ progress: copyRunProgress(access) }));

// A route, because a tab's server actions run one at a time and this one would wait for the run that it cancels.
export const DELETE = siteRoute('operator', ({ access }) => cancelCopyRuns(access));
