import { Box, Text } from 'ink';
import { nodeTimers } from '../../src/host/timers.js';
import { App } from '../../src/tui/app.js';
import { Dashboard } from '../../src/tui/dashboard/dashboard.js';
import { baseColours } from '../../src/tui/draw/theme.js';
import { InkRoot } from '../../src/tui/terminal/ink-root.js';
import { Painter } from '../../src/tui/terminal/painter.js';
import { demoSession } from '../support/session.js';
import { inTurns, ms, percentile, type Row, timeOf, times } from './measure.js';

export const SIX_BUSY = 'nice 0 busy & nice 0 busy & busy & busy & nice 2 busy & nice 2 busy &';
const [WIDTH, HEIGHT] = [120, 40];

export function* drawingRows(): Generator<Row> {
  const look = { theme: 'dark', colours: 256, ascii: false } as const;
  const dashboard = new Dashboard(
    { session: demoSession(), diskLabel: '', look, timers: nodeTimers, tickMs: 100, paused: true },
    { changed() {}, quit() {} },
  );
  const { playback, session } = dashboard;
  const [ours, bare] = [new InkRoot(), new InkRoot()];
  const painter = new Painter(WIDTH, HEIGHT, baseColours(look));
  const draw = () => painter.update(ours.render(<App dashboard={dashboard} width={WIDTH} height={HEIGHT} />, WIDTH));
  session.apply({ kind: 'text', text: `${SIX_BUSY}\n` });
  for (let tick = 0; tick < 200; tick++) session.tick();

  let frames = 0;
  const drawBare = () => {
    frames++;
    // A string a row, in plain ASCII, with one colour and a third of the rows changing.
    const rows = Array.from({ length: HEIGHT - 1 }, (_, row) =>
      `row ${row} ${row % 3 === 0 ? frames : ''}`.padEnd(WIDTH, ' text'),
    );
    const texts = rows.map((row) => (
      <Text key={row.slice(0, 6)}>{`\x1b[36m${row.slice(0, 20)}\x1b[39m${row.slice(20)}`}</Text>
    ));
    bare.render(<Box flexDirection="column">{texts}</Box>, WIDTH);
  };
  const [frame, bareFrame] = inTurns(
    300,
    () => timeOf(() => [session.tick(), draw()]),
    () => timeOf(drawBare),
  );
  yield {
    what: 'A frame at 120×40',
    ours: `${ms(frame)}, ${times(frame / bareFrame)}`,
    beside: `bare Ink ${ms(bareFrame)}`,
    target: 'at most 1.3×',
    holds: frame / bareFrame <= 1.3,
  };

  while (session.bus.tick < 100_000) session.tick();
  const steps = Array.from({ length: 1200 }, () => timeOf(() => [dashboard.stepBack(), draw()]));
  const typical = percentile(steps, 0.95);
  yield {
    what: 'A step back and its frame, 100,000 ticks in',
    ours: `${ms(typical)} (95th percentile)`,
    beside: `slowest of 1,200: ${ms(Math.max(...steps))}`,
    target: 'under 50 ms',
    holds: typical < 50,
  };

  playback.goTo(100_000 - 10);
  yield {
    what: 'A what-if, 100,000 ticks in',
    ours: ms(timeOf(() => dashboard.session.rewind(playback.view.tick))),
    beside: '',
    target: '',
  };
  dashboard.close();
  for (const root of [ours, bare]) root.close();
}
