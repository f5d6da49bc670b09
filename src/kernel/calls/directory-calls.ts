// System calls on files by name.
import { type Handlers, text, whole } from './handlers.js';

export const directoryCalls = {
  stat: ({ disk }, _, name) => disk.stat(text(name)),
  readdir: ({ disk }) => disk.list(),
  statfs: ({ disk }) => disk.space(),

  unlink({ disk }, _, name) {
    disk.unlink(text(name));
    return 0;
  },

  mv({ disk }, _, source, destination) {
    disk.rename(text(source), text(destination));
    return 0;
  },

  chmod({ disk }, _, name, mode) {
    disk.chmod(text(name), whole(mode, 'the mode'));
    return 0;
  },

  touch({ disk }, _, name) {
    disk.touch(text(name));
    return 0;
  },

  check_executable({ disk }, _, name) {
    disk.checkExecutable(text(name));
    return 0;
  },
} satisfies Partial<Handlers>;
