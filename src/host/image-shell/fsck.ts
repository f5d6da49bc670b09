// Carries out `pennfat fsck`, which lists what is wrong with an image and repairs it if asked.
import { plural, printable } from '../../abi/text.js';
import { DiskScan } from '../../fat/check/disk-scan.js';
import { repair } from '../../fat/check/repair.js';
import { prefixErrors } from '../host-error.js';
import type { ImageFile } from '../images/image-file.js';
import { openDisk } from '../input/input-files.js';
import { backUp, saveAsNew } from '../output/guard.js';

/** Returns the exit code. */
export function fsck(path: string, shouldRepair: boolean): number {
  const image = openDisk(path, shouldRepair ? 'write' : 'read', 'name an image that mkfs made');
  const printLine = (line: string): void => void process.stdout.write(`${printable(`${path}: ${line}`)}\n`);
  const scanAndReport = (): DiskScan => {
    const scan = new DiskScan(image);
    for (const { damage, text } of scan.findings) printLine(`${damage ? 'damage' : 'warning'}: ${text}`);
    return scan;
  };
  try {
    let scan = scanAndReport();
    if (shouldRepair && scan.findings.length > 0) {
      prefixErrors(path, () => repairImage(path, image, scan, printLine));
      scan = scanAndReport();
    }
    const { findings, files } = scan;
    if (findings.length === 0) printLine(`clean, ${plural(files.length, 'file')}`);
    else
      printLine(
        `${plural(findings.length, 'finding')}${shouldRepair ? ' left' : `; to mend, run pennfat fsck --repair ${path}`}`,
      );
    return findings.length === 0 ? 0 : 1;
  } finally {
    image.close();
  }
}

function repairImage(path: string, image: ImageFile, scan: DiskScan, printLine: (line: string) => void): void {
  if (image.readOnly) throw new Error(`cannot repair: ${image.readOnly}; repair a writable copy`);
  printLine(`backup saved as ${backUp(path)}`);
  if (image.size < scan.geometry.imageBytes) image.resize(scan.geometry.imageBytes);
  const report = repair(image, scan, (slot, bytes) => saveAsNew(`${path}.entry${slot}`, bytes));
  for (const line of report) printLine(line);
}
