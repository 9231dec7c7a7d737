/** Data sources: opening, scanning and writing files of each format. */
export { type PathAccess, resolvePath } from './access.js';
export { checkStorable } from './checks.js';
export type { FileWrite, SourceContext } from './format.js';
export { isRemoteFormat, isSourceFormat, sourceFormatName } from './formats.js';
export { hiddenFields, ROW_FILE, ROW_INDEX } from './hidden-columns.js';
export { openSource } from './open.js';
export { partitionFolder } from './partitions.js';
export { pruneSource } from './prune.js';
export { lowerScan } from './scan.js';
export { writeFiles } from './write.js';
