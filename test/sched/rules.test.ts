// The rules of the policies as the manual states them. Each schedule was worked out from its rule.
import { expect, test } from 'vitest';
import { scheduleOf } from '../support/rules.js';

// biome-ignore format: one rule a line
test.each([
  ['cfs starts a sleeper at the minimum', 'cfs:latency=2', 'steps; cpu 1 io 6 cpu 3; cpu 12', 'ABBBBBBABABABBBB'],
  ['cfs starts a newcomer at the minimum', 'cfs:latency=2', 'arrival,burst; 0,8; 4,3', 'AAAABABABAA'],
  ['cfs shares its latency by weight', 'cfs:latency=4', 'burst,tickets; 6,18; 2,6', 'AAABAAAB'],
  ['cfs gives longer slices again once a job has ended', 'cfs:latency=6', 'burst; 2; 5; 5', 'AABBBCCCBBCC'],
  ['cfs takes the minimum over the waiting jobs too', 'cfs:latency=6', 'arrival,burst; 0,5; 0,2; 2,2', 'AABBCCAAA'],
  ['a newcomer with an equal slice does not preempt under choose=slice', 'eevdf:slice=4,choose=slice', 'arrival,burst; 0,4; 1,1', 'AAAAB'],
  ['periodic tasks that are released together queue in the order of the table', 'fcfs', 'arrival,burst,period; 2,1,2; 0,1,2', 'B.AB'],
  ['tasks that have both slept queue in the order of the table too', 'fcfs', 'arrival,burst,period; 1,1,3; 0,1,2', 'BAB.ABB'],
  ['stride starts a newcomer at the minimum', 'stride', 'arrival,burst; 0,7; 4,3', 'AAAAABABAB'],
  ['stride starts a sleeper at the minimum', 'stride', 'steps; cpu 1 io 4 cpu 3; cpu 8', 'ABBBBBABABAB'],
  ['stride goes by tickets where a table has them', 'stride', 'burst,tickets,priority; 2,10,0; 6,30,2', 'ABBBABBB'],
  ["an mlfq boost comes before its tick's arrivals, whatever ties says", 'mlfq:quantum=2,levels=2,boost=2,ties=arrival', 'arrival,burst; 0,4; 2,2; 1,2', 'AACCAABB'],
  ['an mlfq boost lifts the bottom level first', 'mlfq:quantum=1,levels=3,boost=3', 'arrival,burst; 0,3; 2,2', 'AABAB'],
  ['an mlfq boost lifts a blocked job too', 'mlfq:quantum=2,levels=2,boost=4', 'arrival,steps; 0,cpu 3 io 2 cpu 1; 4,cpu 2; 6,cpu 1', 'AAA.BBAC'],
  ['mlfq queues an arrival behind a job whose quantum ends just then', 'mlfq:quantum=2,levels=1', 'arrival,burst; 0,4; 2,2', 'AAAABB'],
  ['mlfq with ties=arrival queues that arrival first', 'mlfq:quantum=2,levels=1,ties=arrival', 'arrival,burst; 0,4; 2,2', 'AABBAA'],
  ['a job that mlfq displaces keeps its place and the rest of its quantum', 'mlfq:quantum=1/3', 'arrival,burst; 0,5; 0,2; 3,1', 'ABACAABA'],
  ['an arrival goes before a job that is back from I/O in the same tick', 'fcfs', 'arrival,steps; 0,cpu 1 io 1 cpu 1; 2,cpu 1', 'A.BA'],
  ['jobs that are back from I/O together go in the order in which they left', 'fcfs', 'arrival,steps; 1,cpu 1 io 1 cpu 1; 0,cpu 1 io 2 cpu 1', 'BA.BA'],
  ['priority puts a preempted job behind its equals, with a fresh quantum', 'priority:quantum=2', 'arrival,burst,priority; 0,4,1; 0,2,1; 1,1,0', 'ACBBAAA'],
  ['priority takes back what aging gave once the job has run', 'priority:aging=2', 'burst,priority; 8,1; 2,2', 'AAAABAAAAB'],
  ['an estimate moves by alpha towards each burst', 'sjf:by=estimate,guess=4,alpha=1', 'arrival,steps; 0,cpu 1 io 1 cpu 1; 0,cpu 2; 0,cpu 1', 'ABBAC'],
  ['with alpha=0 an estimate stays the first guess', 'sjf:by=estimate,guess=4,alpha=0', 'arrival,steps; 0,cpu 1 io 1 cpu 1; 0,cpu 2; 0,cpu 1', 'ABBCA'],
  ['by=next goes by each burst in its turn', 'sjf:by=next', 'arrival,steps; 0,cpu 1 io 1 cpu 3; 0,cpu 2; 1,cpu 2', 'ABBCCAAA'],
  ['by=next takes off what has been used of a burst', 'srtf:by=next', 'arrival,steps; 0,cpu 4 io 1 cpu 1; 2,cpu 3', 'AAAABABB'],
  ['hrrn counts the wait from when a job last became ready', 'hrrn', 'arrival,steps; 0,cpu 1 io 3 cpu 1; 0,cpu 4; 2,cpu 1', 'ABBBBCA'],
  ['feedback lets nothing cut a quantum short', 'feedback:quantum=3', 'arrival,burst; 0,4; 1,1', 'AAABA'],
  ['edf puts a job without a deadline last', 'edf', 'burst,deadline; 1,; 1,9', 'BA'],
  ['edf preempts only for a strictly earlier deadline', 'edf', 'arrival,burst,deadline; 0,3,5; 1,1,4; 1,1,3', 'ACAAB'],
  ['edf takes the earlier release among equals, and then the first in the table', 'edf', 'arrival,burst,deadline; 0,3,3; 2,1,7; 1,1,8; 1,1,8', 'AAACDB'],
  ['rm goes by the period', 'rm', 'burst,period,deadline; 1,4,2; 1,2,2', 'BAB.'],
  ['rm with by=deadline goes by the relative deadline', 'rm:by=deadline', 'burst,period,deadline; 1,4,1; 1,2,2', 'ABB.'],
])('%s', (_, policy, table, expected) => expect(scheduleOf(table, policy)).toBe(expected));
