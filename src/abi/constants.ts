// Defines the numbers that programs and the kernel agree on: descriptors, file modes, signals and wait statuses.

export const STDIN_FILENO = 0;
export const STDOUT_FILENO = 1;
export const STDERR_FILENO = 2;

export const F_READ = 1;
export const F_WRITE = 2;
export const F_APPEND = 4;

export const F_SEEK_SET = 0;
export const F_SEEK_CUR = 1;
export const F_SEEK_END = 2;

export const CHMOD_ADD = 0x80;
export const CHMOD_REMOVE = 0x40;
export const CHMOD_ASSIGN = 0x20;

export const P_SIGTERM = 0;
export const P_SIGSTOP = 1;
export const P_SIGCONT = 2;
/** Only the kernel sends this signal. It wakes a parent that is blocked in `s_waitpid`. */
export const P_SIGCHLD = 3;

export const W_EXITED = 1;
export const W_SIGNALED = 2;
export const W_STOPPED = 4;

export const P_WIFEXITED = (status: number): boolean => (status & W_EXITED) !== 0;
export const P_WIFSIGNALED = (status: number): boolean => (status & W_SIGNALED) !== 0;
export const P_WIFSTOPPED = (status: number): boolean => (status & W_STOPPED) !== 0;
