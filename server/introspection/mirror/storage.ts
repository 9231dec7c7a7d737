/** The row counts and sizes of tables, as the caller's transaction sees them. */
import { type DataFile, filesOf } from '../../../catalog/index.js';
import type { CatalogRelation, SessionCatalog } from '../../../src/session/catalog/index.js';
import { writePendingRows } from '../../../src/session/catalog/pending-rows.js';

/** Undefined where it is not known. */
interface Storage {
  readonly rows?: number;
  readonly bytes?: number;
}

/** A list of files keeps its identity for as long as it is unchanged. */
const totals = new WeakMap<readonly DataFile[], Storage>();

function totalOf(files: readonly DataFile[]): Storage {
  const total = totals.get(files) ?? {
    rows: files.reduce((sum, { rowCount }) => sum + rowCount, 0),
    bytes: files.reduce((sum, { size }) => sum + size, 0),
  };
  totals.set(files, total);
  return total;
}

/** The folder of an external table is not listed, which could take any time: it has what ANALYZE TABLE found. */
async function storageOf(catalog: SessionCatalog, relation: CatalogRelation): Promise<Storage> {
  if (relation.kind !== 'table') return { bytes: 0 };
  if (relation.external) return { rows: relation.analyzed?.rows, bytes: relation.analyzed?.bytes };
  return totalOf(await catalog.transaction.list(filesOf(relation.id)));
}

export async function measure(
  catalog: SessionCatalog,
  relations: readonly CatalogRelation[],
): Promise<Map<number, string>> {
  await writePendingRows(catalog.access);
  const measured = new Map<number, string>();
  for (const relation of relations) {
    measured.set(relation.id, JSON.stringify({ oid: relation.id, ...(await storageOf(catalog, relation)) }));
  }
  return measured;
}
