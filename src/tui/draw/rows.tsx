// Draws lines of styled text as a rectangle of the screen.
import { Box, Transform } from 'ink';
import { createContext, type ReactNode, useContext } from 'react';
import { fit, type Line, type Size } from '../../text/line.js';
import type { Area } from './hit.js';
import { StandInsContext } from './stand-ins.js';
import { type Look, paint } from './theme.js';

export const LookContext = createContext<Look>({ theme: 'dark', colours: 0, ascii: false });

/** Ink caches every string that it measures for ever, so it is given blank rows to measure and the real ones to draw. */
export function Rows({
  lines,
  width,
  height,
  pane,
  scroll,
}: Size & Area & { readonly lines: readonly Line[] }): ReactNode {
  const look = useContext(LookContext);
  const standIns = useContext(StandInsContext);
  if (height < 1) return null;
  const area = { pane, scroll };
  const draw = (_: string, row: number): string => {
    const line = fit(lines[row] ?? [], width);
    const text = paint(line, look);
    return standIns?.reserve({ line, text, width, area }) ?? text;
  };
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Transform transform={draw}>{`${' \n'.repeat(height - 1)} `}</Transform>
    </Box>
  );
}
