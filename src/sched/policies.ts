// Lists the built-in policies. Add a new one to POLICIES, which the shell, the dashboard and `--policy all` read.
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

/** A policy loaded from a user's file may not have one of these names. It may replace any other, as an assignment. */
export const RESERVED: readonly PolicyType[] = [pennos, fcfs, sjf, srtf, priority, rr, mlfq, lottery, stride, cfs];

/** These are listed after any loaded policies, so that the loaded ones keep their places in `--policy all`. */
export const LISTED_LAST: readonly PolicyType[] = [mlq, ljf, lrtf];

/** A new policy goes at the very end. */
export const POLICIES: readonly PolicyType[] = [...RESERVED, hrrn, feedback, eevdf, edf, rm, ...LISTED_LAST];
