import { type Command, misuse } from '../command.js';
import { copyFile, parseCp } from '../lib/copy.js';
import { u_perror } from '../lib/stdio.js';

export const cp: Command = {
  name: 'cp',
  usage: '[-h] A [-h] B',
  summary: 'copy A to B; -h before one of them makes it a host file',
  *main(argv) {
    const places = parseCp(argv);
    if (!places) return yield* misuse(cp);
    const fault = yield* copyFile(places.source, places.destination);
    return fault ? yield* u_perror(`cp: ${places[fault].name}`) : 0;
  },
};
