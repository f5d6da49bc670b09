// Declares the system calls. A program is a generator: it yields a request, and the kernel resumes it with the result.
// A call that fails returns -1.
import type { LockInfo, Protocol } from './locks.js';

export type Argv = readonly string[];

/** A piece of a program that makes system calls and comes to a result. Run it with `yield*`. */
export type Call<Result> = Generator<Request, Result, unknown>;

/** A running program. It may return an exit code; no code means 0. */
// biome-ignore lint/suspicious/noConfusingVoidType: a generator that never says `return` returns void
export type Program = Call<number | void>;

export type Main = (argv: Argv) => Program;

export type ProcessState = 'ready' | 'running' | 'blocked' | 'stopped' | 'zombie';
export type ExitStatus = 'none' | 'exited' | 'signaled' | 'stopped';

/** A copy of a process control block. */
export interface ProcessInfo {
  readonly pid: number;
  readonly ppid: number;
  readonly group: number;
  readonly name: string;
  readonly argv: Argv;
  readonly state: ProcessState;
  readonly priority: number;
  /** The tick in which a sleeper can run again, else null. */
  readonly wakeTick: number | null;
  readonly stoppedReported: boolean;
  readonly exitStatus: ExitStatus;
  readonly children: readonly number[];
  /** For each descriptor, its row in the open-file table, or -1. */
  readonly descriptors: readonly number[];
  /** The CPU on which the process last ran, or null. It is left out on a machine with one CPU. */
  readonly cpu?: number | null;
}

/** Filled in by `s_waitpid`. */
export interface WaitStatus {
  status: number;
  /** Whether it was Ctrl-C that ended the child. */
  interrupted?: boolean;
}

export interface SpawnOptions {
  readonly priority?: number;
  /** The job to join; 0 starts a new one, named after the child. The default is the caller's. */
  readonly group?: number;
  /** Hands the terminal to the child's job. */
  readonly foreground?: boolean;
  /** The caller's descriptors that become the child's 0, 1, 2, … (-1 leaves one closed). The default is all of them. */
  readonly descriptors?: readonly number[];
  /** How many ticks the child will compute, for the policies that need to know. */
  readonly length?: number;
}

export interface FileStat {
  /** The file's place in the inode table. It tells the files of a disk apart, whatever paths lead to them. */
  readonly slot: number;
  readonly name: string;
  readonly size: number;
  readonly firstBlock: number;
  readonly blocks: number;
  readonly type: number;
  readonly permissions: number;
  readonly mtime: number;
}

export interface DescriptorStat {
  readonly kind: 'terminal' | 'file' | 'pipe' | 'host';
  readonly mode: number;
  readonly offset: number;
  /** The size is 0 for something that has none, such as the terminal. */
  readonly size: number;
  /** The file's slot, as in `FileStat`, or -1 if it is not on the disk. */
  readonly slot: number;
  /** Whether a person is typing the input. */
  readonly interactive: boolean;
}

export interface DiskStat {
  readonly blockSize: number;
  readonly blocks: number;
  readonly freeBlocks: number;
  /** Entries that fit before the directory needs another block. For a file's path, that is the file's directory. */
  readonly freeSlots: number;
  readonly readOnly: boolean;
}

export interface PolicySummary {
  readonly name: string;
  /** The default settings, such as `quantum=2,ties=arrival`. */
  readonly settings: string;
  readonly summary: string;
}

export interface Syscalls {
  spawn(main: Main, argv: Argv, options: SpawnOptions): number;
  waitpid(pid: number, wstatus: WaitStatus | null, nohang: boolean): number;
  kill(pid: number, signal: number): number;
  killpg(group: number, signal: number): number;
  exit(code: number): number;
  nice(pid: number, priority: number): number;
  sleep(ticks: number): number;
  next_period(): number;
  compute(units?: number): number;
  getpid(): number;
  get_all_process(): readonly ProcessInfo[];
  set_foreground(group: number): number;
  name_job(group: number, number: number, command: string): number;

  lock(name: string): number;
  unlock(name: string): number;
  down(name: string): number;
  up(name: string): number;
  semaphore(name: string, count: number): number;
  get_locks(): { readonly protocol: Protocol; readonly locks: readonly LockInfo[] };
  set_protocol(protocol: Protocol): number;

  open(path: string, mode: number): number;
  open_host(path: string, mode: number): number;
  read(fd: number, count: number, buffer: Uint8Array): number;
  write(fd: number, bytes: Uint8Array): number;
  close(fd: number): number;
  lseek(fd: number, offset: number, whence: number): number;
  pipe(): readonly [read: number, write: number];
  fstat(fd: number): DescriptorStat;

  stat(path: string): FileStat;
  readdir(path?: string): readonly FileStat[];
  statfs(path?: string): DiskStat;
  unlink(path: string): number;
  mv(source: string, destination: string): number;
  chmod(path: string, mode: number): number;
  touch(path: string): number;
  check_executable(path: string): number;
  mkdir(path: string): number;
  rmdir(path: string): number;
  chdir(path: string): number;
  getcwd(): string;

  get_policy(): { readonly current: string; readonly choices: readonly PolicySummary[] };
  set_policy(spec: string): number;
  shutdown(): number;
  power_cut(): number;

  errno(): { readonly code: number; readonly detail: string };
  set_errno(code: number, detail: string): number;
}

export type CallName = keyof Syscalls;

export interface Request<Name extends CallName = CallName> {
  readonly call: Name;
  readonly args: Readonly<Parameters<Syscalls[Name]>>;
}
