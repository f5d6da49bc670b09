// Works out from environment variables which colours and characters the terminal can show.
import type { Look, ThemeName } from './theme.js';

type Environment = Readonly<Record<string, string | undefined>>;

export function detectLook(env: Environment, theme: ThemeName, forceAscii = false): Look {
  const term = env.TERM ?? '';
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const ascii = forceAscii || /^(dumb|vt\d+)$/.test(term) || (!!locale && !/utf-?8/i.test(locale));
  if (env.NO_COLOR || /^(dumb|vt\d+)$/.test(term)) return { theme, ascii, colours: 0 };
  return { theme, ascii, colours: /^(linux|ansi|cons25|xterm-(16)?color)$/.test(term) ? 16 : 256 };
}
