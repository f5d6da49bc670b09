// Implements the system calls that open or use a file descriptor.
import { F_APPEND, F_READ, F_SEEK_CUR, F_SEEK_END, F_SEEK_SET, F_WRITE } from '../../abi/constants.js';
import { P_EACCES, P_EINVAL } from '../../abi/errors.js';
import { SystemError } from '../../abi/system-error.js';
import { isWriting } from '../../fat/filesystem.js';
import { hostStream, openDiskFile } from '../files/file-streams.js';
import { createPipe } from '../files/pipe.js';
import { check, checkInteger, checkString, type Handlers } from './handlers.js';

const MODES = [F_READ, F_WRITE, F_APPEND, F_READ | F_WRITE, F_READ | F_APPEND];

export const descriptorCalls = {
  open({ disk, descriptors }, process, path, mode) {
    check(MODES.includes(mode), 'the mode is F_READ, F_WRITE or F_APPEND, or F_READ with one of the others');
    descriptors.checkRoom(process, 1);
    return descriptors.open(process, openDiskFile(disk, checkString(path), mode, process.directory), mode);
  },

  open_host({ descriptors, options }, process, path, mode) {
    check(mode === F_READ || mode === F_WRITE, 'the mode is F_READ or F_WRITE');
    descriptors.checkRoom(process, 1);
    return descriptors.open(process, hostStream(path, options.host.open(checkString(path), mode === F_WRITE)), mode);
  },

  pipe(kernel, process) {
    const { descriptors } = kernel;
    descriptors.checkRoom(process, 2);
    const { readEnd, writeEnd } = createPipe(kernel);
    return [descriptors.open(process, readEnd, F_READ), descriptors.open(process, writeEnd, F_WRITE)];
  },

  read({ descriptors }, process, fd, count, buffer) {
    const file = descriptors.get(process, fd);
    if (!(file.mode & F_READ)) throw new SystemError(P_EACCES, 'not open for reading');
    check(buffer instanceof Uint8Array, 'the buffer must be a Uint8Array');
    check(checkInteger(count, 'the count') <= buffer.length, 'the count is larger than the buffer');
    const result = count === 0 ? 0 : file.stream.read(process, buffer.subarray(0, count));
    if (file.stream.offset !== undefined) descriptors.report(file);
    return result;
  },

  write({ descriptors }, process, fd, bytes) {
    const file = descriptors.get(process, fd);
    if (!isWriting(file.mode)) throw new SystemError(P_EACCES, 'not open for writing');
    check(bytes instanceof Uint8Array, 'the data must be a string or a Uint8Array');
    const result = bytes.length === 0 ? 0 : file.stream.write(process, bytes);
    if (file.stream.offset !== undefined) descriptors.report(file);
    return result;
  },

  lseek({ descriptors }, process, fd, offset, whence) {
    const file = descriptors.get(process, fd);
    const { stream } = file;
    if (!stream.seek) throw new SystemError(P_EINVAL, `a ${stream.kind} cannot seek`);
    check([F_SEEK_SET, F_SEEK_CUR, F_SEEK_END].includes(whence), 'whence is F_SEEK_SET, F_SEEK_CUR or F_SEEK_END');
    const origin = [0, stream.offset, stream.size][whence] ?? 0;
    stream.seek(checkInteger(origin + checkInteger(offset, 'the offset', -Infinity), 'the resulting offset'));
    descriptors.report(file);
    return 0;
  },

  close({ descriptors }, process, fd) {
    descriptors.close(process, fd);
    return 0;
  },

  fstat({ descriptors, terminal }, process, fd) {
    const { mode, stream } = descriptors.get(process, fd);
    const { kind, offset = 0, size = 0, slot = -1 } = stream;
    return { kind, mode, offset, size, slot, interactive: kind === 'terminal' && terminal.attachedTo !== 'pipe' };
  },
} satisfies Partial<Handlers>;
