// The system calls, as a program makes them with `yield*`. A call that fails returns -1, and P_ERRNO gives the cause.
import { P_EINVAL } from '../../abi/errors.js';
import type { Protocol } from '../../abi/locks.js';
import type {
  Argv,
  Call,
  CallName,
  DescriptorStat,
  DiskStat,
  FileStat,
  Main,
  ProcessInfo,
  Request,
  SpawnOptions,
  Syscalls,
  WaitStatus,
} from '../../abi/syscalls.js';
import { encode } from '../../abi/text.js';

type CallResult<Name extends CallName> = ReturnType<Syscalls[Name]>;

function* syscall<Name extends CallName>(call: Name, ...args: Parameters<Syscalls[Name]>): Call<CallResult<Name>> {
  return (yield { call, args } as Request) as CallResult<Name>;
}

const COMPUTE: Request = Object.freeze({ call: 'compute', args: [] as const });

/** Uses the CPU. One unit of computation takes one tick. */
export function* s_compute(units = 1): Call<void> {
  if (units > 0) yield units === 1 ? COMPUTE : { call: 'compute', args: [units] };
}

export const s_spawn_with = (main: Main, argv: Argv, options: SpawnOptions): Call<number> =>
  syscall('spawn', main, argv, options);
export const s_waitpid = (pid: number, wstatus: WaitStatus | null = null, nohang = false): Call<number> =>
  syscall('waitpid', pid, wstatus, nohang);
export const s_kill = (pid: number, signal: number): Call<number> => syscall('kill', pid, signal);
export const s_killpg = (group: number, signal: number): Call<number> => syscall('killpg', group, signal);
export const s_exit = (code = 0): Call<number> => syscall('exit', code);
export const s_nice = (pid: number, priority: number): Call<number> => syscall('nice', pid, priority);
export const s_sleep = (ticks: number): Call<number> => syscall('sleep', ticks);
export const s_next_period = (): Call<number> => syscall('next_period');
export const s_getpid = (): Call<number> => syscall('getpid');
export const s_get_all_process = (): Call<readonly ProcessInfo[]> => syscall('get_all_process');
export const s_set_foreground = (group: number): Call<number> => syscall('set_foreground', group);
export const s_name_job = (group: number, number: number, command: string): Call<number> =>
  syscall('name_job', group, number, command);

export const s_lock = (name: string): Call<number> => syscall('lock', name);
export const s_unlock = (name: string): Call<number> => syscall('unlock', name);
export const s_down = (name: string): Call<number> => syscall('down', name);
export const s_up = (name: string): Call<number> => syscall('up', name);
export const s_semaphore = (name: string, count: number): Call<number> => syscall('semaphore', name, count);
export const s_get_locks = (): Call<CallResult<'get_locks'>> => syscall('get_locks');
export const s_set_protocol = (protocol: Protocol): Call<number> => syscall('set_protocol', protocol);

export const s_open = (path: string, mode: number): Call<number> => syscall('open', path, mode);
export const s_open_host = (path: string, mode: number): Call<number> => syscall('open_host', path, mode);
export const s_read = (fd: number, count: number, buffer: Uint8Array): Call<number> =>
  syscall('read', fd, count, buffer);
export const s_close = (fd: number): Call<number> => syscall('close', fd);
export const s_lseek = (fd: number, offset: number, whence: number): Call<number> =>
  syscall('lseek', fd, offset, whence);
export const s_pipe = (): Call<readonly [read: number, write: number] | -1> => syscall('pipe');
export const s_fstat = (fd: number): Call<DescriptorStat | -1> => syscall('fstat', fd);

/** Writes all `count` bytes, or fails. A disk that fills up keeps the part that fitted. */
export function* s_write(fd: number, data: string | Uint8Array, count?: number): Call<number> {
  const bytes = typeof data === 'string' ? encode(data) : data;
  if (!(bytes instanceof Uint8Array)) return yield* fail(P_EINVAL, 'the data must be a string or a Uint8Array');
  const total = count ?? bytes.length;
  if (!Number.isInteger(total) || total < 0 || total > bytes.length)
    return yield* fail(P_EINVAL, 'the count does not fit the data');
  let done = 0;
  do {
    const written = yield* syscall('write', fd, bytes.subarray(done, total));
    if (written < 0) return -1;
    done += written;
  } while (done < total);
  return total;
}

export const s_stat = (path: string): Call<FileStat | -1> => syscall('stat', path);
export const s_readdir = (path?: string): Call<readonly FileStat[] | -1> =>
  path === undefined ? syscall('readdir') : syscall('readdir', path);
export const s_statfs = (path?: string): Call<DiskStat | -1> =>
  path === undefined ? syscall('statfs') : syscall('statfs', path);
export const s_unlink = (path: string): Call<number> => syscall('unlink', path);
export const s_mv = (source: string, destination: string): Call<number> => syscall('mv', source, destination);
export const s_chmod = (path: string, mode: number): Call<number> => syscall('chmod', path, mode);
export const s_touch = (path: string): Call<number> => syscall('touch', path);
export const s_check_executable = (path: string): Call<number> => syscall('check_executable', path);
export const s_mkdir = (path: string): Call<number> => syscall('mkdir', path);
export const s_rmdir = (path: string): Call<number> => syscall('rmdir', path);
export const s_chdir = (path: string): Call<number> => syscall('chdir', path);
export const s_getcwd = (): Call<string | -1> => syscall('getcwd');

export const s_get_policy = (): Call<CallResult<'get_policy'>> => syscall('get_policy');
export const s_set_policy = (spec: string): Call<number> => syscall('set_policy', spec);
export const s_shutdown = (): Call<number> => syscall('shutdown');
export const s_power_cut = (): Call<number> => syscall('power_cut');

export const lastError = (): Call<CallResult<'errno'>> => syscall('errno');

/** Returns this process's last error code. It is a call because a shared variable would not survive preemption. */
export function* P_ERRNO(): Call<number> {
  return (yield* lastError()).code;
}

/** Sets P_ERRNO and returns -1. */
export const fail = (code: number, detail = ''): Call<number> => syscall('set_errno', code, detail);
