/** It stands near the start of whatever the dashboard exports, so that the next export may replace the file. */
export const EXPORT_MARK = 'pennos-export';

export const escapeXml = (content: string): string =>
  content.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '?');

/** Knows a chart of `pennos-sched` by its opening tag, which an editor would have rewritten. */
export const isOurChart = (head: string): boolean =>
  /^<svg xmlns="[^"]+" width="1280" height="\d+" viewBox="[\d ]+" font-family="DejaVu Sans, Helvetica/.test(head);
