/** It stands near the start of whatever the dashboard exports, so that the next export may replace the file. */
export const EXPORT_MARK = 'pennos-export';

export const escapeXml = (content: string): string =>
  content.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '?');
