// Implements the system calls that act on a file or a directory by its path. A relative path starts at the caller's
// working directory.
import { checkInteger, checkString, type Handlers } from './handlers.js';

export const directoryCalls = {
  stat: ({ disk }, { directory }, path) => disk.stat(checkString(path), directory),
  readdir: ({ disk }, { directory }, path = '.') => disk.list(checkString(path), directory),
  statfs: ({ disk }, { directory }, path = '.') => disk.space(checkString(path), directory),
  getcwd: ({ disk }, { directory }) => disk.pathOf(directory ?? disk.root),

  chdir({ disk, directories }, process, path) {
    directories.change(process, disk.enter(checkString(path), process.directory));
    return 0;
  },

  mkdir({ disk }, { directory }, path) {
    disk.mkdir(checkString(path), directory);
    return 0;
  },

  rmdir({ disk }, { directory }, path) {
    disk.rmdir(checkString(path), directory);
    return 0;
  },

  unlink({ disk }, { directory }, path) {
    disk.unlink(checkString(path), directory);
    return 0;
  },

  mv({ disk }, { directory }, source, destination) {
    disk.rename(checkString(source), checkString(destination), directory);
    return 0;
  },

  chmod({ disk }, { directory }, path, mode) {
    disk.chmod(checkString(path), checkInteger(mode, 'the mode'), directory);
    return 0;
  },

  touch({ disk }, { directory }, path) {
    disk.touch(checkString(path), directory);
    return 0;
  },

  check_executable({ disk }, { directory }, path) {
    disk.checkExecutable(checkString(path), directory);
    return 0;
  },
} satisfies Partial<Handlers>;
