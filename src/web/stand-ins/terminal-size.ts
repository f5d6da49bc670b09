// Stands in for `terminal-size`. Ink asks only if it is given no width, and the dashboard always gives one.

export default function terminalSize(): { columns: number; rows: number } {
  return { columns: 80, rows: 24 };
}
