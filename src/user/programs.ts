// Lists the programs that come with PennOS. A new program is added to `PROGRAMS`.
import type { Command } from './command.js';
import { buffer } from './programs/buffer.js';
import { busy } from './programs/busy.js';
import { cat } from './programs/cat.js';
import { chmod } from './programs/chmod.js';
import { clear } from './programs/clear.js';
import { cp } from './programs/cp.js';
import { crash } from './programs/crash.js';
import { df } from './programs/df.js';
import { dine } from './programs/dine.js';
import { echo } from './programs/echo.js';
import { grow } from './programs/grow.js';
import { hang, nohang } from './programs/hang.js';
import { kill } from './programs/kill.js';
import { ls } from './programs/ls.js';
import { mkdir } from './programs/mkdir.js';
import { mv } from './programs/mv.js';
import { orphanify } from './programs/orphanify.js';
import { ps } from './programs/ps.js';
import { pwd } from './programs/pwd.js';
import { recur } from './programs/recur.js';
import { rm } from './programs/rm.js';
import { rmdir } from './programs/rmdir.js';
import { sleep } from './programs/sleep.js';
import { task } from './programs/task.js';
import { touch } from './programs/touch.js';
import { wc } from './programs/wc.js';
import { work } from './programs/work.js';
import { zombify } from './programs/zombify.js';

/** The commands that both the PennOS shell and `pennfat` offer. */
export const FILE_COMMANDS: readonly Command[] = [ls, cat, touch, mv, cp, rm, chmod, mkdir, rmdir, pwd, df];

export const PROGRAMS: readonly Command[] = [
  ...FILE_COMMANDS,
  echo,
  wc,
  clear,
  ps,
  kill,
  sleep,
  busy,
  work,
  task,
  dine,
  buffer,
  grow,
  zombify,
  orphanify,
  hang,
  nohang,
  recur,
  crash,
];
