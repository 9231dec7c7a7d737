/** The save modes of a write to a folder. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { type FolderSave, saveToFolder } from '../../src/commands/directory/save.js';
import { collectRows } from '../../src/engine/batch-stream.js';
import { known } from '../../src/errors/index.js';
import { scratchRuntime } from '../sources/scratch-runtime.js';

const { folder, runtime } = await scratchRuntime();
const session = await runtime.openSession({ user: 'tester', database: 'spark' });

/** Saves the rows, and gives all that the folder then holds. */
async function save(format: string, values: string, settings: Partial<FolderSave>): Promise<string> {
  const target = path.join(folder, format);
  const { statement } = known((await session.parse(`SELECT * FROM VALUES ${values} AS t(part, n)`))[0]);
  if (statement.kind !== 'query') throw new Error('Not a query.');
  const request: FolderSave = {
    path: target,
    format,
    options: {},
    query: statement.query,
    partitionBy: ['PART'],
    mode: 'error',
    ...settings,
  };
  await session.perform({}, (context) => saveToFolder(request, context));
  const outcome = await session.execute(
    known((await session.parse(`SELECT part || n FROM ${format}.\`${target}\` ORDER BY 1`))[0]),
  );
  return outcome.kind === 'rows' ? (await collectRows(outcome.batches)).map(([text]) => text as string).join(' ') : '';
}

test.each(['parquet', 'json'])('%s', async (format) => {
  expect(await save(format, "('a', 1), ('b', 2)", {})).toBe('a1 b2');
  await expect(save(format, "('a', 3)", {})).rejects.toThrow('PATH_ALREADY_EXISTS');
  expect(await save(format, "('a', 3)", { mode: 'ignore' })).toBe('a1 b2');
  expect(await save(format, "('a', 3), ('c', 4)", { mode: 'append' })).toBe('a1 a3 b2 c4');
  const options = { partitionOverwriteMode: 'dynamic' };
  expect(await save(format, "('a', 5)", { mode: 'overwrite', options })).toBe('a5 b2 c4');
  expect(await save(format, "('d', 6)", { mode: 'overwrite' })).toBe('d6');
});
