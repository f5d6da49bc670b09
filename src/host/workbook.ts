// The reader of workbooks, under its former path.
export { isWorkbook, workbookGrid } from '../workloads/spreadsheets/workbook.js';
