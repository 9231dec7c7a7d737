/** The commands that define tables and keep them. */
import type { Commands } from '../context.js';
import { alterTable, commentOn } from './alter.js';
import { analyzeTable, analyzeTables } from './analyze.js';
import { createTable, createTableLike, describeCreateTable } from './create.js';
import { dropTable, truncate } from './drop.js';
import { repairTable } from './partitions.js';

export const tableCommands: Commands = {
  'create-table': { describe: describeCreateTable, run: createTable, writes: true },
  'create-table-like': { run: createTableLike, writes: true },
  'alter-table': { run: alterTable, writes: true },
  'comment-on': { run: commentOn, writes: true },
  'drop-table': { run: dropTable, writes: true },
  truncate: { run: truncate, writes: true },
  'repair-table': { run: repairTable, writes: true },
  'analyze-table': { run: analyzeTable, writes: true },
  'analyze-tables': { run: analyzeTables, writes: true },
};
