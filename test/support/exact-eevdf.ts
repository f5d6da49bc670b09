// eevdf as its rule reads, with lists and exact fractions.

type Fraction = [bigint, bigint];
const divisor = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : divisor(b, a % b));
const reduced = (top: bigint, bottom: bigint): Fraction => [top / divisor(top, bottom), bottom / divisor(top, bottom)];
const of = (top: number, bottom = 1) => reduced(BigInt(top), BigInt(bottom));
const plus = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * d + c * b, b * d);
const by = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * c, b * d);
const minus = (x: Fraction, y: Fraction) => plus(x, by(y, of(-1)));
const order = (x: Fraction, y: Fraction) => Math.sign(Number(minus(x, y)[0]));

export function exactEevdf(jobs: any[], slice: number) {
  const all = jobs.map((job, index) => ({
    ...job,
    index,
    w: job.tickets,
    done: 0,
    due: job.arrival,
    lag: of(0),
    left: -1,
  }));
  let ready: any[] = [];
  let last;
  const weight = () => ready.reduce((sum, { w }) => sum + w, 0);
  const mean = () => ready.reduce((sum, { v, w }) => plus(sum, by(v, of(w, weight()))), of(0));
  const ticks: number[] = [];
  for (let now = 0; all.some(({ done, burst }) => done < burst); now++) {
    for (const job of all.filter(({ due }) => due === now).sort((a, b) => a.left - b.left)) {
      job.v = ready.length > 0 ? minus(mean(), by(job.lag, of(weight() + job.w, weight()))) : of(0);
      job.deadline = plus(job.v, of(slice, job.w));
      ready.push(job);
    }
    if (ready.includes(last)) ready = [...ready.filter((job) => job !== last), last];
    const [job] = ready.filter(({ v }) => order(v, mean()) <= 0).sort((a, b) => order(a.deadline, b.deadline));
    ticks.push(job?.index ?? -1);
    last = job;
    if (!job) continue;
    job.v = plus(job.v, of(1, job.w));
    if (order(job.v, job.deadline) >= 0) job.deadline = plus(job.v, of(slice, job.w));
    if (++job.done < job.burst && job.done % job.ioEvery !== 0) continue;
    job.lag = [of(-2 * slice, job.w), minus(mean(), job.v), of(2 * slice, job.w)].sort(order)[1];
    Object.assign(job, { left: now, due: job.done < job.burst ? now + 1 + job.ioTime : -1 });
    ready = ready.filter((other) => other !== job);
  }
  return ticks;
}
