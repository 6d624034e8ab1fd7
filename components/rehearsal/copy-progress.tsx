import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ProgressMeter } from '@/components/jobs/progress-meter.tsx';
import { Button } from '@/components/ui/button.tsx';
import type { Progress } from '@/engine/index.ts';
import { useSite } from '@/lib/queries/site-provider.tsx';

const POLL_MS = 250;

/** Follows the visitor's rehearsal or trial run. Render it while one is under way. */
export function CopyProgress(): ReactNode {
  const url = `/api/sites/${useSite().target.site}/copy-run`;
  const { data } = useQuery({
    queryKey: [url],
    queryFn: async () => (await (await fetch(url)).json()) as { progress?: Progress | null },
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  const cancel = useMutation({ mutationFn: () => fetch(url, { method: 'DELETE' }), networkMode: 'always' });
  return (
    <div className="flex flex-wrap items-center gap-3">
      <ProgressMeter progress={data?.progress} />
      <Button disabled={!data?.progress || cancel.isPending || cancel.isSuccess} onClick={() => cancel.mutate()}>
        Cancel
      </Button>
    </div>
  );
}
