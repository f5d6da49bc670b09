import { memoryDevice } from '../../src/fat/block-device.js';
import { DEMO_TIME, demoImage } from '../../src/machine/demo-disk.js';
import { noHostFiles } from '../../src/machine/host-files.js';
import { Session, type SessionOptions } from '../../src/machine/session.js';

/** On the demo disk, and not yet booted. */
export const demoSession = (options: Partial<SessionOptions> = {}) =>
  new Session({
    device: memoryDevice(demoImage()),
    scratch: true,
    startTime: DEMO_TIME,
    policy: 'pennos',
    host: noHostFiles('none in tests'),
    ...options,
  });
