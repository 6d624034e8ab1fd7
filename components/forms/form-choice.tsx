import { useSearchParams } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';
import { Tabs } from '@/components/ui/tabs.tsx';
import { useScreenPath } from '@/components/ui/use-screen-path.ts';

/** Several forms of one screen, of which the URL's `form` option shows one. */
export function FormChoice({ forms }: { forms: Record<string, { title: string; form: ReactNode }> }): ReactNode {
  const search = useSearchParams();
  const here = useScreenPath();
  const names = Object.keys(forms);
  const chosen = names.find((name) => name === search.get('form')) ?? (names[0] as string);
  const others = [...search].filter(([name]) => name !== 'form' && name !== 'db');
  return (
    <>
      <Tabs
        label="Functions"
        look="pill"
        tabs={Object.entries(forms).map(([name, { title }]) => ({
          title,
          to: `${here}?${new URLSearchParams([...others, ['form', name]])}`,
          current: name === chosen,
        }))}
      />
      <Fragment key={chosen}>{forms[chosen]?.form}</Fragment>
    </>
  );
}
