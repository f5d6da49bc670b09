// Describes what a link or a file opens in a page, and makes its machines.
import { plural } from '../abi/text.js';
import { type BlockDevice, memoryDevice } from '../fat/block-device.js';
import { DiskScan } from '../fat/check/disk-scan.js';
import { noHostFiles } from '../machine/no-host-files.js';
import type { Scenario, StepSize } from '../tui/dashboard/scenario.js';
import type { ThemeName } from '../tui/draw/theme.js';
import type { UnclearTable } from './editor-options.js';
import type { PageContents } from './page-contents.js';
import { asOneNotice, type Content, planScenario } from './plan.js';
import type { Request } from './request.js';
import { demoSurroundings, SCRATCH_DISK } from './surroundings.js';
import { forEditor } from './wording.js';

export interface Opened {
  readonly scenario: Scenario;
  /** If this is set, the editor is to ask what the table's columns are. */
  readonly unclearTable?: UnclearTable;
  /** What the link said about the screen. */
  readonly display?: Display;
}

export interface Display {
  readonly theme?: ThemeName;
  readonly ascii?: boolean;
  readonly tickMs?: number;
  readonly step?: StepSize;
}

/** Makes the machines of a page, on the demo disk or on an image. Either is a scratch disk in memory. */
export function openInPage(request: Request, content: Content, image?: PageContents['image']): Opened {
  const plan = planScenario(request, content);
  const surroundings = {
    ...demoSurroundings(),
    ...(image && { device: memoryDevice(image.bytes) }),
    startTime: Math.floor(Date.now() / 1000),
    host: noHostFiles("a page cannot reach this computer's files"),
  };
  const { scenario, unclearTable, notices } = plan(surroundings, image ? `copy of ${image.name}` : SCRATCH_DISK);
  const notice = asOneNotice([
    ...notices.map(forEditor),
    ...(image ? [fsckSummary(image.name, surroundings.device)] : []),
  ]);
  return { scenario: { ...scenario, imageName: image?.name, notice }, unclearTable };
}

function fsckSummary(name: string, device: BlockDevice): string {
  const { findings, files } = new DiskScan(device);
  const worst = findings.find(({ damage }) => damage) ?? findings[0];
  if (!worst) return `fsck finds ${name} clean, with ${plural(files.length, 'file')}`;
  const access = worst.damage ? ', so it is read-only' : '';
  const list = findings.length > 1 ? '. The shell lists them all' : '';
  return `fsck has ${plural(findings.length, 'finding')} in ${name}${access}: ${worst.text}${list}`;
}
