// Defines the error codes of system calls, numbered as in the C version of PennOS.

export const P_NO_ERR = 0;
export const P_EPERM = 1;
export const P_EINVAL = 2;
export const P_ENOMEM = 3;
export const P_EPID = 4;
export const P_ECHILD = 5;
export const P_ESRCH = 6;
export const P_ETHREAD = 7;
export const P_ENOENT = 8;
export const P_EEXIST = 9;
export const P_EISDIR = 10;
export const P_EBADF = 11;
export const P_EIO = 12;
export const P_ENOSPC = 13;
export const P_EROFS = 14;
export const P_ENODEV = 15;
export const P_ENFILE = 16;
export const P_EBUSY = 17;
export const P_EACCES = 18;
export const P_EMFILE = 19;
export const P_SIGINT = 20;
export const P_SIGTSTP = 21;
export const P_ENAMETOOLONG = 22;
export const P_E2BIG = 23;
/** The end of the C PennOS's codes. Ours come after it. */
export const P_ERR_MAX = 24;
export const P_EDEADLK = 25;
export const P_ENOTDIR = 26;
export const P_ENOTEMPTY = 27;
