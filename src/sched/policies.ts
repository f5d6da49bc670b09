import { cfs } from './policies/cfs.js';
import { edf } from './policies/edf.js';
import { eevdf } from './policies/eevdf.js';
import { fcfs } from './policies/fcfs.js';
import { feedback } from './policies/feedback.js';
import { hrrn } from './policies/hrrn.js';
import { ljf } from './policies/ljf.js';
import { lottery } from './policies/lottery.js';
import { lrtf } from './policies/lrtf.js';
import { mlfq } from './policies/mlfq.js';
import { mlq } from './policies/mlq.js';
import { pennos } from './policies/pennos.js';
import { priority } from './policies/priority.js';
import { rm } from './policies/rm.js';
import { rr } from './policies/rr.js';
import { sjf } from './policies/sjf.js';
import { srtf } from './policies/srtf.js';
import { stride } from './policies/stride.js';
import type { PolicyType } from './policy.js';

/** These names are taken. A loaded policy may have any later one, since writing it makes a good assignment. */
export const FIRST_POLICIES: readonly PolicyType[] = [
  pennos,
  fcfs,
  sjf,
  srtf,
  priority,
  rr,
  mlfq,
  lottery,
  stride,
  cfs,
];

/** These come after any loaded policies, which so keep their places in the results of `--policy all`. */
export const LAST_POLICIES: readonly PolicyType[] = [mlq, ljf, lrtf];

/** Every policy. The shell, the picker and `--policy all` all read this list. */
export const POLICIES: readonly PolicyType[] = [...FIRST_POLICIES, hrrn, feedback, eevdf, edf, rm, ...LAST_POLICIES];
