export interface Destination {
  title: string;
  path: string;
  /** What to type after `Command ==>`: the AOS code where AOS has the screen. */
  code: string;
}

export const NAVIGATION: { title: string; destinations: Destination[] }[] = [
  {
    title: 'Database',
    destinations: [
      { title: 'Overview', path: '', code: 'I' },
      { title: 'PPT and logs', path: '/ppt', code: 'PPT' },
      { title: 'Files', path: '/files', code: 'R.F' },
    ],
  },
  {
    title: 'Recovery',
    destinations: [
      { title: 'Generations', path: '/generations', code: 'GEN' },
      { title: 'Recovery', path: '/recovery', code: 'REC' },
    ],
  },
  { title: 'System', destinations: [{ title: 'Jobs', path: '/jobs', code: 'JOBS' }] },
];
