// Holds the system call table. A call that fails returns -1 and sets P_ERRNO, and each finished call is reported.
import type { Request } from '../../abi/syscalls.js';
import { errorName, SystemError } from '../../abi/system-error.js';
import type { KernelContext } from '../context.js';
import { RETRY } from '../files/open-file.js';
import type { Process } from '../processes/process.js';
import { descriptorCalls } from './descriptor-calls.js';
import { directoryCalls } from './directory-calls.js';
import type { Handlers } from './handlers.js';
import { lockCalls } from './lock-calls.js';
import { machineCalls } from './machine-calls.js';
import { processCalls } from './process-calls.js';

const HANDLERS: Handlers = { ...processCalls, ...lockCalls, ...descriptorCalls, ...directoryCalls, ...machineCalls };

type AnyHandler = (kernel: KernelContext, process: Process, ...args: readonly unknown[]) => unknown;

export function isRequest(value: unknown): value is Request {
  const { call, args } = Object(value) as Partial<Request>;
  return typeof call === 'string' && Array.isArray(args) && (call === 'compute' || Object.hasOwn(HANDLERS, call));
}

export function handleCall(kernel: KernelContext, process: Process, { call, args }: Request): unknown {
  const report = (result: string): void => {
    if (call.endsWith('errno')) return;
    kernel.bus.emit({ type: 'syscall', pid: process.pid, call: `s_${call}`, args: args.map(summarise), result });
  };
  try {
    const result = (HANDLERS[call as keyof typeof HANDLERS] as AnyHandler)(kernel, process, ...args);
    if (result !== RETRY) report(summarise(result));
    return result;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    process.errno = error.code;
    process.errorDetail = error.detail;
    report(`-1 ${errorName(error.code)}`);
    return -1;
  }
}

function summarise(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 39)}…` : value);
  if (typeof value === 'function') return 'program';
  if (value instanceof Uint8Array) return `${value.length} B`;
  if (!Array.isArray(value)) return typeof value === 'object' && value !== null ? '{…}' : String(value);
  const isShort = value.length <= 4 && value.every((item) => typeof item !== 'object');
  return isShort ? `[${value.map(summarise).join(', ')}]` : `[${value.length} items]`;
}
