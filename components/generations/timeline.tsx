import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge.tsx';
import { utc } from '@/components/ui/format.ts';
import type { Tone } from '@/components/ui/tone.ts';
import type { EventView, GenerationView } from '@/engine/index.ts';

export const STATUS_TONES: Record<GenerationView['status'], Tone> = {
  normal: 'good',
  restricted: 'warn',
  erroneous: 'bad',
};

/** Each type has its own sign and its own track in a lane. */
export const EVENT_LOOKS: Record<EventView['type'], { label: string; sign: string; y: number; className: string }> = {
  save: { label: 'Save', sign: '■', y: 16, className: 'text-good' },
  restore: { label: 'Restore', sign: '◆', y: 16, className: 'text-good' },
  restplog: { label: 'RESTPLOG', sign: '◇', y: 16, className: 'text-good' },
  utility: { label: 'Utility', sign: '▲', y: 16, className: 'text-ink' },
  restriction: { label: 'Restriction', sign: '✕', y: 16, className: 'text-bad' },
  'session-start': { label: 'Session start', sign: '▸', y: 33, className: 'text-accent' },
  'session-end': { label: 'Session end', sign: '◂', y: 33, className: 'text-accent' },
  plcopy: { label: 'PLOG copy', sign: '●', y: 50, className: 'text-muted' },
};

interface LaneProps {
  generation: GenerationView;
  now: number;
  selected: boolean;
  onSelect(): void;
}

export function Lane({
  generation: { number, relgen, status, startedAt, endedAt, marks, unreadable },
  now,
  selected,
  onSelect,
}: LaneProps): ReactNode {
  const span = Math.max(1, (endedAt ?? now) - startedAt);
  return (
    <button
      type="button"
      aria-pressed={selected}
      onClick={onSelect}
      className="grid w-full gap-x-4 border-b px-4 py-2 text-left -outline-offset-2 hover:bg-sunken aria-pressed:bg-sunken aria-pressed:shadow-[inset_3px_0_var(--accent)] md:grid-cols-[11rem_1fr]"
    >
      <span className="space-y-1 self-center">
        <span className="block font-semibold">Generation {number}</span>
        <span className="flex items-center gap-2">
          <Badge tone={STATUS_TONES[status]}>{status}</Badge>
          <span className="font-mono text-xs text-muted">RELGEN={relgen}</span>
        </span>
      </span>
      <span className="min-w-0">
        <svg aria-hidden className="h-14 w-full text-[13px]">
          <line
            x1="1%"
            x2="99%"
            y1={29}
            y2={29}
            strokeWidth={2}
            strokeDasharray={unreadable ? 4 : undefined}
            className="stroke-line"
          />
          {marks.map(({ id, at, type, summary, count }) => (
            <text
              key={id}
              x={`${1 + 98 * Math.min(1, Math.max(0, (at - startedAt) / span))}%`}
              y={EVENT_LOOKS[type].y}
              textAnchor="middle"
              className={`fill-current ${EVENT_LOOKS[type].className}`}
            >
              <title>{`${utc(at)}: ${summary}${count > 1 ? ` (and ${count - 1} more)` : ''}`}</title>
              {EVENT_LOOKS[type].sign}
            </text>
          ))}
        </svg>
        <span className="flex justify-between gap-2 font-mono text-xs text-muted">
          <span>{utc(startedAt)}</span>
          <span className="text-right">{endedAt === null ? 'now' : utc(endedAt)}</span>
        </span>
      </span>
    </button>
  );
}

export function Legend(): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1 px-4 py-2 text-xs text-muted">
      {Object.values(EVENT_LOOKS).map(({ label, sign, className }) => (
        <li key={label}>
          <span aria-hidden className={className}>
            {sign}
          </span>{' '}
          {label}
        </li>
      ))}
    </ul>
  );
}
