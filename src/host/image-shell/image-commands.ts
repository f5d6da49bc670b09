// Describes the commands that pennfat carries out itself, without starting a process.
import type { CommandDoc } from '../../user/command.js';
import { cd } from '../../user/shell/cd-builtin.js';

/** `words` lists the numbers of arguments that the command takes. */
export const IMAGE_COMMANDS: readonly (CommandDoc & { readonly words: readonly number[] })[] = [
  {
    name: 'mkfs',
    usage: '[-f] NAME FAT_BLOCKS SIZE_CONFIG',
    summary: 'make an image: FAT of 1-32 blocks; 0-4 for blocks of 256-4096 bytes',
    words: [3],
  },
  { name: 'mount', usage: 'NAME', summary: 'open an image', words: [1] },
  { name: 'unmount', usage: '', summary: 'sync and close it', words: [0] },
  { ...cd, words: [0, 1] },
  { name: 'help', usage: '', summary: 'list the commands', words: [0] },
  { name: 'exit', usage: '', summary: 'unmount and leave, as Ctrl-D does', words: [0] },
];
