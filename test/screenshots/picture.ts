// Draws an emulator's screen, cell by cell.
import { Resvg } from '@resvg/resvg-js';
import type { IBufferCell, Terminal } from '@xterm/headless';
import { packagePath } from '../../src/host/package-files.js';

const [WIDTH, HEIGHT, PADDING] = [10, 19, 8];
const FONTS = ['DejaVuSansMono', 'DejaVuSansMono-Bold', 'DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
  packagePath('node_modules', 'dejavu-fonts-ttf', 'ttf', `${name}.ttf`),
);

export function render(svg: string) {
  return new Resvg(svg, { font: { fontFiles: FONTS, loadSystemFonts: false } }).render();
}

export function pictureOf({ cols, rows, buffer }: Terminal) {
  const cellAt = (x: number, y: number) => buffer.active.getLine(buffer.active.baseY + y)!.getCell(x)!;
  const page = coloursOf(cellAt(cols - 1, rows - 1)).paper;
  const [shapes, letters]: string[][] = [[], []];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      const cell = cellAt(x, y);
      const { ink, paper } = coloursOf(cell);
      const character = cell.getChars().trim();
      const [left, top] = [PADDING + x * WIDTH, PADDING + y * HEIGHT];
      if (paper !== page)
        shapes.push(`<rect x="${left}" y="${top}" width="${WIDTH}" height="${HEIGHT}" fill="${paper}"/>`);
      if (character === '█' || character === '░') {
        const opacity = character === '█' ? 1 : 0.25;
        shapes.push(
          `<rect x="${left}" y="${top}" width="${WIDTH}" height="${HEIGHT}" fill="${ink}" opacity="${opacity}"/>`,
        );
      } else if (character) {
        const weight = cell.isBold() ? 'bold' : 'normal';
        letters.push(
          `<text x="${left}" y="${top + 15}" fill="${ink}" font-weight="${weight}">&#${character.codePointAt(0)};</text>`,
        );
      }
    }
  }
  const size = `width="${cols * WIDTH + 2 * PADDING}" height="${rows * HEIGHT + 2 * PADDING}"`;
  return render(
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans Mono" font-size="16.6"><rect ${size} fill="${page}"/>${shapes.join('')}${letters.join('')}</svg>`,
  );
}

function coloursOf(cell: IBufferCell) {
  const ink = cell.isFgDefault() ? '#e4e4e4' : hexOf(cell.getFgColor());
  const paper = cell.isBgDefault() ? '#1c1c1c' : hexOf(cell.getBgColor());
  return cell.isInverse() ? { ink: paper, paper: ink } : { ink, paper };
}

/** The colour cube and the greys of a 256-colour terminal. */
export function hexOf(index: number) {
  const level = (step: number) => (Math.floor(step) % 6 === 0 ? 0 : 55 + 40 * (Math.floor(step) % 6));
  const parts =
    index >= 232 ? Array(3).fill(8 + 10 * (index - 232)) : [36, 6, 1].map((unit) => level((index - 16) / unit));
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}
