// Moves through a lesson's beats (a beat is one caption with its commands), and on into the next built-in lesson.
import type { Lesson, ScreenRequest } from '../../lessons/lesson.js';
import type { DialogHost } from './interfaces.js';
import { type MenuEntry, menuIndexOf } from './scenario.js';

export class LessonControls {
  private shownRequest: ScreenRequest | undefined;

  constructor(
    private readonly dashboard: DialogHost,
    private readonly keys: { readonly noticeBeforeKey: string | undefined },
  ) {}

  moveBeat(by: number): void {
    const { playback } = this.dashboard;
    if (!playback.lesson) return;
    const { beat, lesson } = playback.lesson;
    const next = beat + by;
    if (next < lesson.beats.length) playback.playBeat(Math.max(0, next), by < 0, () => this.showRequest());
    if (next < 0 || next >= lesson.beats.length) playback.afterBeat(() => this.leave(lesson, by));
  }

  showSceneIfChanged(): void {
    if (this.dashboard.playback.lesson?.screenRequest !== this.shownRequest) this.showRequest();
  }

  /** Shows the panes and the question that the lesson asks for at this point. */
  private showRequest(): void {
    const { playback, navigation } = this.dashboard;
    this.shownRequest = playback.lesson?.screenRequest;
    if (this.shownRequest?.asksQuestion) playback.askAboutLastChoice();
    if (this.shownRequest) navigation.applyScreenRequest(this.shownRequest, playback.view);
  }

  /** The first press past either end only shows a notice, so that one press too many does not end a lesson. */
  private leave(lesson: Lesson, by: number): void {
    const neighbour = adjacentLesson(this.dashboard.options.menu(), lesson, by);
    const notice = endNotice(by, neighbour);
    if (neighbour && notice === this.keys.noticeBeforeKey) this.dashboard.observer.open(neighbour.scenario());
    else this.dashboard.notice = notice;
  }
}

function adjacentLesson(menu: readonly MenuEntry[], lesson: Lesson, by: number): MenuEntry | undefined {
  const index = menuIndexOf(menu, lesson);
  return index >= 0 && menu[index + by]?.isLesson ? menu[index + by] : undefined;
}

function endNotice(by: number, neighbour: MenuEntry | undefined): string | undefined {
  if (by < 0) return neighbour && `This is the first beat. PgUp again opens the lesson before, ${neighbour.name}.`;
  const advice = neighbour
    ? `PgDn again opens the next lesson, ${neighbour.name}.`
    : '^F has more; ^P lets the machine run on.';
  return `That was the last beat. ${advice}`;
}
