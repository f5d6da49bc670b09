// The numbers in a FAT that have a fixed meaning. The filesystem writes them, and the FAT pane reads them.

/** The FAT entry of a block that no file uses. */
export const FREE = 0;
/** The FAT entry of a file's last block. */
export const END_OF_CHAIN = 0xffff;
/** The root directory always starts in this block. */
export const ROOT_BLOCK = 1;
