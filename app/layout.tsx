import type { Metadata } from 'next';
import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { THEME_COOKIE, themeNamed } from '@/components/frame/themes.ts';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'aos-console', template: '%s · aos-console' },
  icons: '/icon.svg',
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <html lang="en" data-theme={themeNamed((await cookies()).get(THEME_COOKIE)?.value)}>
      <body>{children}</body>
    </html>
  );
}
