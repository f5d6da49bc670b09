// The flag that makes pennos-sched's CSV fit for Excel.
import { Option } from 'commander';

export const bomOption = (): Option =>
  new Option('--bom', 'print CSV with a byte-order mark, for Excel').implies({ csv: true }).conflicts('json');
