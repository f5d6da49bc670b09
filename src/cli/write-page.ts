// Carries out `--web`, which writes the dashboard as one page that opens on what the other flags ask for.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { printable } from '../abi/text.js';
import { readPadded } from '../fat/block-device.js';
import { print } from '../host/console/print.js';
import { prefixErrors } from '../host/host-error.js';
import { openDisk } from '../host/input/input-files.js';
import { checkOutput, replaceOutput } from '../host/output/guard.js';
import { PAGE } from '../host/output/output-kinds.js';
import { packagePath } from '../host/package-files.js';
import { fragmentOf, parametersIn } from '../scenarios/links/fragment.js';
import { readParameters } from '../scenarios/links/read-parameters.js';
import { displayParameters, scenarioParameters } from '../scenarios/links/write-parameters.js';
import { CONTENTS_PLACEHOLDER, type PageContents, packPage } from '../scenarios/page-contents.js';
import { planScenario } from '../scenarios/plan.js';
import { demoSurroundings, SCRATCH_DISK } from '../scenarios/surroundings.js';
import { warn } from './command.js';
import { inputsOf, loadContent, type Options } from './dashboard-setup.js';

/** An image of 4 MB has its FAT besides. */
const MAX_IMAGE_BYTES = (4 << 20) + (16 << 10);

/** The page holds the jobs that were read and not their file, since a spreadsheet may hold answers and private paths. */
export async function writePage(path: string, imagePath: string | undefined, options: Options): Promise<void> {
  const plan = planScenario(options, await loadContent(options));
  const { scenario, notices } = plan(demoSurroundings(), SCRATCH_DISK);
  prefixErrors(path, () => checkOutput(path, PAGE, inputsOf(imagePath, options)));
  const image = imagePath === undefined ? undefined : readImage(imagePath);
  const link = fragmentOf([...displayParameters(options), ...scenarioParameters(scenario)]);
  // The page will read its link in the same way, and must not be the first to find a mistake in it.
  readParameters(parametersIn(link));
  const templatePath = packagePath('dist', 'page.html');
  const template = prefixErrors(templatePath, () => readFileSync(templatePath, 'utf8'));
  const page = template.replace(CONTENTS_PLACEHOLDER, () => packPage({ link, image }));
  prefixErrors(path, () => replaceOutput(path, PAGE, page));

  for (const notice of notices) warn('pennos-tui', notice);
  const names = [options.lesson === undefined ? scenario.problem?.table.name : basename(options.lesson), image?.name];
  const subject = names.filter(Boolean).join(' and ') || 'the demo machine';
  const size = megabytes(Buffer.byteLength(page));
  print([`${printable(`Wrote ${path} (${size}), a page that opens on ${subject}.`)}\n`]);
}

function readImage(path: string): PageContents['image'] {
  const image = openDisk(path, 'read', 'name an image that mkfs made');
  try {
    if (image.size > MAX_IMAGE_BYTES)
      throw new Error(
        `${path}: a page holds an image of up to 4 MB, and this has ${megabytes(image.size)}; leave it out, and drop it on the open page`,
      );
    return { name: basename(path), bytes: readPadded(image, 0, image.size) };
  } finally {
    image.close();
  }
}

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
