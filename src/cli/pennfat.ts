// The `pennfat` command is a shell for editing disk images, and `pennfat fsck` checks one.
import { fsck } from '../host/image-shell/fsck.js';
import { ImageShell } from '../host/image-shell/image-shell.js';
import { defineCommand, exitWith, runCommand } from './command.js';

const command = defineCommand('pennfat', 'A shell for PennFAT images. Its command help lists the others.', [
  'pennfat',
  "printf 'mkfs disk.img 1 0\\nmount disk.img\\ncp -h notes.txt notes\\nls\\n' | pennfat",
  'pennfat fsck disk.img --repair',
]).action(async () => {
  exitWith(await new ImageShell().run());
});

command
  .command('fsck')
  .description('check an image; exits 0 if it is clean')
  .argument('<IMAGE>', 'a PennFAT image')
  .option('--repair', 'save a backup beside the image, then mend it')
  .addHelpText('after', '\nExamples:\n  pennfat fsck disk.img\n  pennfat fsck disk.img --repair')
  .action((path: string, { repair = false }: { repair?: boolean }) => {
    exitWith(fsck(path, repair));
  });

await runCommand(command);
