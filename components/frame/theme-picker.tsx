'use client';
import type { ReactNode } from 'react';
import { THEME_COOKIE, THEMES, type Theme } from './themes.ts';

const YEAR_SECONDS = 31_536_000;

function chooseTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export function ThemePicker({ theme }: { theme: Theme }): ReactNode {
  return (
    <select
      aria-label="Theme"
      defaultValue={theme}
      onChange={(event) => chooseTheme(event.target.value)}
      className="control font-sans"
    >
      {Object.entries(THEMES).map(([name, label]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </select>
  );
}
