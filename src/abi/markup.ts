// Helps to write SVG and HTML files, and to recognise the ones that PennOS wrote, which it may overwrite.
/** The dashboard puts this near the start of each file that it exports. */
export const EXPORT_MARK = 'pennos-export';

export const escapeXml = (content: string): string =>
  content.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '?');

/** Recognises an unedited chart from `pennos-sched` by its opening tag, which an editor would have rewritten. */
export const isOurChart = (head: string): boolean =>
  /^<svg xmlns="[^"]+" width="1280" height="\d+" viewBox="[\d ]+" font-family="DejaVu Sans, Helvetica/.test(head);

/** Recognises a page that `--web` wrote. */
export const isOurPage = (head: string): boolean => head.startsWith('<!doctype html><html data-made-by="pennos-page"');
