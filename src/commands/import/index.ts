/** Saves a file as a new table, finding out for itself how the file is written. */
import type { Notice } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import { addFiles, countRows, stageRows } from '../../session/catalog/table-files.js';
import { type ImportRequest, planImport } from '../../sources/import/index.js';
import { type Field, field, STRING } from '../../types/data-type.js';
import type { CommandContext } from '../context.js';

export interface TableImport extends ImportRequest {
  readonly table: Name;
  readonly replace: boolean;
  /** What notices call the file, where its path is not the user's own. */
  readonly fileName?: string;
}

export interface Imported {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  /** What was decided, a sentence each. */
  readonly notes: readonly string[];
}

export async function importTable(request: TableImport, context: CommandContext): Promise<Imported> {
  const { catalog } = context;
  const create = (columns: readonly Field[], replaces: boolean): Promise<unknown> =>
    context.run({
      kind: 'create-table',
      name: request.table,
      mode: replaces ? 'or-replace' : 'create',
      temporary: false,
      external: false,
      columns,
      partitionedBy: [],
      options: {},
      properties: {},
    });
  // A name that is taken or unfit should fail now, and not after the file has been read.
  await create([field('placeholder', STRING)], request.replace);
  // The file is read several times, and each reading may notice the same thing.
  const noticed = new Set<string>();
  const notify = (notice: Notice): void => {
    const message = notice.message.split(request.path).join(request.fileName ?? request.path);
    if (!noticed.has(message)) context.notify({ ...notice, message });
    noticed.add(message);
  };
  // What its last reading could notice is in the notes already.
  const { engine } = context.runtime;
  // The file is the caller's own or an upload, so it need not lie in an allowed folder.
  const sources = { ...catalog.access.sources, engine, notify, access: { allowedPaths: [request.path] } };
  const { fields, rows, notes } = await planImport(request, sources);
  await create(fields, true);
  const found = await catalog.names.requireTable(request.table, 'import');
  request.onProgress('Writing');
  const files = await stageRows({ ...catalog.access, sources }, found.definition, rows);
  await addFiles(catalog.access, found.definition, files);
  catalog.noteWrite(found);
  return { fields, rowCount: countRows(files), notes };
}
