// Defines pennos-sched's --bom flag. Excel needs a byte-order mark to read a CSV file as UTF-8.
import { Option } from 'commander';

export const bomOption = (): Option =>
  new Option('--bom', 'print CSV with a byte-order mark, for Excel').implies({ csv: true }).conflicts('json');
