// The library's exports. Everything that is exported here must keep working in every later release.
import { counted } from './abi/unstarted-calls.js';
import * as calls from './user/lib/calls.js';
import * as copy from './user/lib/copy.js';
import * as copyFiles from './user/lib/copy-files.js';
import * as listing from './user/lib/listing.js';
import * as spawn from './user/lib/spawn.js';
import * as stdio from './user/lib/stdio.js';

export * from './abi/constants.js';
export * from './abi/errors.js';
export { definePolicy, type OwnPolicy, type ReadyJob } from './abi/own-policy.js';
export type {
  Argv,
  Call,
  DescriptorStat,
  DiskStat,
  FileStat,
  Main,
  ProcessInfo,
  Program,
  SpawnOptions,
  WaitStatus,
} from './abi/syscalls.js';
export type { MachineEvent } from './events/events.js';
export { type BootOptions, boot, type PennOS } from './host/library.js';

export const {
  P_ERRNO,
  s_cat,
  s_chdir,
  s_check_executable,
  s_chmod,
  s_close,
  s_compute,
  s_cp,
  s_down,
  s_exit,
  s_fstat,
  s_get_all_process,
  s_get_policy,
  s_getcwd,
  s_getpid,
  s_kill,
  s_killpg,
  s_lock,
  s_ls,
  s_lseek,
  s_mkdir,
  s_mv,
  s_name_job,
  s_nice,
  s_open,
  s_pipe,
  s_power_cut,
  s_read,
  s_readdir,
  s_rmdir,
  s_semaphore,
  s_set_foreground,
  s_set_policy,
  s_shutdown,
  s_sleep,
  s_spawn,
  s_spawn_with,
  s_stat,
  s_statfs,
  s_touch,
  s_unlink,
  s_unlock,
  s_up,
  s_waitpid,
  s_write,
  u_perror,
} = counted({
  ...calls,
  s_cat: copy.s_cat,
  s_cp: copyFiles.s_cp,
  s_ls: listing.s_ls,
  s_spawn: spawn.s_spawn,
  u_perror: stdio.u_perror,
});
