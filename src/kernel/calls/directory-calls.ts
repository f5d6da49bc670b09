// Implements the system calls that act on a file by its name.
import { checkInteger, checkString, type Handlers } from './handlers.js';

export const directoryCalls = {
  stat: ({ disk }, _, name) => disk.stat(checkString(name)),
  readdir: ({ disk }) => disk.list(),
  statfs: ({ disk }) => disk.space(),

  unlink({ disk }, _, name) {
    disk.unlink(checkString(name));
    return 0;
  },

  mv({ disk }, _, source, destination) {
    disk.rename(checkString(source), checkString(destination));
    return 0;
  },

  chmod({ disk }, _, name, mode) {
    disk.chmod(checkString(name), checkInteger(mode, 'the mode'));
    return 0;
  },

  touch({ disk }, _, name) {
    disk.touch(checkString(name));
    return 0;
  },

  check_executable({ disk }, _, name) {
    disk.checkExecutable(checkString(name));
    return 0;
  },
} satisfies Partial<Handlers>;
