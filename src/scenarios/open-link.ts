// Opens what a link asks for. A link is untrusted: one that is wrong in any way opens the demo machine, and says why.
import { encode } from '../abi/text.js';
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';
import { tableInExample, tableInFile } from '../workloads/named-table.js';
import { parametersIn } from './links/fragment.js';
import { type Link, readParameters } from './links/read-parameters.js';
import { checkTextSize, lessonInFile } from './open-file.js';
import { type Display, type Opened, openInPage } from './opened.js';
import type { PageContents } from './page-contents.js';
import { asOneNotice, type Content, tableOrUnclear } from './plan.js';
import { linkFault } from './wording.js';

/** `fragment` is the address's part after the #. If it is empty, the page opens on its own contents. */
export async function openLink(fragment: string, page: PageContents = { link: '' }): Promise<Opened> {
  let display: Display = {};
  try {
    const own = readParameters(parametersIn(page.link));
    // The look that the page was written with holds for every link that does not say otherwise.
    display = displayIn(own);
    checkTextSize(fragment.length);
    const isPagesOwn = fragment === '';
    const link = isPagesOwn ? own : readParameters(parametersIn(fragment));
    display = { ...display, ...displayIn(link) };
    const opened = openInPage(link, await contentOf(link), isPagesOwn ? page.image : undefined);
    return { ...opened, scenario: { ...opened.scenario, isPagesOwn }, display };
  } catch (error) {
    const notice = asOneNotice([`The link was not opened: ${linkFault(error)}`]);
    return { scenario: { ...openInPage({}, {}).scenario, notice }, display };
  }
}

const displayIn = ({ theme, ascii, tickMs, step }: Link): Display =>
  Object.fromEntries(Object.entries({ theme, ascii, tickMs, step }).filter(([, value]) => value !== undefined));

async function contentOf(link: Link): Promise<Content> {
  const { lesson, lessonText, workload, jobs } = link;
  if (lesson !== undefined) {
    const text = lessonText ?? BUILT_IN_LESSONS.get(lesson);
    if (text === undefined) throw new Error(`there is no lesson '${lesson}'; the menu lists them`);
    return { lesson: lessonInFile(lesson, encode(text)) };
  }
  if (workload === undefined) return {};
  const reading = jobs === undefined ? tableInExample(workload, link) : tableInFile(workload, encode(jobs), link);
  return { table: await tableOrUnclear(workload, reading) };
}
