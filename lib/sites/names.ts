/** For an input's `pattern`. Such a name is safe in a path, a URL and a header. */
export const NAME_PATTERN = '[A-Za-z0-9][A-Za-z0-9._\\-]{0,63}';
export const NAME_RULE =
  'A name has up to 64 letters, digits, dots, hyphens and underscores, and begins with a letter or digit';

const NAME = new RegExp(`^${NAME_PATTERN}$`);
const LONGEST_STEM = 58;

export function isSiteName(name: string): boolean {
  return NAME.test(name);
}

/** A valid name like `wanted` that is not taken, on a file system that ignores case too. */
export function freeName(wanted: string, taken: string[]): string {
  const stem =
    wanted
      .replace(/[^\w.-]+/g, '-')
      .replace(/^[._-]+/, '')
      .slice(0, LONGEST_STEM) || 'site';
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = stem;
  for (let number = 2; used.has(name.toLowerCase()); number++) name = `${stem}-${number}`;
  return name;
}
