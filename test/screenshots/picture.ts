// An emulator's screen, drawn as the product draws an exported frame.
import { Resvg } from '@resvg/resvg-js';
import type { IBufferCell, Terminal } from '@xterm/headless';
import { packagePath } from '../../src/host/package-files.js';
import { hexOf } from '../../src/tui/export/picture.js';
import { frameSvg } from '../../src/tui/export/svg.js';

const FONTS = ['DejaVuSansMono', 'DejaVuSansMono-Bold', 'DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
  packagePath('node_modules', 'dejavu-fonts-ttf', 'ttf', `${name}.ttf`),
);

export function render(svg: string) {
  return new Resvg(svg, { font: { fontFiles: FONTS, loadSystemFonts: false } }).render();
}

export function photograph({ cols, rows, buffer }: Terminal) {
  const cells = Array.from({ length: rows }, (_, y) =>
    Array.from({ length: cols }, (_, x) => cellOf(buffer.active.getLine(buffer.active.baseY + y)!.getCell(x)!)),
  );
  return render(frameSvg({ background: cells.at(-1)!.at(-1)!.background, rows: cells }));
}

function cellOf(cell: IBufferCell) {
  const foreground = cell.isFgDefault() ? '#e4e4e4' : hexOf(cell.getFgColor());
  const background = cell.isBgDefault() ? '#1c1c1c' : hexOf(cell.getBgColor());
  const text = cell.getWidth() === 0 ? '' : cell.getChars() || ' ';
  return {
    text,
    bold: cell.isBold() !== 0,
    ...(cell.isInverse() ? { foreground: background, background: foreground } : { foreground, background }),
  };
}
