// Defines the machine's fixed limits and defaults.

export const INIT_PID = 1;
export const DEFAULT_PRIORITY = 1;
export const LOWEST_PRIORITY = 2;
export const TICKS_PER_SECOND = 10;

export const MAX_PROCESSES = 1024;
export const MAX_DESCRIPTORS = 32;
export const MAX_OPEN_FILES = 1024;
export const MAX_LINE_BYTES = 4096;
export const MAX_ARGV_BYTES = 65_536;
export const MAX_NAME_BYTES = 31;
/** How far below the root a directory may be. */
export const MAX_DIRECTORY_DEPTH = 32;
/** The absolute path of the deepest file fits in this, even if every name in it is as long as a name can be. */
export const MAX_PATH_BYTES = 2048;
export const PIPE_BYTES = 4096;

/** A process that has made this many calls in a tick is preempted. */
export const CALLS_PER_TICK = 32;
