// The library's public face. Whatever is exported here must keep working in every later release.
export * from './abi/constants.js';
export * from './abi/errors.js';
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
export {
  P_ERRNO,
  s_check_executable,
  s_chmod,
  s_close,
  s_compute,
  s_exit,
  s_fstat,
  s_get_all_process,
  s_get_policy,
  s_getpid,
  s_kill,
  s_killpg,
  s_lseek,
  s_mv,
  s_name_job,
  s_nice,
  s_open,
  s_pipe,
  s_power_cut,
  s_read,
  s_readdir,
  s_set_foreground,
  s_set_policy,
  s_shutdown,
  s_sleep,
  s_spawn_with,
  s_stat,
  s_statfs,
  s_touch,
  s_unlink,
  s_waitpid,
  s_write,
} from './user/lib/calls.js';
export { s_cat, s_cp } from './user/lib/copy.js';
export { s_ls } from './user/lib/listing.js';
export { s_spawn } from './user/lib/spawn.js';
export { u_perror } from './user/lib/stdio.js';
