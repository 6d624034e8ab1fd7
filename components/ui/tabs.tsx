import type { ReactNode } from 'react';
import { SiteLink } from './site-link.tsx';

interface Tab {
  title: string;
  to: string;
  current: boolean;
  code?: string;
}

const LOOKS = {
  line: ['gap-x-4 border-b', '-mb-px border-b-2 border-transparent py-1.5 aria-[current]:border-accent'],
  pill: [
    'gap-1.5',
    'rounded-box border border-transparent px-2.5 py-1 aria-[current]:border-line aria-[current]:bg-surface aria-[current]:font-semibold',
  ],
};

/** Links between screens that belong together. */
export function Tabs({
  label,
  tabs,
  look = 'line',
}: {
  label: string;
  tabs: Tab[];
  look?: keyof typeof LOOKS;
}): ReactNode {
  const [list, item] = LOOKS[look];
  return (
    <nav aria-label={label} className={`flex flex-wrap text-[13px] ${list}`}>
      {tabs.map(({ title, to, current, code }) => (
        <SiteLink
          key={to}
          to={to}
          aria-current={current ? 'page' : undefined}
          className={`whitespace-nowrap text-muted hover:text-ink aria-[current]:text-ink ${item}`}
        >
          {code && (
            <span aria-hidden className="pr-1.5 font-mono font-semibold">
              {code}
            </span>
          )}
          {title}
        </SiteLink>
      ))}
    </nav>
  );
}
