// Lists what the dashboard can do only when it runs in a web page. Each action reports its own result.

export interface PageActions {
  copyLink(): void;
  chooseFile(): void;
  downloadDisk(): void;
}
