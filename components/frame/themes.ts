export const THEME_COOKIE = 'aos-theme';
export const THEMES = { system: 'Auto theme', light: 'Light', dark: 'Dark', '3270': '3270' };

export type Theme = keyof typeof THEMES;

export function themeNamed(name: string | undefined): Theme {
  return name !== undefined && Object.hasOwn(THEMES, name) ? (name as Theme) : 'system';
}
