// The built-in lessons as one course, which a clicker can walk.

import type { Lesson } from '../../lessons/lesson.js';
import type { MenuEntry } from './scenario.js';

/** -1 for a lesson of one's own. */
export const placeIn = (menu: readonly MenuEntry[], lesson: Lesson | undefined): number =>
  menu.findIndex(({ isLesson, title }) => isLesson && title === lesson?.title);

export function lessonBeside(menu: readonly MenuEntry[], lesson: Lesson, by: number): MenuEntry | undefined {
  const place = placeIn(menu, lesson);
  return place >= 0 && menu[place + by]?.isLesson ? menu[place + by] : undefined;
}

/** What a click past a lesson's last beat, or back from its first, is told. */
export function endNotice(by: number, beside: MenuEntry | undefined): string | undefined {
  if (by < 0) return beside && `This is the first beat. PgUp again opens the lesson before, ${beside.name}.`;
  const onwards = beside
    ? `PgDn again opens the next lesson, ${beside.name}.`
    : '^N has more; ^P lets the machine run on.';
  return `That was the last beat. ${onwards}`;
}
