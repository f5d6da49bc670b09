// The ways in which an answer may name a job: in full, by its number or letter, or as our charts shorten it.

import { printable } from '../../abi/text.js';
import { formsOfNames } from '../../charts/names.js';
import { IDLE, SWITCHING } from '../schedule.js';
import { AnswerError, quoted } from './answer-error.js';
import { lettersFor } from './letters.js';

const IDLING = /^(idle|(cpu )?idle( time)?|[.]+|_+|[-–—−]+)$/i;
const A_SWITCH = /^(cs|(context[ -]?)?switch(ing)?|~+)$/i;

/** A slide's P₁ is typed as p1. */
const folded = (name: string): string => name.normalize('NFKC').toLowerCase();
/** LaTeX's $P_{1}$ is P1 too. */
const withoutMarkup = (name: string): string => folded(name).replace(/[$_{}\s]/g, '');

/** From each spelling to its job's place in the table. A spelling that two jobs share stands for neither. */
function indexOf(spellings: readonly (readonly string[])[]): Map<string, number | undefined> {
  const index = new Map<string, number | undefined>();
  for (const [job, own] of spellings.entries())
    for (const spelling of new Set(own)) if (spelling) index.set(spelling, index.has(spelling) ? undefined : job);
  return index;
}

export class JobNames {
  /** The names in full, and as charts shorten them. */
  readonly spellings: readonly string[];
  readonly letters: readonly string[];
  private readonly exact;
  private readonly numbered;
  private readonly anyCase;
  private readonly shortened;
  private readonly plain;

  constructor(private readonly names: readonly string[]) {
    const forms = formsOfNames(names);
    this.spellings = [...names, ...names.map(folded), ...forms.flat()];
    this.letters = lettersFor(names);
    this.exact = indexOf(names.map((name) => [name]));
    this.numbered = indexOf(names.map((name) => /\d+$/.exec(folded(name)) ?? []));
    this.anyCase = indexOf(names.map((name) => [folded(name)]));
    this.shortened = indexOf(forms);
    this.plain = indexOf(names.map((name, job) => [name, ...(forms[job] ?? [])].map(withoutMarkup)));
  }

  isFullName(word: string): boolean {
    return this.anyCase.has(folded(word));
  }

  /** The job's place in the table, IDLE or SWITCHING. A job that is called CS or idle is that job. */
  find(word: string): number | undefined {
    const letter = this.letters.indexOf(word);
    const job =
      this.exact.get(word) ??
      this.numbered.get(word) ??
      (letter >= 0 ? letter : undefined) ??
      this.anyCase.get(folded(word)) ??
      this.shortened.get(word);
    if (job !== undefined) return job;
    if (IDLING.test(word)) return IDLE;
    return A_SWITCH.test(word) ? SWITCHING : this.plain.get(withoutMarkup(word));
  }

  /** Returns the index of the job that a word names, and throws if it names none. */
  get(word: string): number {
    const job = this.find(word);
    if (job !== undefined) return job;
    const listed = this.names.slice(0, 12).map(printable).join(', ');
    throw new AnswerError(
      `there is no job ${quoted(word)}; the jobs are ${listed}${this.names.length > 12 ? ', …' : ''}`,
    );
  }
}
