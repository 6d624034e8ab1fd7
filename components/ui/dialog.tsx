'use client';
import { useEffect, useId, useRef, type ReactNode } from 'react';

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose(): void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      onClose={onClose}
      aria-labelledby={heading}
      className="m-auto w-[min(36rem,calc(100vw-2rem))] space-y-3 rounded-box border bg-surface p-5 text-ink shadow-xl backdrop:bg-black/50"
    >
      <h2 id={heading} className="text-base font-semibold">
        {title}
      </h2>
      {children}
    </dialog>
  );
}
