import { cfs } from './policies/cfs.js';
import { fcfs } from './policies/fcfs.js';
import { lottery } from './policies/lottery.js';
import { mlfq } from './policies/mlfq.js';
import { pennos } from './policies/pennos.js';
import { priority } from './policies/priority.js';
import { rr } from './policies/rr.js';
import { sjf } from './policies/sjf.js';
import { srtf } from './policies/srtf.js';
import { stride } from './policies/stride.js';
import type { PolicyType } from './policy.js';

/** Every policy, in the order of a lecture. The shell, the picker and `--policy all` all read this list. */
export const POLICIES: readonly PolicyType[] = [pennos, fcfs, sjf, srtf, priority, rr, mlfq, lottery, stride, cfs];
