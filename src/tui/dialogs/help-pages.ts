// Groups the keys into topics for the help and the manual. Each key binding names one of these topics.
export const HELP_PAGES = [
  {
    title: 'In the controls',
    topics: ['Time', 'Panes', 'Chart', 'Scheduling', 'Disk', 'Dashboard'],
  },
  {
    title: 'Everywhere, and in the shell',
    topics: ['Time, everywhere', 'Screen, everywhere', 'Commands', 'Editing the line'],
  },
] as const;

export type Topic = (typeof HELP_PAGES)[number]['topics'][number];
