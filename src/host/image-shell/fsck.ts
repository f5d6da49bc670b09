// pennfat fsck: lists what is wrong with an image, and mends it if asked.
import { plural, printable } from '../../abi/text.js';
import { repair } from '../../fat/repair.js';
import { Survey } from '../../fat/disk-scan.js';
import { about } from '../host-error.js';
import type { ImageFile } from '../images/image-file.js';
import { openDisk } from '../input/input-files.js';
import { backUp, saveAsNew } from '../output/guard.js';

/** Returns the exit code. */
export function fsck(path: string, mend: boolean): number {
  const image = openDisk(path, mend ? 'write' : 'read', 'name an image that mkfs made');
  const say = (line: string): void => void process.stdout.write(`${printable(`${path}: ${line}`)}\n`);
  const examine = (): Survey => {
    const survey = new Survey(image);
    for (const { damage, text } of survey.findings) say(`${damage ? 'damage' : 'warning'}: ${text}`);
    return survey;
  };
  try {
    let survey = examine();
    if (mend && survey.findings.length > 0) {
      about(path, () => mendImage(path, image, survey, say));
      survey = examine();
    }
    const { findings, files } = survey;
    if (findings.length === 0) say(`clean, ${plural(files.length, 'file')}`);
    else say(`${plural(findings.length, 'finding')}${mend ? ' left' : `; to mend, run pennfat fsck --repair ${path}`}`);
    return findings.length === 0 ? 0 : 1;
  } finally {
    image.close();
  }
}

function mendImage(path: string, image: ImageFile, survey: Survey, say: (line: string) => void): void {
  if (image.readOnly) throw new Error(`cannot repair: ${image.readOnly}; repair a writable copy`);
  say(`backup saved as ${backUp(path)}`);
  if (image.size < survey.geometry.imageBytes) image.resize(survey.geometry.imageBytes);
  const report = repair(image, survey, (slot, bytes) => saveAsNew(`${path}.entry${slot}`, bytes));
  for (const line of report) say(line);
}
